using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>A mode of any other shape, whose torques are found by bisection.</summary>
internal sealed class CurveDemand : ModeDemand
{
    private readonly double _meanCycleDamage;

    public CurveDemand(DamageMode mode, ServiceLoads service, TestRequest request, double loadApplications)
        : base(mode, service, request, loadApplications)
    {
        _meanCycleDamage = service.Spectrum.Damage(mode) / service.Spectrum.TotalCycles;
        if (!(_meanCycleDamage >= 0 && double.IsFinite(_meanCycleDamage)))
        {
            throw new TestRequestException($"The damage of \"{mode.Name}\" in service must be finite, and 0 or more. Check its OfCycle.");
        }
    }

    public override double BlockFactor(double testTorqueNm) =>
        Reversed(testTorqueNm) is > 0 and double highest ? OfMeanPeriod(testTorqueNm, Request.Blocks) / highest : 1;

    /// <summary>Infinite where service does no damage.</summary>
    public override double AccelerationFactor(double testTorqueNm) =>
        _meanCycleDamage > 0 ? OfMeanPeriod(testTorqueNm, Request.Blocks) / _meanCycleDamage : double.PositiveInfinity;

    internal override double DamageOf(LoadSpectrum spectrum) => spectrum.Damage(Mode);

    internal override double EquivalentTorqueNm(double damageRatio) => TorqueFor(damageRatio * _meanCycleDamage, BlockProgramme.Constant);

    internal override double TorqueNm(double periods, BlockProgramme programme) =>
        TorqueFor(_meanCycleDamage * LoadApplications / (2 * periods), programme);

    private double Reversed(double amplitudeNm) => Mode.OfCycle(-amplitudeNm, amplitudeNm);

    private double OfMeanPeriod(double torqueNm, BlockProgramme programme) =>
        programme.Blocks.Sum(block => block.Share * Reversed(block.Level * torqueNm));

    /// <summary>The least torque at which a mean period does this damage; infinite where none does.</summary>
    private double TorqueFor(double damage, BlockProgramme programme)
    {
        if (damage == 0)
        {
            return 0;
        }

        double lowNm = 0, highNm = Service.Spectrum.LargestNm;
        while (double.IsFinite(highNm) && !(OfMeanPeriod(highNm, programme) >= damage))
        {
            (lowNm, highNm) = (highNm, 2 * highNm);
        }

        for (double middleNm = (lowNm + highNm) / 2; middleNm > lowNm && middleNm < highNm; middleNm = (lowNm + highNm) / 2)
        {
            (lowNm, highNm) = OfMeanPeriod(middleNm, programme) >= damage ? (lowNm, middleNm) : (middleNm, highNm);
        }

        return highNm;
    }
}
