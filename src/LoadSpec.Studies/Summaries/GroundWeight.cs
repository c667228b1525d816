using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;

namespace LoadSpec.Studies.Summaries;

/// <summary>
/// Ground cycles belong to a whole flight, and a log's hours only to the part of it that was recorded. So where gaps take more of the air
/// than of the ground, the ground counts for that much less.
/// </summary>
internal static class GroundWeight
{
    // Up to here the counts stay as logged, which overstates the ground by 2 % at most.
    private const double Negligible = 0.98;

    // On a binary grid, w·n + (1 − w)·n is exactly n for the cycles in the air.
    private const double Grid = 1 << 20;

    /// <summary>From 0 to 1.</summary>
    public static double Of(IReadOnlyList<Flight> flights, Sampling sampling, double endS)
    {
        double airS = flights.Sum(flight => flight.EndS - flight.StartS);
        double recordedAirS = flights.Sum(flight => sampling.RecordedS(flight.StartS, flight.EndS));
        double recordedGroundS = sampling.RecordedS(0, endS) - recordedAirS;
        if (airS == 0 || recordedGroundS <= sampling.LongestStepS)
        {
            return 1;
        }

        double weight = recordedAirS / airS / (recordedGroundS / (endS - airS));
        return weight < Negligible ? Math.Round(weight * Grid) / Grid : 1;
    }

    /// <summary>weight · the whole log + (1 − weight) · its flights alone.</summary>
    public static CountedLoads Apply(double weight, CountedLoads whole, CountedLoads flown)
    {
        var sum = new LoadSum();
        if (weight > 0)
        {
            sum.Add(whole, weight);
        }

        sum.Add(flown, 1 - weight);
        return sum.ToLoads() with
        {
            Hours = whole.Hours,
            PeakTorqueNm = whole.PeakTorqueNm,
            TorqueRangeNm = whole.TorqueRangeNm,
            LargestCycles =
                [.. whole.LargestCycles.Select(cycle => cycle.Phase == Phase.Ground ? cycle with { Count = weight * cycle.Count } : cycle)],
            Flights = [.. whole.Flights.Zip(flown.Flights, (all, air) => all with
            {
                Cycles = [.. Enumerable.Range(0, Math.Max(all.Cycles.Count, air.Cycles.Count))
                    .Select(i => (weight * all.Cycles.ElementAtOrDefault(i)) + ((1 - weight) * air.Cycles.ElementAtOrDefault(i)))],
                Damage = [.. all.Damage.Zip(air.Damage, (a, b) => (weight * a) + ((1 - weight) * b))],
            })],
        };
    }
}
