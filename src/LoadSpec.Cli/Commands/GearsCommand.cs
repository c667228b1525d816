using System.CommandLine;
using LoadSpec.Cli.Printing;
using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Gears;

namespace LoadSpec.Cli.Commands;

internal sealed class GearsCommand : ToolCommand
{
    private readonly Argument<string> train = new("TRAIN.toml") { Description = "The stages, from motor to output, and a [load] table." };
    private readonly Option<bool> factors = new("--factors") { Description = "Also show every stress and factor, under its key." };

    public GearsCommand()
        : base(
            "gears",
            "Rate a gear train for pitting and tooth bending (ISO 6336).",
            "loadspec gears sample-data/gear-train.toml",
            "loadspec gears sample-data/gear-train.toml --factors")
    {
        Arguments.Add(train);
        Options.Add(factors);
    }

    public override ExitCode Run(ParseResult line, Terminal terminal)
    {
        GearTrainRating rating = GearTrainFile.Rate(OnePath(line, train));
        Print(line, terminal, rating, () => GearRatingText.Print(terminal, rating, line.GetValue(factors)));
        foreach (string warning in rating.Warnings)
        {
            terminal.Warn(warning);
        }

        return ExitCode.Done;
    }
}
