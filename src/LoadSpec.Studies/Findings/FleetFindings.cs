using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Findings;

/// <summary>
/// What the stored summaries show of the logs, each with its effect on the test. There is one finding for each kind and channel, and each
/// takes a few passes over the flights, so the work grows only as the fleet does.
/// </summary>
internal static class FleetFindings
{
    // Noise must make a fifth of the cycles. Some of the smallest true ones pass for noise too.
    private const double NoisyFactor = 1.25;

    // Of a log's flight time. Less than this in gaps is scaled well from the rest.
    private const double MostlyRecorded = 0.9;

    public static Finding[] Of(SurfaceFleet[] surfaces, IReadOnlyList<LogResult> logs, LifeUnit life) =>
    [
        .. FleetSuspicions.Of(logs).Select(found => Weigh(found, surfaces).Grade(found.ToFinding)),
        .. surfaces.SelectMany(ChannelComparison.Of).Concat(LogComparison.Of(surfaces))
            .Concat(life == LifeUnit.Cycles ? surfaces.Select(NoiseCycles).OfType<Draft>() : [])
            .Select(draft => draft.ToFinding()),
    ];

    private static Draft Weigh(FleetSuspicions found, SurfaceFleet[] all)
    {
        Suspicion worst = found.Worst;
        var draft = new Draft(default, found.Logs, "", "");
        SurfaceFleet[] own = [.. all.Where(one => worst.Key.StartsWith($"surface.{one.Name}.", StringComparison.Ordinal))];
        SurfaceFleet[] surfaces = own.Length > 0 ? own : all;
        Effect? WithoutLogs() => Draft.Largest(surfaces.Select(one => one.Without(found.Logs)));
        if (found.DamageShare is { } share && Array.Find(all, one => one.Name == worst.Surface) is { } fleet)
        {
            if (worst.Kind == SuspicionKind.TrueAirspeed)
            {
                double loadScale = Math.Pow(1 - share, 1 / DropoutDamage.Exponent);
                return draft with { Effect = fleet.Of(fleet.Service.Flights, loadScale), Supposing = "With the right kind" };
            }

            // The share is of one mode's damage, so what is left of a large one says little of the other modes.
            return share <= Draft.Tolerance
                ? draft with { Effect = fleet.Times(1 - share), Supposing = "Without them" }
                : draft with { Effect = fleet.Without(found.Logs), Severity = FindingSeverity.Serious };
        }

        return worst.Kind switch
        {
            SuspicionKind.Gaps when own.Length > 0 => WeighGaps(draft, own[0]),
            SuspicionKind.Gaps or SuspicionKind.Dropouts => draft,
            SuspicionKind.Neutral when own.All(one => one.IgnoresOffset && !one.ObservesMaxDeflection) => draft,
            SuspicionKind.Unit or SuspicionKind.TrueAirspeed => draft with { Effect = WithoutLogs(), Severity = FindingSeverity.Serious },
            _ => draft with { Effect = WithoutLogs() },
        };
    }

    private static Draft WeighGaps(Draft draft, SurfaceFleet fleet)
    {
        IEnumerable<FlightLoads> flown = fleet.Service.Flights.Where(flight => flight.Number > 0);
        if (flown.All(flight => flight.RecordedShare >= MostlyRecorded))
        {
            return draft with { Severity = FindingSeverity.Note };
        }

        Effect? effect = fleet.Of(one => one.Number == 0 || one.RecordedShare >= MostlyRecorded);
        bool isMostlyLost = effect is null && flown.Average(flight => flight.RecordedShare) < 0.5;
        return draft with
        {
            Effect = effect,
            Supposing = "Without the flights that have long gaps",
            Severity = isMostlyLost ? FindingSeverity.Serious : FindingSeverity.Warning,
        };
    }

    /// <summary>A life in cycles is turned into hours at the logged rate of cycles, which noise raises without doing damage.</summary>
    private static Draft? NoiseCycles(SurfaceFleet fleet)
    {
        double Weight(FleetLog log) => fleet.Service.WeightOf(log.Mission);
        double counted = fleet.Logs.Sum(log => Weight(log) * log.Cycles);
        double clear = fleet.Logs.Sum(log => Weight(log) * Math.Min(log.Cycles, log.Channel.ClearCycles));
        if (!(counted > NoisyFactor * clear))
        {
            return null;
        }

        FleetLog[] noisy = [.. fleet.Logs.Where(log => log.Cycles > NoisyFactor * log.Channel.ClearCycles)
            .OrderByDescending(log => log.Cycles - log.Channel.ClearCycles)];
        double noise = Outliers.Median(noisy.Select(log => log.Channel.Noise));
        double range = fleet.Logs.Max(log => log.Channel.Max) - fleet.Logs.Min(log => log.Channel.Min);
        double nmPerUnit = (fleet.Service.TorqueRangeNm.Max - fleet.Service.TorqueRangeNm.Min) / range;
        return noisy.Length == 0 || range == 0 ? null : new Draft(
            FindingKind.NoiseCycles,
            [.. noisy.Select(log => log.Name)],
            $"noise in \"{fleet.Channel}\" sets the hours of a life in cycles: {Figures.Percent(1 - (clear / counted))} of the fleet's "
                + $"cycles have a range under {fleet.Amount(noise)}.",
            $"Put gate_nm = {Figures.Round(noise * nmPerUnit, 2).Replace(",", "", StringComparison.Ordinal)} under [counting], "
                + "or give the life in hours.")
        {
            Key = fleet.Key,
            Surface = fleet.Name,
            Supposing = "Without the noise",
            Effect = fleet.Times(counted / clear),
        };
    }
}
