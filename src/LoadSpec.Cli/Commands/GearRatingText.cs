using LoadSpec.Cli.Printing;
using LoadSpec.Reliability.Gears;

namespace LoadSpec.Cli.Commands;

/// <summary>A gear rating for people: the verdict, the safety factors and, on request, the working.</summary>
internal static class GearRatingText
{
    public static void Print(Terminal terminal, GearTrainRating rating, bool showWorking)
    {
        string least = $"{Figures.Safety(rating.MinSafetyFactor)} ({rating.Weakest})";
        terminal.Line(rating.Safe
            ? $"Safe: the least safety factor is {least}."
            : $"UNSAFE: a safety factor is below 1. The least is {least}.");
        terminal.Line(
            $"ISO 6336:{rating.Edition}, ratio {Figures.Round(rating.Ratio)}. Output {Figures.Round(rating.TorqueNm)} N·m"
            + $"{(rating.Reversed ? " reversed" : "")} at {Figures.Round(rating.SpeedRpm)} rpm, "
            + $"peak {Figures.Round(rating.PeakTorqueNm)} N·m.");

        (string Name, GearRating Gear)[] gears =
            [.. rating.Stages.SelectMany(stage => new[] { ($"{stage.Stage} pinion", stage.Pinion), ($"{stage.Stage} gear", stage.Gear) })];
        terminal.Table(
            ["stage", "teeth", "flank cycles", "S_H", "S_F", "static S_H", "static S_F"],
            gears.Select(entry => Row(entry.Name, entry.Gear)));

        (string Name, RatingWorking Working)[] ofStages = [.. rating.Stages.Select(stage => ($"stage {stage.Stage}", stage.Working))];
        if (showWorking)
        {
            terminal.Table(["", .. ofStages.Select(stage => stage.Name)], Rows([.. ofStages.Select(stage => stage.Working)]));
            PrintGears(terminal, "pinion", ofStages.Select(stage => stage.Name), [.. rating.Stages.Select(stage => stage.Pinion)]);
            PrintGears(terminal, "gear", ofStages.Select(stage => stage.Name), [.. rating.Stages.Select(stage => stage.Gear)]);
        }

        IEnumerable<(string Name, RatingWorking Working)> all =
            ofStages.Concat(gears.Select(gear => ($"stage {gear.Name}", gear.Gear.Working)));
        foreach (IGrouping<string, string> places in all.GroupBy(entry => string.Join(", ", entry.Working.Overridden), entry => entry.Name))
        {
            if (places.Key.Length > 0)
            {
                terminal.Line($"Overridden{(showWorking ? " (*)" : "")}: {places.Key} in {string.Join(", ", places)}.");
            }
        }
    }

    private static string[] Row(string name, GearRating gear) =>
    [
        name, Figures.Round(gear.Teeth), Figures.Round(gear.Pitting.LoadCycles, 3), Marked(gear.Pitting.SafetyFactor),
        Marked(gear.Bending.SafetyFactor), Marked(gear.Pitting.StaticSafetyFactor), Marked(gear.Bending.StaticSafetyFactor),
    ];

    private static void PrintGears(Terminal terminal, string member, IEnumerable<string> stages, GearRating[] gears)
    {
        terminal.Table(
            [member, .. stages],
            [
                .. Rows([.. gears.Select(gear => gear.Working)]),
                .. Stresses("H", [.. gears.Select(gear => gear.Pitting)]),
                .. Stresses("F", [.. gears.Select(gear => gear.Bending)]),
            ]);
    }

    private static IEnumerable<string[]> Stresses(string mode, ToothRating[] teeth)
    {
        return
        [
            Line($"N_L{mode}", tooth => tooth.LoadCycles),
            Line($"sigma_{mode}0_mpa", tooth => tooth.NominalStressMpa),
            Line($"sigma_{mode}_mpa", tooth => tooth.StressMpa),
            Line($"sigma_{mode}G_mpa", tooth => tooth.LimitMpa),
            Line($"sigma_{mode}_static_mpa", tooth => tooth.StaticStressMpa),
            Line($"sigma_{mode}G_static_mpa", tooth => tooth.StaticLimitMpa),
        ];

        string[] Line(string name, Func<ToothRating, double> figure) => [name, .. teeth.Select(tooth => Figures.Round(figure(tooth)))];
    }

    private static IEnumerable<string[]> Rows(RatingWorking[] columns)
    {
        foreach (string key in columns[0].Values.Keys)
        {
            yield return [key, .. columns.Select(column => Figures.Round(column.Values[key]))];
        }

        foreach (string key in columns[0].Factors.Keys)
        {
            yield return [key, .. columns.Select(at => (at.Overridden.Contains(key) ? "*" : "") + Figures.Round(at.Factors[key]))];
        }
    }

    private static string Marked(double safety) => (safety < 1 ? "UNSAFE " : "") + Figures.Safety(safety);
}
