using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Spectra;
using LoadSpec.Studies.Gears;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>Works out the test that does one surface's damage.</summary>
internal sealed class SurfacePlanner
{
    private readonly Service _service;
    private readonly TestSettings _test;
    private readonly LifeTarget _life;

    public SurfacePlanner(Service service, TestSettings test, LifeTarget life)
    {
        (_service, _test, _life) = (service, test, life);
        if (!(service.Hours > 0 && service.Design.LargestNm > 0))
        {
            throw new LoadSpecException($"surface \"{service.Name}\": " + (service.Hours > 0
                ? "it has no load cycles, so no test follows. Check its channel, gate_nm and ground, or remove the surface."
                : "its channel was never sampled in flight, so its cycles stand for no time. Check the channel and its clean-up."));
        }

        RequiredHours = life.Required * life.Unit switch
        {
            LifeUnit.Hours => 1,
            LifeUnit.Cycles => service.Hours / service.Design.TotalCycles,
            _ => service.Flights > 0 ? service.Hours / service.Flights
                : throw new StudyException("life: a life in flights needs flights, and this spectrum has none. Give the life in hours."),
        };
        LoadApplications = AcceleratedTest.Applications(service.Design.TotalCycles, service.Hours, RequiredHours, test.CountBasis);
    }

    public double RequiredHours { get; }

    public double LoadApplications { get; }

    /// <summary>What each mode needs under these exponents, at the study's percentile of severity if it has one.</summary>
    public Demand DemandOf(Exponents exponents)
    {
        FlightSample? sample = _service.Counted is { Fleet.SeverityPercentile: not null } counted
            ? new(counted, exponents, _service.Design.LargestNm)
            : null;
        FlightSample.Rates? rates = sample?.Estimate(sample.AsLogged);
        AcceleratedTest Of(FailureMode mode) => new(
            exponents[mode],
            _service.Design.EquivalentTorqueNm(exponents[mode]),
            LoadApplications * (rates?.Severity(mode) ?? 1),
            _test.Programme.Factor(exponents[mode]));

        return new Demand(Of(FailureMode.Pitting), Of(FailureMode.Bending));
    }

    public SurfaceResult Plan(StudyGears? gears = null)
    {
        Demand demand = DemandOf(_test.Exponents);
        var rig = new RigMotion(_service, _test, demand, gears is not null);
        GearReview? review = gears is null ? null : new GearReview(gears, _service, RequiredHours, _test.Exponents);
        (double torqueNm, TorqueChoice choice) = TestTorque.Choose(_test, demand, review is null ? null
            : (trialNm, enough) => review.LeastInTest(rig.At(trialNm), enough));
        FailureMode governing = demand.Governing(torqueNm);
        ModeResult pitting = Mode(demand.Pitting, torqueNm), bending = Mode(demand.Bending, torqueNm);
        ModeResult longer = governing == FailureMode.Pitting ? pitting : bending;
        if (!double.IsFinite(pitting.AccelerationFactor + bending.AccelerationFactor + longer.TestHours) || !(longer.TestHours > 0))
        {
            throw new StudyException(
                $"surface \"{_service.Name}\": no test time follows from a test torque of {Figures.Round(torqueNm)} N·m against an "
                + $"equivalent torque of {Figures.Round(longer.EquivalentTorqueNm)} N·m. Check torque_nm, the exponents and any "
                + "severity_percentile.");
        }

        TestPlan test = rig.At(torqueNm) with { TorqueChoice = choice };
        CountedService? counted = _service.Counted;
        var plan = new SurfaceResult
        {
            Name = _service.Name,
            Governing = governing,
            TestHours = longer.TestHours,
            TestCycles = longer.TestCycles,
            Test = test,
            Gears = review?.Check(test),
            TotalCycles = _service.Rows.Sum(row => row.Total),
            FlightHours = _service.Hours,
            RequiredHours = RequiredHours,
            LoadApplications = LoadApplications,
            MaxTorqueNm = counted?.Actuator.MaxTorqueNm ?? _service.Rows[^1].TorqueNm,
            MaxDeflectionDeg = counted?.Actuator.MaxDeflectionDeg,
            PeakTorqueNm = counted?.Logged.PeakTorqueNm,
            Pitting = pitting,
            Bending = bending,
            Spectrum = Rows(),
            RangeMean = counted is null ? [] : Cells(counted.Logged.Matrix, counted.Bins),
        };
        return plan with
        {
            Trust = counted is null
                ? null
                : TrustReview.Of(counted, new FlightSample(counted, _test.Exponents, _service.Design.LargestNm), plan),
            Warnings =
            [
                .. plan.Gears is null ? [] : GearWarnings.Of(plan),
                .. RigWarnings.Of(plan, _service),
                .. PlanWarnings.Of(plan, _service, _life),
            ],
        };
    }

    private static RangeMeanCell[] Cells(double[] matrix, TorqueBins bins) => [.. matrix.Chunk(3).Select(cell =>
        new RangeMeanCell { RangeNm = 2 * bins.UpperEdgeNm((int)cell[0]), MeanNm = bins.UpperEdgeNm((int)cell[1]), Cycles = cell[2] })];

    private ModeResult Mode(AcceleratedTest test, double torqueNm)
    {
        LoadSpectrum design = _service.Design;
        double p = test.Exponent, periods = test.Periods(torqueNm), damage = design.CyclesAt(design.LargestNm, p);
        return new ModeResult
        {
            Exponent = p,
            EquivalentTorqueNm = test.EquivalentTorqueNm,
            EquivalentTorqueExactNm = _service.Counted?.NormNm(p) / Math.Pow(design.TotalCycles, 1 / p),
            AccelerationFactor = test.AccelerationFactor(torqueNm),
            BlockFactor = test.BlockFactor,
            SeverityFactor = test.LoadApplications / LoadApplications,
            TestCycles = periods,
            TestHours = AcceleratedTest.Hours(periods, _test.FrequencyHz),
            DamageByPhase = _service.In(Phase.Ground) is null
                ? null
                : ByPhase.Of(phase => _service.In(phase)!.CyclesAt(design.LargestNm, p) / damage),
        };
    }

    private SpectrumRow[] Rows()
    {
        LoadSpectrum design = _service.Design;
        Func<SpectrumRow, double> pitting = Share(_test.Exponents.Pitting), bending = Share(_test.Exponents.Bending);
        return [.. _service.Rows.Select(row => row with { PittingDamageShare = pitting(row), BendingDamageShare = bending(row) })];

        Func<SpectrumRow, double> Share(double p)
        {
            double damage = design.CyclesAt(design.LargestNm, p);
            return row => row.DesignCycles > 0 ? row.DesignCycles * Math.Pow(row.TorqueNm / design.LargestNm, p) / damage : 0;
        }
    }
}
