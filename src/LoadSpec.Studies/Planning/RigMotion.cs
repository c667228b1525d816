using LoadSpec.Damage;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>What a rig does to meet a demand at any one test torque: stroke, spring, rate and blocks.</summary>
internal sealed class RigMotion
{
    private readonly TestSettings _test;
    private readonly Demand _demand;
    private readonly double? _strokeDeg;

    public RigMotion(Service service, TestSettings test, Demand demand, bool hasGears)
    {
        (_test, _demand) = (test, demand);
        _strokeDeg = test.StrokeDeg ?? service.Counted switch
        {
            { Actuator: { MaxDeflectionDeg: { } maxDeg } actuator } => maxDeg / actuator.LinkageRatio,
            { Logged.PeakAngleDeg: > 0 and var peakDeg } => peakDeg,
            _ => null,
        };
        Check(service.Name, test, _strokeDeg, hasGears);
    }

    /// <summary>Refuses a test that needs a stroke and has none, and a square wave that never reaches its stroke.</summary>
    public static void Check(string surface, TestSettings test, double? strokeDeg, bool hasGears)
    {
        string? need = hasGears ? "the gear check"
            : test.Wave == Wave.Square ? "a square wave"
            : test.RateLimitDegS is null ? null : "the rate limit";
        if (strokeDeg is null && need is not null)
        {
            throw new StudyException(
                $"surface \"{surface}\": {need} needs the stroke, and these loads come with no angle. Give stroke_deg under [test].");
        }

        if (4 * strokeDeg * test.FrequencyHz is { } leastDegS && leastDegS > test.SlewDegS * (1 + 1e-12))
        {
            throw new StudyException(
                $"surface \"{surface}\": a square wave of ±{Figures.Round(strokeDeg!.Value)}° at {Figures.Round(test.FrequencyHz)} Hz "
                + $"needs a slew of {Figures.Round(leastDegS)}°/s or more to reach its stroke, and has "
                + $"{Figures.Round(test.SlewDegS!.Value)}°/s. Lower frequency_hz or stroke_deg.");
        }
    }

    public TestPlan At(double torqueNm)
    {
        double periods = _demand.Periods(torqueNm);
        BlockProgramme programme = _test.Programme;

        // With less than a period of some block in each pass, rounding up would multiply its damage.
        int repeats = (int)Math.Max(1, Math.Min(programme.Repeats, periods * programme.Blocks.Min(block => block.Share)));
        return new TestPlan
        {
            TorqueNm = torqueNm,
            FrequencyHz = _test.FrequencyHz,
            Wave = _test.Wave,
            StrokeDeg = _strokeDeg,
            SpringRateNmPerDeg = torqueNm / _strokeDeg,
            PeakRateDegS = _test.SlewDegS ?? Math.Tau * _test.FrequencyHz * _strokeDeg,
            RateLimitDegS = _test.RateLimitDegS,
            Blocks = [.. programme.Blocks.Select(Block)],
            Repeats = repeats,
            SafetyFactor = _test.SafetyFactor,
            Pass = _test.Pass,
            HeatTreatment = _test.HeatTreatment,
            CountBasis = _test.CountBasis,
            PowerLawLimitNm = _demand.PowerLawLimitNm,
        };

        TestBlock Block(BlockProgramme.Block block)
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
            };
        }
    }
}
