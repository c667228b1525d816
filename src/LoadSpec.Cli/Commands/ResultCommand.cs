using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Planning;
using LoadSpec.Reports;
using LoadSpec.Studies.Results;

namespace LoadSpec.Cli.Commands;

/// <summary>A command that ends in a result and its files.</summary>
internal abstract class ResultCommand : ToolCommand
{
    private readonly Option<string> _out =
        new("--out", "-o") { Description = "The folder to write to.", HelpName = "DIR", Required = true };

    protected ResultCommand(string name, string description, params string[] examples)
        : base(name, description, examples)
    {
        Options.Add(_out);
        Options.Add(Strict);
    }

    protected Option<bool> Strict { get; } = new("--strict")
    {
        Description = "Exit with 4 if the plan is unsafe, a part is not covered, or a finding moves the test time by over 10 %.",
    };

    protected string Folder(ParseResult line) => line.GetRequiredValue(_out) switch
    {
        "" => throw new UsageException("--out is empty. Name a folder."),
        string file when File.Exists(file) => throw new UsageException($"{file}: this is a file. --out takes a folder."),
        string folder => folder,
    };

    protected ExitCode Deliver(ParseResult line, Terminal terminal, RunResult result) =>
        Report(line, terminal, result, Outputs.Write(result, Folder(line)));

    protected ExitCode Report(ParseResult line, Terminal terminal, RunResult result, IReadOnlyList<string> files)
    {
        Print(line, terminal, result, () => RunSummary.Print(terminal, result, Folder(line), files));
        RunSummary.Warn(terminal, result);
        if (line.GetValue(Strict) && !result.PassesStrict)
        {
            IEnumerable<string> kinds = result.Findings.Where(finding => finding.Severity == FindingSeverity.Serious)
                .Select(finding => Terminal.Word(finding.Kind)).Distinct();
            terminal.Fail($"--strict does not pass this result, for its serious findings: {string.Join(", ", kinds)}.");
            return ExitCode.NotStrict;
        }

        return result.Logs.Any(log => log.Status == LogStatus.Rejected) ? ExitCode.SomeLogsRejected : ExitCode.Done;
    }
}
