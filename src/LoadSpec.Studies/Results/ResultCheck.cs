using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;

namespace LoadSpec.Studies.Results;

/// <summary>
/// Checks that a result read from a file can be planned on and verified against. It holds its counts and times more than once, so an
/// edit by hand shows as a disagreement.
/// </summary>
internal static class ResultCheck
{
    /// <summary>The first place that is incomplete or disagrees with the rest; null if there is none.</summary>
    public static string? Fault(RunResult result) =>
        Checks(result).Where(check => !check.IsSound).Select(check => check.Place).FirstOrDefault();

    /// <summary>Lazy, as each check relies on those before it.</summary>
    private static IEnumerable<(string Place, bool IsSound)> Checks(RunResult result)
    {
        yield return ("$.surfaces", result.Surfaces.Count > 0);
        foreach ((int i, SurfaceResult plan) in result.Surfaces.Index())
        {
            yield return ($"$.surfaces[{i}]", plan.Name.Length > 0 && Positive(plan.FlightHours, plan.TestHours, plan.LoadApplications));
            yield return ($"$.surfaces[{i}].test", Positive(plan.Test.TorqueNm, plan.Test.FrequencyHz, plan.Test.Repeats)
                && plan.Test.Blocks.All(block => Positive(block.FrequencyHz) && Amounts([block.TorqueNm, block.StrokeDeg ?? 0])
                    && Agree(block.Hours, AcceleratedTest.Hours(block.Periods, block.FrequencyHz)))
                && (plan.Test.Programme == Programme.Fixed || Agree(plan.TestHours, plan.Test.RigHours)));
            yield return ($"$.surfaces[{i}].spectrum", plan.Spectrum.All(row => Amounts([row.TorqueNm, row.Total, row.DesignCycles]))
                && Agree(plan.Spectrum.Sum(row => row.Total), plan.TotalCycles)
                && plan.Spectrum.Zip(plan.Spectrum.Skip(1)).All(pair => pair.First.TorqueNm <= pair.Second.TorqueNm));
            yield return ($"$.surfaces[{i}].pitting", IsSound(plan.Pitting, plan));
            yield return ($"$.surfaces[{i}].bending", IsSound(plan.Bending, plan));
            yield return ($"$.surfaces[{i}].gears", plan.Gears is not { Rating.Stages.Count: 0 });
        }

        if (result.Loads is not { } loads)
        {
            yield break;
        }

        int surfaces = result.Surfaces.Count;
        yield return ("$.loads.surfaces", loads.Surfaces.Length == surfaces && loads.Surfaces.All(actuator =>
            Positive(actuator.MaxTorqueNm, actuator.LinkageRatio, actuator.MaxDeflectionDeg ?? 1)));
        yield return ("$.loads.exponents", Positive(loads.Exponents));
        yield return ("$.loads.flights", loads.Flights.All(flight => IsSound(flight, surfaces)));
        yield return ("$.loads.profiles", loads.Profiles is not { } profiles
            || (profiles.All(profile => profile.Surfaces.Length == surfaces)
                && profiles.DistinctBy(one => one.Log).Count() == profiles.Count));
        HashSet<string?> logs = [.. loads.Flights.Select(flight => flight.Log)];
        yield return ("$.loads.missions", loads.Missions.All(mission => mission.Surfaces.Length == surfaces
            && mission.Surfaces.All(counts => IsSound(counts, loads, logs))));
        ILookup<string?, StoredFlight> flights = loads.Flights.ToLookup(flight => flight.Mission);
        yield return ("$.loads.flights", flights.All(flown => loads.Missions.Any(mission => mission.Name == flown.Key)));
        foreach ((int i, SurfaceResult plan) in result.Surfaces.Index())
        {
            yield return ("$.loads.flights", loads.Missions.All(mission =>
                Agree(flights[mission.Name].Sum(flight => flight.Hours[i]), mission.Surfaces[i].Hours)
                && Agree(Sum(flights[mission.Name].Select(flight => flight.Cycles[i])), Sum(mission.Surfaces[i].PhaseCycles))));
            yield return ("$.loads.missions", loads.Missions.All(mission => AreAlike(mission.Surfaces[i], loads.Missions[0].Surfaces[i])
                && IsSound(mission.Surfaces[i].Sums, flights[mission.Name], i)));

            yield return ("$.loads.counting", loads.Counting.Bins > 0 && loads.Counting.Bins <= plan.Spectrum.Count);
            var bins = new TorqueBins(loads.Surfaces[i].MaxTorqueNm, loads.Counting.Bins);
            double[] cycles = Sum(loads.Missions.SelectMany(mission => mission.Surfaces[i].PhaseCycles));
            yield return ($"$.surfaces[{i}].spectrum", Agree(plan.TotalCycles, cycles.Sum())
                && plan.Spectrum.DistinctBy(row => row.Bin).Count() == plan.Spectrum.Count
                && plan.Spectrum.All(row => row.Bin > 0 && Agree(row.Total, cycles.ElementAtOrDefault(row.Bin - 1))
                    && Agree(row.TorqueNm, bins.UpperEdgeNm(row.Bin))));
            yield return ($"$.surfaces[{i}].flight_hours", Agree(
                plan.FlightHours, loads.Missions.Sum(mission => mission.Surfaces[i].Hours)));
        }
    }

