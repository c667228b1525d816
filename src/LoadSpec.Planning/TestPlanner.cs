using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>Works out the test that does one actuator's damage.</summary>
public static class TestPlanner
{
    /// <exception cref="TestRequestException">The request is wrong, or does not fit these loads.</exception>
    /// <exception cref="LoadSpecException">The loads hold no flight time, or no cycles.</exception>
    public static PlannedTest Plan(ServiceLoads service, TestRequest request)
    {
        var demand = new Demand(service, request);
        var rig = new RigMotion(service, request, demand);
        GearChecker? gears = request.Gears is { } train ? new GearChecker(train, service, demand.RequiredHours, request.Modes) : null;
        TestTorque.LeastSafetyFactor? least = gears is null ? null : (trialNm, enough) => gears.LeastInTest(rig.At(trialNm), enough);
        (double torqueNm, TorqueChoice choice) = TestTorque.Choose(request, demand, least);

        PlannedMode[] modes = [.. demand.Modes.Select(mode => new PlannedMode(mode, service, torqueNm, request.FrequencyHz))];
        CheckHours(service, modes, torqueNm);
        TestPlan test = rig.At(torqueNm) with { TorqueChoice = choice };
        OptimalProgramme? optimal = request.Programme == Programme.Optimal ? new(service, request, demand.Service, test) : null;
        test = optimal?.Test ?? test;
        test = test with { ReachesServicePeak = CoverageWarnings.ReachesPeak(test, service) };

        PartCoverage[]? coverage = PartCoverage.AllOf(demand.Service, test);
        var plan = new PlannedTest(demand, modes, test, new AfTable(service, request, demand, torqueNm))
        {
            Coverage = coverage,
            FlankTestHours = coverage is null ? null : FlankHours(service, request, torqueNm),
            LevelCrossings = LevelCrossing.AllOf(service, demand.Service.Scale, test),
            Gears = gears?.Check(test, coverage),
            Uncertainty = service.Flights.Count == 0 ? null : new Uncertainty(service, request, demand, torqueNm),
        };
        Finding[] findings =
        [
            .. plan.Gears is null ? [] : GearWarnings.Of(plan.Gears, test),
            .. CoverageWarnings.Of(plan, service, demand.Service),
            .. optimal?.Warnings(coverage!, demand.RequiredHours) ?? [],
            .. RigWarnings.Of(plan, service),
            .. PlanWarnings.Of(plan, service, request.Life),
        ];
        plan.Findings = [.. findings.Select(finding => finding with { Surface = service.Name })];
        return plan;
    }

    private static double? FlankHours(ServiceLoads service, TestRequest request, double torqueNm)
    {
        if (request.Rule == DamageRule.Flank || !Demand.ClearsDeadband(service, request))
        {
            return null;
        }

        double hours = new Demand(service, request with { Rule = DamageRule.Flank, CountBasis = CountBasis.HalfCycles }).Hours(torqueNm);
        return double.IsFinite(hours) ? hours : null;
    }

    private static void CheckHours(ServiceLoads service, PlannedMode[] modes, double torqueNm)
    {
        PlannedMode longest = modes.MaxBy(mode => mode.TestCycles)!;
        bool overflows = modes.Any(mode => mode.Mode is PowerLaw && !double.IsFinite(mode.AccelerationFactor));
        if (overflows || !(longest.TestHours > 0 && modes.All(mode => double.IsFinite(mode.TestHours))))
        {
            throw new TestRequestException(
                $"surface \"{service.Name}\": no test time follows from a test torque of {Figures.Round(torqueNm)} N·m against an "
                + $"equivalent torque of {Figures.Round(longest.EquivalentTorqueNm)} N·m. Check torque_nm, the exponents and any "
                + "severity_percentile.");
        }
    }
}
