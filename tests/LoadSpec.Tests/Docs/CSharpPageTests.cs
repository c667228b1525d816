using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using LoadSpec.Tests.Support;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LoadSpec.Tests.Docs;

/// <summary>Compiles the snippets of csharp.md as one program, in an assembly that sees only the public API, and runs it.</summary>
public sealed class CSharpPageTests
{
    private static readonly string Page = File.ReadAllText(Repository.File("docs/csharp.md"));
    private static readonly string Log = Repository.File("sample-data/flights/simulated-01.csv");

    [Fact]
    public void The_snippets_print_what_the_page_shows_and_plan_what_a_run_does()
    {
        using var scratch = new Scratch();
        double[][] rows = [.. File.ReadLines(Log).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        using var printed = new StringWriter { NewLine = "\n" };
        object[] arguments =
        [
            printed, Column(0, 1), Column(1, 0.3048), Column(4, 1), Repository.File("sample-data/study.toml"), scratch["out"],
        ];
        double hours = (double)Compile().Invoke(null, arguments);

        string study = scratch.Write("study.toml", Bench.Toml(
            channels: "altitude = 'altitude'",
            surface: "deflection = 'elevator'\nmodel = 'proportional'\nmax_torque_nm = 200\nmax_deflection_deg = 20",
            counting: "level = 'flank'",
            life: "mttf_h = 60000\nweibull_shape = 2.5\nconfidence = 0.95",
            test: "heat_treatment = 'case-carburized'\ntorque_nm = 200\nfrequency_hz = 0.2"));
        Assert.Equal((double)Outcome.Of("run", study, Log, "--out", scratch["run"], "--json").Json["surfaces"][0]["test_hours"], hours);
        Assert.True(string.Concat(Blocks("text")) == printed.ToString(), $"The page's program prints:\n{printed}");

        double[] Column(int column, double factor) => [.. rows.Select(row => row[column] * factor)];
    }

    private static IEnumerable<string> Blocks(string language) =>
        Regex.Matches(Page, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);

    private static MethodInfo Compile()
    {
        CompilationUnitSyntax[] snippets = [.. Blocks("csharp").Select(code => SyntaxFactory.ParseCompilationUnit(code))];
        MemberDeclarationSyntax[] members = [.. snippets.SelectMany(snippet => snippet.Members)];
        string source = $$"""
            using System;
            using System.Linq;
            {{string.Join('\n', snippets.SelectMany(snippet => snippet.Usings))}}
            public static class Page
            {
                public static double Run(
                    System.IO.TextWriter Console, double[] timesS, double[] altitudesM, double[] elevatorDeg,
                    string studyPath, string outputFolder)
                {
                    {{string.Join('\n', members.OfType<GlobalStatementSyntax>())}}
                    return plan.TestHours;
                }
            }
            {{string.Join('\n', members.OfType<BaseTypeDeclarationSyntax>())}}
            """;
        using var image = new MemoryStream();
        var result = CSharpCompilation.Create(
            "Page", [CSharpSyntaxTree.ParseText(source)], SourceFolders.Assemblies, new(OutputKind.DynamicallyLinkedLibrary)).Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return Assembly.Load(image.ToArray()).GetType("Page").GetMethod("Run");
    }
}
