using System.CommandLine;

namespace LoadSpec.Cli.Commands;

/// <summary>Groups the reliability methods, which are in the namespace <c>Life</c>.</summary>
internal sealed class LifeCommand : Command
{
    public LifeCommand()
        : base("life", "Reliability methods: plan a test, fit life data, work out an acceleration, predict a system's life.")
    {
        Subcommands.Add(new Life.PlanCommand());
        Subcommands.Add(new Life.FitCommand());
        Subcommands.Add(new Life.AccelerateCommand());
        Subcommands.Add(new Life.PredictCommand());
    }
}
