using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>What a rig does to meet a demand at any one test torque: stroke, spring, rate and blocks.</summary>
internal sealed class RigMotion
{
    private readonly ServiceLoads _service;
    private readonly TestRequest _test;
    private readonly Demand _demand;
    private readonly double? _strokeDeg;

    public RigMotion(ServiceLoads service, TestRequest test, Demand demand)
    {
        (_test, _demand) = (test, demand);
        (_service, _strokeDeg) = (service, service.StrokeFor(test));
        test.CheckStroke(service.Name, _strokeDeg);
    }

    public TestPlan At(double torqueNm)
    {
        double periods = _demand.Periods(torqueNm);
        BlockProgramme programme = _test.Blocks;
        double? springNmPerDeg = _test.Rig == RigKind.Spring ? torqueNm / _strokeDeg : null;

        // With less than a period of some block in each pass, rounding up would multiply its damage.
        int repeats = (int)Math.Max(1, Math.Min(programme.Repeats, periods * programme.Blocks.Min(block => block.Share)));
        return new TestPlan
        {
            TorqueNm = torqueNm,
            FrequencyHz = _test.FrequencyHz,
            Wave = _test.Wave,
            StrokeDeg = _strokeDeg,
            SpringRateNmPerDeg = springNmPerDeg,
            PeakRateDegS = _test.SquareSlewDegS ?? Math.Tau * _test.FrequencyHz * _strokeDeg,
            RateLimitDegS = _test.RateLimitDegS,
            Blocks = [.. programme.Blocks.Select(Block)],
            Repeats = repeats,
            SafetyFactor = _test.SafetyFactor,
            Pass = _test.Pass,
            HeatTreatment = _test.HeatTreatment,
            CountBasis = _test.CountBasis,
            PowerLawLimitNm = _demand.PowerLawLimitNm,
            Rig = _test.Rig,
            DamageRule = _test.Rule,
            DamageMargin = _test.DamageMargin,
            TravelDeadbandDeg = _service.TravelDeadbandDeg,
        };

        TestBlock Block(BlockLevel block)
        {
            // Rounding error must not turn a whole number of periods into one more.
            double whole = Math.Ceiling(periods * block.Share / repeats * (1 - 1e-12));
            return new TestBlock
            {
                TorqueNm = block.Level * torqueNm,
                StrokeDeg = block.Level * _strokeDeg,
                Share = block.Share,
                Periods = whole,
                Hours = AcceleratedTest.Hours(whole, _test.FrequencyHz),
                FrequencyHz = _test.FrequencyHz,
                SpringRateNmPerDeg = springNmPerDeg,
            };
        }
    }
}
