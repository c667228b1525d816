using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Plans;

/// <summary>From a planned test to the fields of a result. A study's modes are always pitting and bending, in that order.</summary>
internal static class SurfaceMapping
{
    private const int Pitting = (int)FailureMode.Pitting, Bending = (int)FailureMode.Bending;
    private const int MostEmptyBinsAbove = 1024;

    public static SurfaceResult Of(PlannedTest plan, ServiceLoads service, TestRequest request)
    {
        SpectrumRow[] rows = [.. Rows(plan, service)];
        CountedLoads? logged = service.Logged;
        return new SurfaceResult
        {
            Name = service.Name,
            Governing = ((GearMode)plan.Governing.Mode).Failure,
            TestHours = plan.TestHours,
            TestCycles = plan.TestCycles,
            Test = plan.Test,
            Warnings = plan.Warnings,
            Gears = plan.Gears,
            Coverage = plan.Coverage,
            FlankTestHours = plan.FlankTestHours,
            LevelCrossings = plan.LevelCrossings,
            TotalCycles = rows.Sum(row => row.Total),
            FlightHours = service.Hours,
            RequiredHours = plan.RequiredHours,
            LoadApplications = plan.LoadApplications,
            MaxTorqueNm = service.MaxTorqueNm,
            PeakTorqueNm = logged?.PeakTorqueNm,
            Pitting = Mode(plan.Modes[Pitting]),
            Bending = Mode(plan.Modes[Bending]),
            Trust = plan.Uncertainty is null ? null : Trust(plan.Uncertainty, request.Seed),
            Spectrum = rows,
            RangeMean = logged is null ? [] : Cells(logged),
        };
    }

    private static ModeResult Mode(PlannedMode mode) => new()
    {
        Exponent = ((GearMode)mode.Mode).Exponent,
        EquivalentTorqueNm = mode.EquivalentTorqueNm,
        EquivalentTorqueExactNm = mode.EquivalentTorqueExactNm,
        AccelerationFactor = mode.AccelerationFactor,
        BlockFactor = mode.BlockFactor,
        SeverityFactor = mode.SeverityFactor,
        TestCycles = mode.TestCycles,
        TestHours = mode.TestHours,
        DamageByPhase = mode.DamageByPhase,
        GovernedBy = mode.GovernedBy,
    };

    /// <summary>Far above the top, where a wild sample reaches, only bins with cycles have rows, so that the table stays small.</summary>
    private static IEnumerable<SpectrumRow> Rows(PlannedTest plan, ServiceLoads service)
    {
        IReadOnlyList<double> cycles = service.Spectrum.Cycles;
        int listed = service.Logged?.Counting.Bins + MostEmptyBinsAbove ?? cycles.Count;
        for (int i = 0, first = 0; i < cycles.Count; i++)
        {
            if (i < listed || cycles[i] > 0 || i == cycles.Count - 1)
            {
                yield return Row(plan, service, first, i);
                first = i + 1;
            }
        }
    }

    /// <summary>It takes in the travel and time of the bins from <paramref name="first"/> on.</summary>
    private static SpectrumRow Row(PlannedTest plan, ServiceLoads service, int first, int i)
    {
        var row = new SpectrumRow
        {
            Bin = i + 1,
            TorqueNm = service.Spectrum.TorquesNm[i],
            DesignCycles = service.Spectrum.Cycles[i],
            PittingDamageShare = plan.Modes[Pitting].DamageByLevel[i],
            BendingDamageShare = plan.Modes[Bending].DamageByLevel[i],
        };
        if (service.Logged is not { } logged)
        {
            bool hasPhases = plan.Governing.DamageByPhase is not null;
            return row with { Total = row.DesignCycles, Cycles = hasPhases ? ByPhase.Of(phase => service.In(phase)!.Cycles[i]) : null };
        }

        double? Joined(IReadOnlyList<double>? amounts) => amounts?.Skip(first).Take(i + 1 - first).Sum();
        return row with
        {
            Cycles = ByPhase.Of(phase => logged.PhaseCycles[(int)phase].ElementAtOrDefault(i)),
            Total = logged.PhaseCycles.Sum(cycles => cycles.ElementAtOrDefault(i)),
            TravelPositiveDeg = Joined(logged.PositiveTravelDeg),
            TravelNegativeDeg = Joined(logged.NegativeTravelDeg),
            TimeAtLevelS = Joined(logged.SecondsAtLevel),
        };
    }

    private static RangeMeanCell[] Cells(CountedLoads loads)
    {
        TorqueBins bins = loads.Bins;
        return [.. loads.Matrix.Select(cell => new RangeMeanCell
        {
            RangeNm = 2 * bins.UpperEdgeNm(cell.AmplitudeBin),
            MeanNm = bins.UpperEdgeNm(cell.MeanBin),
            Cycles = cell.Cycles,
        })];
    }

    private static Trust Trust(Uncertainty uncertainty, int seed) => new()
    {
        Cycles = uncertainty.Cycles,
        Flights = uncertainty.Flights,
        Bootstrap = uncertainty.Spread is { } spread ? Bootstrap(spread, seed) : null,
        Sensitivity = uncertainty.Sensitivity,
        UpperTestHours = uncertainty.UpperTestHours,
    };

    private static BootstrapResult Bootstrap(Spread spread, int seed) => new()
    {
        Resamples = spread.Resamples,
        Seed = seed,
        TestHours = spread.TestHours,
        PittingEquivalentTorqueNm = spread.EquivalentTorquesNm[Pitting],
        BendingEquivalentTorqueNm = spread.EquivalentTorquesNm[Bending],
        EffectiveFlights = spread.EffectiveFlights,
        Settled = spread.Settled,
        FlightsToSettle = spread.FlightsToSettle,
    };
}
