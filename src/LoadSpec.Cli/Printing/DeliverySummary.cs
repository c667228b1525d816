using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Studies.Verification;

namespace LoadSpec.Cli.Printing;

/// <summary>What <c>verify</c> prints. Its first line never reads as complete while a judged part is short.</summary>
internal static class DeliverySummary
{
    public static void Print(Terminal terminal, RigDelivery delivery)
    {
        if (delivery.PlanSafe == false)
        {
            terminal.Line("UNSAFE: this plan gives a gear a safety factor below 1.");
        }

        bool seemsDone = delivery.DeliveredShare >= 1 || delivery.HoursLeft == 0;
        bool isByPart = delivery.DamageRule == DamageRule.Flank || (seemsDone && delivery.PartsHoursLeft > 0);
        if (isByPart && delivery.LeastPart is { } least)
        {
            terminal.Line($"{delivery.Surface}: {Percent(least.CautiousShare)} of the planned damage delivered to the part that has least "
                + $"({least.Part}); {Figures.Round(delivery.PartsHoursLeft)} h of {Figures.Round(delivery.TestHours)} h left"
                + (delivery.Unproved.Count > 0 ? " for the parts that were judged" : ""));
        }
        else
        {
            PrintModes(terminal, delivery);
        }

        PrintParts(terminal, delivery);
        terminal.Table(
            ["block", "periods", "still to run", "hours left"],
            delivery.Blocks.Select(block => (string[])
            [
                Figures.Exact(block.Block),
                Figures.Round(block.Periods, 12),
                Figures.Round(block.CautiousPeriodsLeft, 12),
                Figures.Round(block.CautiousHoursLeft),
            ]));
        terminal.Line($"{Figures.Round(delivery.Logs.Sum(log => log.Cycles), 9)} cycles in "
            + $"{Figures.Count(delivery.Logs.Sum(log => log.Samples), "sample")} of "
            + $"{Figures.Count(delivery.Logs.Count(log => log.DuplicateOf is null), "log")}, up to "
            + $"{Figures.Round(delivery.Logs.Max(log => log.PeakTorqueNm))} N·m; the test torque is "
            + $"{Figures.Round(delivery.TestTorqueNm)} N·m.");
    }

    private static void PrintModes(Terminal terminal, RigDelivery delivery)
    {
        bool isDoubtful = delivery.CautiousHoursLeft - delivery.HoursLeft > 0.01 * delivery.TestHours;
        terminal.Line($"{delivery.Surface}: {Percent(delivery.DeliveredShare)} of the {Terminal.Word(delivery.Governing)} damage delivered"
            + $"{(isDoubtful ? " as logged" : "")}; {Figures.Round(delivery.HoursLeft)} h of {Figures.Round(delivery.TestHours)} h left"
            + (isDoubtful ? $", but {Figures.Round(delivery.CautiousHoursLeft)} h on the cautious count" : ""));
        if (delivery.PartsHoursLeft - delivery.CautiousHoursLeft > 0.01 * delivery.TestHours && delivery.LeastPart is { } least)
        {
            terminal.Line($"By part, {Figures.Round(delivery.PartsHoursLeft)} h are left: \"{least.Part}\" has "
                + $"{Percent(least.CautiousShare)} of what the programme plans for it.");
        }

        terminal.Table(
            ["mode", "delivered", "hours left", "cautious", "hours left"],
            Enum.GetValues<FailureMode>().Select(mode => (string[])
            [
                Terminal.Word(mode),
                Percent(delivery[mode].DeliveredShare),
                Figures.Round(delivery[mode].HoursLeft),
                Percent(delivery[mode].CautiousShare),
                Figures.Round(delivery[mode].CautiousHoursLeft),
            ]));
    }

    /// <summary>No gear has less than the teeth, so the gears get no rows.</summary>
    private static void PrintParts(Terminal terminal, RigDelivery delivery)
    {
        PartDelivery[] parts = [.. delivery.Parts.Where(part => part.Kind != PartKind.Gear)];
        string[] unproved = [.. parts.Select(part => part.Part).Intersect(delivery.Unproved)];
        if (unproved.Length > 0)
        {
            string gears = delivery.Unproved.Count > unproved.Length ? "; the gears that turn fast" : "";
            terminal.Line($"Unproved without the shaft's angle (--angle): {string.Join("; ", unproved)}{gears}.");
        }

        terminal.Table(
            ["part", "as logged", "cautious"],
            parts.ExceptBy(unproved, part => part.Part)
                .Select(part => (string[])[part.Part, Percent(part.DeliveredShare), Percent(part.CautiousShare)]));
    }

    /// <summary>What is short by more than rounding error is never rounded up to 100 %.</summary>
    private static string Percent(double? share) => share switch
    {
        null => "none planned",
        > 0.9999 and < 1 - 1e-9 => "99.99 %",
        _ => $"{Figures.Round(100 * share.Value)} %",
    };
}
