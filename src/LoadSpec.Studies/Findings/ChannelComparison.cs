using LoadSpec.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Findings;

/// <summary>Compares a surface's channel in each log with the same channel in the rest of its mission.</summary>
internal static class ChannelComparison
{
    // Trim moves a surface's median by a degree or two from one flight to the next.
    private const double LeastOffsetDeg = 3;

    // Between the calmest and the roughest of flights, the span of a surface's motion differs by less.
    private const double ActivityFactor = 10;

    // Ten samples a period show a surface's motion up to 0.5 Hz, so a faster log is never called slow.
    private const double FastEnoughHz = 5;
    private const double SlowFactor = 3.9;

    // The span of a few hundred samples of noise alone, in the noise's range, with a margin.
    private const double NoiseSpan = 1.7;

    public static IEnumerable<Draft> Of(SurfaceFleet fleet) =>
        new[] { ZeroOffset(fleet), DeadSensor(fleet), Overactive(fleet), SlowLog(fleet), OnChange(fleet) }
            .OfType<Draft>().Select(draft => draft with { Key = fleet.Key, Surface = fleet.Name });

    private static Draft? ZeroOffset(SurfaceFleet fleet)
    {
        Outlier[] odd = Outliers.Of(
            fleet, log => log.Has(SuspicionKind.Unit) ? null : log.Channel.Median, LeastOffsetDeg * fleet.PerDeg);
        if (odd is not [var worst, ..])
        {
            return null;
        }

        Dictionary<string, double> offsets = odd.ToDictionary(one => one.Log.Name, one => one.Value - one.Usual);
        double loadScale = fleet.LoadScale(log =>
            Math.Max(log.Channel.Max - offsets.GetValueOrDefault(log.Name), offsets.GetValueOrDefault(log.Name) - log.Channel.Min));
        string setsMax = Math.Abs(loadScale - 1) < 1e-9 ? "" : " That sets the observed max_deflection_deg (δ_max) to "
            + $"{Figures.Round(fleet.Actuator.MaxDeflectionDeg!.Value, 3)}°, where it would be "
            + $"{Figures.Round(fleet.Actuator.MaxDeflectionDeg.Value / loadScale, 3)}°.";
        var draft = new Draft(
            FindingKind.ZeroOffset,
            Names(odd),
            $"the zero of \"{fleet.Channel}\" is offset by {fleet.Amount(worst.Value - worst.Usual)} from the fleet's.{setsMax}",
            "If the sensor was rigged differently, correct the log's zero or leave the log out.");
        return fleet.IgnoresOffset
            ? draft with { Effect = fleet.Of(fleet.Service.Flights, loadScale), Supposing = "With the fleet's zero" }
            : draft with { Effect = fleet.Without(draft.Logs) };
    }

    /// <summary>Every surface has to move at a lift-off or a touchdown. A stuck or mislabelled one is already named.</summary>
    private static Draft? DeadSensor(SurfaceFleet fleet)
    {
        static bool MustMove(FleetLog log) =>
            log.HasLiftOffOrTouchdown && !log.Has(SuspicionKind.Stuck, SuspicionKind.Unit, SuspicionKind.Gaps);
        Outlier[] odd =
        [
            .. from mission in fleet.Missions
               let usual = Outliers.Median(mission.Select(log => log.Channel.Span).OfType<double>())
               from log in mission
               let span = log.Channel.Span ?? double.NaN
               let range = log.Channel.Max - log.Channel.Min
               where MustMove(log) && (span < Math.Min(usual / ActivityFactor, fleet.PerDeg) || range < NoiseSpan * log.Channel.Noise)
               select new Outlier(log, log.Channel.Span ?? range, usual),
        ];
        if (odd is not [var first, ..])
        {
            return null;
        }

        string others = first.Usual > 2 * first.Value ? $", where the fleet's spans {fleet.Amount(first.Usual)}" : "";
        Effect? effect = fleet.Without(Names(odd));
        return new Draft(
            FindingKind.DeadSensor,
            Names(odd),
            $"\"{fleet.Channel}\" shows little but noise, as a dead sensor does: it spans {fleet.Amount(first.Value)} in flight{others}. "
                + "That adds hours but no damage.",
            "Name another sensor, or leave such logs out.")
        {
            Effect = effect,
            Severity = effect is null ? FindingSeverity.Serious : FindingSeverity.Warning,
        };
    }

    private static Draft? Overactive(SurfaceFleet fleet)
    {
        double? Span(FleetLog log) =>
            log.Has(SuspicionKind.Dropouts, SuspicionKind.Unit) || log.Channel.Span < fleet.PerDeg ? null : log.Channel.Span;
        Outlier[] odd = [.. Outliers.ByFactor(fleet, Span, ActivityFactor).Where(one => one.Value > one.Usual)];
        return odd is not [var worst, ..] ? null : new Draft(
            FindingKind.Overactive,
            Names(odd),
            $"\"{fleet.Channel}\" spans {fleet.Amount(worst.Value)} in flight, where the fleet's spans {fleet.Amount(worst.Usual)}.",
            "Check its unit and gain. If the flight was of another kind, give it a [[mission]] of its own.")
        {
            Effect = fleet.Without(Names(odd)),
        };
    }

    private static Draft? SlowLog(SurfaceFleet fleet)
    {
        Outlier[] odd =
        [
            .. from mission in fleet.Missions
               let timed = mission.Where(log => log.Channel.StepS > 0)
               let usualHz = Outliers.Median(timed.Select(log => 1 / log.Channel.StepS))
               from log in timed
               let rateHz = 1 / log.Channel.StepS
               where rateHz < Math.Min(0.99 * FastEnoughHz, usualHz / SlowFactor)
               orderby rateHz
               select new Outlier(log, rateHz, usualHz),
        ];
        return odd is not [var worst, ..] ? null : new Draft(
            FindingKind.SlowLog,
            Names(odd),
            $"\"{fleet.Channel}\" has a sample rate of {Figures.Round(worst.Value, 3)} Hz in a fleet at "
                + $"{Figures.Round(worst.Usual, 3)} Hz, so it misses cycles and peaks that the others show.",
            "Use a faster recording, or leave such logs out.")
        {
            Effect = fleet.Without(Names(odd)),
        };
    }

    private static Draft? OnChange(SurfaceFleet fleet)
    {
        FleetLog[] held = [.. fleet.Logs.Where(log => log.Channel.HeldS > 0).OrderByDescending(log => log.Channel.HeldS)];
        return held is not [var longest, ..] ? null : new Draft(
            FindingKind.OnChange,
            [.. held.Select(log => log.Name)],
            $"\"{fleet.Channel}\" never repeats a value, so it is taken as logged on change, and was held through "
                + $"{Figures.Round(longest.Channel.HeldS, 3)} s without samples.",
            "If the sensor was lost in that time instead, leave the log out.")
        {
            Severity = FindingSeverity.Note,
        };
    }

    private static string[] Names(Outlier[] odd) => [.. odd.Select(one => one.Log.Name)];
}
