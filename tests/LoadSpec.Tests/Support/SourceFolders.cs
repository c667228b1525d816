using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace LoadSpec.Tests.Support;

/// <summary>One project or folder depends on another, as the example shows.</summary>
internal sealed record Dependency(string From, string To, string Example);

/// <summary>Which folders of one project use which, by the symbols that the compiler binds. Namespaces play no part.</summary>
internal static class SourceFolders
{
    private const string ImplicitUsings = "global using System; global using System.Collections.Generic; global using System.IO; "
        + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;";

    public static readonly MetadataReference[] Assemblies =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    /// <param name="project">Its assembly's name.</param>
    /// <param name="files">Each path is from the project's root, with forward slashes.</param>
    public static Dependency[] Dependencies(string project, IEnumerable<(string Path, string Text)> files)
    {
        SyntaxTree[] trees = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create(
            project,
            [.. trees, CSharpSyntaxTree.ParseText(ImplicitUsings)],
            Assemblies.Where(assembly => Path.GetFileNameWithoutExtension(assembly.Display) != project),
            new CSharpCompilationOptions(OutputKind.ConsoleApplication, allowUnsafe: true));
        return [.. trees.AsParallel().AsOrdered().SelectMany(tree => Uses(compilation.GetSemanticModel(tree)))];
    }

    private static IEnumerable<Dependency> Uses(SemanticModel model) =>
        from node in model.SyntaxTree.GetRoot().DescendantNodes()
        where node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax
        let symbol = Bound(model.GetSymbolInfo(node))
        where symbol is not (null or INamespaceSymbol)
        let type = symbol as INamedTypeSymbol ?? symbol.ContainingType
        where type is { IsTupleType: false, IsAnonymousType: false }
        from declared in symbol.OriginalDefinition.Locations
        where declared.IsInSource
        let folders = Parting(model.SyntaxTree.FilePath, declared.SourceTree.FilePath)
        where folders.From != folders.To
        let line = node.GetLocation().GetLineSpan().StartLinePosition.Line + 1
        select new Dependency(folders.From, folders.To, $"{model.SyntaxTree.FilePath}:{line} uses {type.Name}");

    // Source generators are not run, so a call that rests on one may have candidates alone.
    private static ISymbol Bound(SymbolInfo info) => info.Symbol ?? info.CandidateSymbols.FirstOrDefault();

    /// <summary>
    /// The folders at which two paths part. So a folder stands for all beneath it among its siblings, and for its own files alone among
    /// its children. A folder named Internals is part of its parent.
    /// </summary>
    private static (string From, string To) Parting(string user, string used)
    {
        string[] from = Folders(user), to = Folders(used);
        int shared = from.Zip(to).TakeWhile(pair => pair.First == pair.Second).Count();
        return (Name(from), Name(to));

        static string[] Folders(string path) => [.. path.Split('/')[..^1].Where(folder => folder != "Internals")];

        string Name(string[] folders) =>
            folders.Length > shared ? string.Join('/', folders[..(shared + 1)]) : string.Join('/', [.. folders, "*.cs"]);
    }
}