    private static bool IsSound(ModeResult mode, SurfaceResult plan)
    {
        var test = new AcceleratedTest(
            mode.Exponent, mode.EquivalentTorqueNm, plan.LoadApplications * mode.SeverityFactor, mode.BlockFactor);
        return mode.Exponent is >= 1 and <= DamageMode.LargestExponent && Positive(mode.EquivalentTorqueNm, mode.BlockFactor)
            && Agree(mode.TestCycles, test.Periods(plan.Test.TorqueNm))
            && Agree(mode.TestHours, AcceleratedTest.Hours(mode.TestCycles, plan.Test.FrequencyHz));
    }

    private static bool IsSound(StoredFlight flight, int surfaces) =>
        flight.Log is not null && flight.Hours.Length == surfaces && Amounts(flight.Hours)
        && flight.Cycles.Length == surfaces && flight.Cycles.All(Amounts)
        && (flight.Damage?.Length ?? surfaces) == surfaces && (flight.PeakTorqueNm?.Length ?? surfaces) == surfaces
        && (flight.Number > 0) == (flight.Phases.Length > 0)
        && (flight.Trace is not { } trace || (trace.TorqueNm.Length == surfaces && trace.EndS >= trace.StartS
            && trace.TorqueNm.Append(trace.AltitudeM).All(envelope => envelope is null or { Levels.Length: 2 * StoredEnvelope.Steps })));

    private static bool IsSound(StoredCounts counts, StoredLoads loads, HashSet<string?> logs) =>
        counts.PhaseCycles.Length == Enum.GetValues<Phase>().Length && counts.PhaseCycles.All(Amounts)
        && counts.Variants.ContainsKey(
            loads.Counting.Level == CycleLevel.Peak ? CountingVariant.LevelAmplitude : CountingVariant.LevelPeak)
        && counts.Variants.All(variant => Enum.IsDefined(variant.Key) && variant.Value is not null && Amounts(variant.Value))
        && counts.NormsNm.Length == loads.Exponents.Length && Amounts(counts.NormsNm) && Amounts(counts.SecondsAtLevel)
        && Amounts(counts.PositiveTravelDeg ?? []) && Amounts(counts.NegativeTravelDeg ?? [])
        && counts.Matrix.Length % 3 == 0 && counts.LargestCycles.All(cycle => cycle.LevelNm >= 0 && logs.Contains(cycle.Log));

    private static bool AreAlike(StoredCounts a, StoredCounts b) => (a.PositiveTravelDeg is null) == (b.PositiveTravelDeg is null)
        && (a.Sums is null) == (b.Sums is null) && (a.Sums?.Laws ?? []).SequenceEqual(b.Sums?.Laws ?? []);

    private static bool IsSound(StoredSums? sums, IEnumerable<StoredFlight> flights, int surface)
    {
        if (sums is null)
        {
            return true;
        }

        double[][] byFlight = [.. flights.Select(flight => flight.Damage?[surface] ?? [])];
        return sums.ByPhase.Length == Enum.GetValues<Phase>().Length
            && sums.ByPhase.Concat(sums.Variants.Values).Concat(byFlight).All(one => one.Length == 2 * sums.Laws.Length && Amounts(one))
            && Agree(Sum(sums.ByPhase), Sum(byFlight)) && Amounts(sums.PositiveCrossings) && Amounts(sums.NegativeCrossings);
    }

    private static double[] Sum(IEnumerable<double[]> parts)
    {
        double[] sum = [];
        foreach (double[] part in parts)
        {
            Array.Resize(ref sum, Math.Max(sum.Length, part.Length));
            for (int i = 0; i < part.Length; i++)
            {
                sum[i] += part[i];
            }
        }

        return sum;
    }

    private static bool Positive(params double[] values) => values.All(value => value > 0 && double.IsFinite(value));

    private static bool Amounts(double[] values) => Array.TrueForAll(values, value => value >= 0 && double.IsFinite(value));

    private static bool Agree(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Min(a, b);

    private static bool Agree(double[] a, double[] b) =>
        Enumerable.Range(0, Math.Max(a.Length, b.Length)).All(i => Agree(a.ElementAtOrDefault(i), b.ElementAtOrDefault(i)));
}
