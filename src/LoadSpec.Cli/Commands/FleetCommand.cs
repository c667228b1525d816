using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Cli.Commands;

/// <summary>A command that may read many logs: in parallel, with progress, until it is interrupted.</summary>
internal abstract class FleetCommand : ResultCommand
{
    private readonly Option<int?> _jobs =
        new("--jobs", "-j") { Description = "How many logs to read at once. Default: one for each core.", HelpName = "N" };

    protected FleetCommand(string name, string description, params string[] examples)
        : base(name, description, examples) => Options.Add(_jobs);

    public sealed override ExitCode Run(ParseResult line, Terminal terminal)
    {
        using var interruption = new Interruption();
        return Run(line, terminal, new RunOptions
        {
            OutputFolder = Folder(line),
            Jobs = line.GetValue(_jobs) is < 1 ? throw new UsageException("--jobs must be 1 or more.") : line.GetValue(_jobs),
            Note = terminal.Error.WriteLine,
            Cancellation = interruption.Token,
        });
    }

    /// <summary>Notes wait until the bar is gone, as it would draw over them.</summary>
    protected static T WithProgress<T>(Terminal terminal, RunOptions options, Func<RunOptions, T> work)
    {
        List<string> notes = [];
        try
        {
            T result = ProgressBar.Show(terminal, progress => work(options with { Progress = progress, Note = notes.Add }));
            options.Cancellation.ThrowIfCancellationRequested();
            return result;
        }
        finally
        {
            notes.ForEach(terminal.Error.WriteLine);
        }
    }

    protected abstract ExitCode Run(ParseResult line, Terminal terminal, RunOptions options);
}
