using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reports;
using LoadSpec.Studies.Results;

namespace LoadSpec.Cli.Commands;

/// <summary>A command that ends in a result and its files.</summary>
internal abstract class ResultCommand : ToolCommand
{
    private readonly Option<string> _out =
        new("--out", "-o") { Description = "The folder to write to.", HelpName = "DIR", Required = true };

    protected ResultCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Options.Add(_out);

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
        return result.Logs.Any(log => log.Status == LogStatus.Rejected) ? ExitCode.SomeLogsRejected : ExitCode.Done;
    }
}
