using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>Under a power law every figure has a closed form. Damage is in cycles at the highest torque of service.</summary>
internal sealed class PowerLawDemand(PowerLaw law, ServiceLoads service, TestRequest request, double loadApplications)
    : ModeDemand(law, service, request, loadApplications)
{
    private readonly double _p = law.Exponent;
    private readonly double _equivalentNm = service.Spectrum.EquivalentTorqueNm(law.Exponent);

    private double? NormNm => Service.Design?.NormNm(_p);

    public override double BlockFactor(double testTorqueNm) => Test(Request.Blocks).BlockFactor;

    public override double AccelerationFactor(double testTorqueNm) => Test(Request.Blocks).AccelerationFactor(testTorqueNm);

    internal override double DamageOf(LoadSpectrum spectrum) => spectrum.CyclesAt(Service.Spectrum.LargestNm, _p);

    internal override double? UnbinnedDamage() => NormNm is { } normNm ? Math.Pow(normNm / Service.Spectrum.LargestNm, _p) : null;

    internal override double? UnbinnedEquivalentTorqueNm() => NormNm / Math.Pow(Service.Spectrum.TotalCycles, 1 / _p);

    internal override double? ShareOf(LargeCycle cycle, double weight) =>
        NormNm is { } normNm ? weight * cycle.Count * Math.Pow(cycle.LevelNm / normNm, _p) : null;

    internal override double EquivalentTorqueNm(double damageRatio) => _equivalentNm * Math.Pow(damageRatio, 1 / _p);

    internal override double TorqueNm(double periods, BlockProgramme programme) => Test(programme).TorqueNm(periods);

    private AcceleratedTest Test(BlockProgramme programme) =>
        new(_p, _equivalentNm, LoadApplications, programme.Blocks.Sum(block => block.Share * Math.Pow(block.Level, _p)));
}
