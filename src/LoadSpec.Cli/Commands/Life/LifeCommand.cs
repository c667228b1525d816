using System.CommandLine;

namespace LoadSpec.Cli.Commands.Life;

/// <summary>Groups the reliability methods.</summary>
internal sealed class LifeCommand : Command
{
    public LifeCommand()
        : base("life", "Reliability methods: plan a test, fit life data, work out an acceleration, predict a system's life.")
    {
        Subcommands.Add(new PlanCommand());
        Subcommands.Add(new FitCommand());
        Subcommands.Add(new AccelerateCommand());
        Subcommands.Add(new PredictCommand());
    }
}
