using System.Globalization;
using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>How the report and the workbook say the same things.</summary>
internal static class Words
{
    public const string NoDamage = "no damage in service";

    public static Markup TEq { get; } = Markup.Symbol("T", "eq");

    public static string Title(RunResult result) => (result.Safe == false ? "UNSAFE – " : "") + "Life test specification: "
        + (result.Surfaces.Count <= 3
            ? string.Join(", ", result.Surfaces.Select(plan => plan.Name))
            : Figures.Count(result.Surfaces.Count, "surface"));

    /// <summary>What the result was made from, and by what.</summary>
    public static string Source(RunResult result)
    {
        int logs = result.Logs.Count(log => log is { Status: LogStatus.Ok, DuplicateOf: null });
        string loads = result switch
        {
            { IsFromLogs: false } => "A typed spectrum",
            { Flights: 0 } => Figures.Count(logs, "log"),
            _ => $"{Figures.Count(result.Flights, "flight")} in {Figures.Count(logs, "log")}",
        };
        return $"{loads} · {Amount(result.FlightHours, "flight hours")} · {result.Study.Name} · loadspec {result.ToolVersion}";
    }

    /// <summary>"pitting", "take-off", "case-carburized".</summary>
    public static string Of(Enum choice) => choice is Phase.Takeoff ? "take-off" : Spelling.Word(choice);

    public static string Capital(string text) => text == "" ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>With a space that does not break.</summary>
    public static string Amount(double value, string unit, int digits = 4) => $"{Figures.Round(value, digits)}\u00a0{unit}";

    /// <summary>
    /// A set-point, with all the digits that a rig can use: at p = 84, the fourth digit of a torque is 4 % of the damage.
    /// </summary>
    public static string Setting(double value) => Figures.Round(value, 6);

    /// <summary>A count that a rig is set to, with every digit.</summary>
    public static string WholeCycles(double cycles) =>
        cycles < 1e12 ? cycles.ToString("#,0", CultureInfo.InvariantCulture) : Figures.Round(cycles);

    /// <summary>Test over service, as a percentage.</summary>
    public static string Ratio(double? ratio) => ratio is { } known ? $"{Figures.Round(100 * known, 3)} %" : NoDamage;

    /// <summary>"-96 to 120 N·m", over all blocks.</summary>
    public static string TorqueRange(TestPlan test) =>
        $"{Figures.Round(test.Blocks.Min(block => block.LowNm))} to {Amount(test.Blocks.Max(block => block.HighNm), "N·m")}";

    /// <summary>"0.4 Hz", or "0.5 to 1 Hz" where the blocks differ.</summary>
    public static string Frequencies(TestPlan test)
    {
        (double least, double most) = (test.Blocks.Min(block => block.FrequencyHz), test.Blocks.Max(block => block.FrequencyHz));
        return least == most ? Amount(most, "Hz", 6) : $"{Figures.Round(least)} to {Amount(most, "Hz")}";
    }

    /// <summary>What a mode's shares by phase, flight and cycle are of: "pitting damage", or "pitting damage (moving)".</summary>
    public static string Damage(SurfaceResult plan, FailureMode mode) =>
        $"{Of(mode)} damage" + (plan[mode].GovernedBy is { } part ? $" ({part.Split(", ")[^1]})" : "");

    public static string Safety(double factor) => Figures.Safety(factor);

    /// <summary>"a mean life of 20,000 hours at 95 % confidence".</summary>
    public static string Life(LifeTarget life) =>
        $"{(life.BPercent is { } percent ? $"a B{Figures.Round(percent)}" : "a mean")} life of {Amount(life.Life, Of(life.Unit), 6)} "
        + $"at {Amount(100 * life.Confidence, "%", 6)} confidence";

    /// <summary>"1 specimen with no failure".</summary>
    public static string Specimens(LifeTarget life) =>
        $"{Figures.Count(life.Specimens, "specimen")} with "
        + (life.Failures == 0 ? "no failure" : $"at most {Figures.Count(life.Failures, "failure")}");

    /// <summary>Keeps both ends of a long text, where a path has its folder and its name.</summary>
    public static string Shortened(string text, int most) => text.Length <= most ? text : $"{text[..(most / 2)]} … {text[^(most / 2)..]}";
}
