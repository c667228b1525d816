using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Cli.Commands;

internal sealed class MergeCommand : FleetCommand
{
    private readonly Argument<string[]> _folders =
        new("DIR") { Description = "The output folders of runs or shards.", Arity = ArgumentArity.OneOrMore };

    public MergeCommand()
        : base(
            "merge",
            "Join runs or shards into exactly what one run over all their logs gives.",
            "loadspec merge out --out out",
            "loadspec merge fleet-a fleet-b --out both") => Arguments.Add(_folders);

    protected override ExitCode Run(ParseResult line, Terminal terminal, RunOptions options)
    {
        string[] folders = Paths(line, _folders);
        return folders.Contains("")
            ? throw new UsageException("a folder's name is empty. Name the --out of a run or shard.")
            : Deliver(line, terminal, WithProgress(terminal, options, watched => Merge.Of(folders, watched)));
    }
}
