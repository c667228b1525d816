using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>What the report, the workbook and the terminal say of a plan in the same words.</summary>
public static class Statements
{
    private const int MostPartsNamed = 6;
    private const int FlightsForABound = 30;

    /// <summary>That the gears get less than their damage of service, and what to do about it; null where they get it.</summary>
    public static string? Shortfall(SurfaceResult plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        string test = $"The test of {plan.Name} gives";
        if (plan.Coverage is null)
        {
            return plan.Gears?.Exposure.Any(gear => gear.Undertested) == true
                ? $"{test} a gear less damage than service does. Count the logs again, with \"loadspec run\", to learn what would cover it."
                : null;
        }

        if (Least(plan.Coverage.Where(part => part.Kind != PartKind.Own)) is not { IsShort: true } least)
        {
            return null;
        }

        string finding = $"{test} the gear teeth as little as {Words.Ratio(least.Ratio)} of their service damage ({least.Part}).";
        if (plan.FlankTestHours is not { } hours)
        {
            return finding;
        }

        string basis = plan.Test.CountBasis == CountBasis.Cycles ? "Remove count_basis, and put" : "Put";
        return $"{finding} The flank rule asks for {Figures.Round(hours)} h at this torque, not {Figures.Round(plan.TestHours)} h. "
            + $"{basis} this line under [counting]: level = \"flank\"";
    }

    /// <summary>What each part gets or why that is not known, any loads never reached, and the part that limits a programme.</summary>
    public static IReadOnlyList<string> Coverage(SurfaceResult plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return [.. new[] { Shares(plan), Unreached(plan), LimitingPart(plan.Test) }.OfType<string>()];
    }

    /// <summary>The spread among the flights and the upper estimate, both of the fixed wave. None for a typed spectrum.</summary>
    /// <param name="result">The run.</param>
    /// <param name="plan">One of its surfaces.</param>
    public static IReadOnlyList<string> Uncertainty(RunResult result, SurfaceResult plan)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(plan);
        if (plan.Trust is not { } trust)
        {
            return [];
        }

        // Each line says whose hours it gives, as it may be read alone.
        string whose = plan.Test.Programme == Programme.Optimal ? "For the fixed wave, not the programme. " : "";
        string upper = $"No upper estimate: it needs 5 flights{(result.Missions.Count > 0 ? " in each mission" : "")}.";
        if (trust.UpperTestHours is { } hours)
        {
            upper = $"{whose}Upper estimate: {Figures.Round(hours, 3)} h. In simulation such an estimate held in 68 to 99 % of cases. "
                + "It cannot show a kind of flight that was never logged.";
        }

        // Bench logs hold no flights, and each stands for one.
        int flights = result.Flights > 0 ? result.Flights : result.Logs.Count(log => log is { Status: LogStatus.Ok, DuplicateOf: null });
        upper += flights < FlightsForABound ? " Too few flights to bound the test time." : "";
        if (trust.Bootstrap is not { TestHours: var spread } bootstrap)
        {
            return [upper];
        }

        string outlook = bootstrap.Settled
            ? "More flights of the same kind would hardly move it."
            : $"About {Figures.Round(bootstrap.FlightsToSettle)} flights would settle it.";
        string range = $"{Figures.Round(spread.Low, 3)} to {Figures.Round(spread.High, 3)} h";
        return [$"{whose}Spread among the logged flights: {range}. {outlook}", upper];
    }

    /// <summary>The first on a tie, which rounding must not break. Null where service damages none of them.</summary>
    internal static PartCoverage? Least(IEnumerable<PartCoverage> parts)
    {
        double? least = parts.Min(part => part.Ratio);
        return parts.FirstOrDefault(part => part.Ratio <= least * (1 + 1e-9));
    }

    internal static string Shares(SurfaceResult plan)
    {
        if (plan.Coverage is not { } parts)
        {
            return "Coverage is not known: the loads were counted for other exponents or parts, or by an earlier release. "
                + "Count the logs again, with \"loadspec run\".";
        }

        PartCoverage[] own = [.. parts.Where(part => part.Kind == PartKind.Own).OrderBy(part => part.Ratio ?? double.PositiveInfinity)];
        IEnumerable<string?> shares =
        [
            Group("teeth", PartKind.Teeth),
            Group("gears", PartKind.Gear),
            .. own.Take(MostPartsNamed).Select(part => $"{part.Part} {Words.Ratio(part.Ratio)}"),
            own.Length > MostPartsNamed ? $"{Figures.Count(own.Length - MostPartsNamed, "more part")} no less" : null,
        ];
        return $"Coverage, as a share of service damage: {string.Join("; ", shares.OfType<string>())}.";

        string? Group(string name, PartKind kind) =>
            Least(parts.Where(part => part.Kind == kind)) is { } least ? $"{name} at least {Words.Ratio(least.Ratio)}" : null;
    }

    internal static string? Unreached(SurfaceResult plan)
    {
        if (plan.Test.ReachesServicePeak != false)
        {
            return null;
        }

        double servedNm = plan.PeakTorqueNm ?? plan.Spectrum.Where(row => row.Total > 0).Max(row => row.TorqueNm);
        return $"Loads never reached: service goes up to {Figures.Round(servedNm)} N·m, "
            + $"and the test to {Figures.Round(plan.Test.PeakNm)} N·m.";
    }

    internal static string? LimitingPart(TestPlan test) => test is { LimitingPart: { } part, HoursWithout: { } hours }
        ? $"Limiting part: {part}. Without it the programme would take {Figures.Round(hours)} h."
        : null;
}
