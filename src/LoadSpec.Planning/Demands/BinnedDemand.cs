using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>The amplitude rule: a power law on the upper edges of the bins. Damage is in cycles at the highest torque of service.</summary>
internal sealed class BinnedDemand(PowerLaw law, ServiceLoads service, TestRequest request, double loadApplications)
    : ModeDemand(law, service, request, loadApplications)
{
    private readonly double _p = law.Exponent;
    private readonly double _equivalentNm = service.Spectrum.EquivalentTorqueNm(law.Exponent);

    private double? NormNm => Service.Design?.NormNm(_p);

    private TorqueBins Bins => field ??= Service.Design!.Bins;

    public override double BlockFactor(double testTorqueNm) => Request.Blocks.Factor(_p);

    internal override double? ShareOf(LargeCycle cycle, double weight) =>
        NormNm is { } normNm ? weight * cycle.Count * Math.Pow(cycle.LevelNm / normNm, _p) : null;

    internal override double? RatioFor(CountingVariant variant) =>
        DamageOf(Bins.Spectrum(Service.Design!.Variants[variant])) / DamageOf(Service.Spectrum);

    internal override double? UnbinnedRatio() =>
        NormNm is { } normNm ? Math.Pow(normNm / Service.Spectrum.LargestNm, _p) / DamageOf(Service.Spectrum) : null;

    internal override double? UnbinnedEquivalentTorqueNm() => NormNm / Math.Pow(Service.Spectrum.TotalCycles, 1 / _p);

    internal override double EquivalentTorqueNm(double damageRatio) => _equivalentNm * Math.Pow(damageRatio, 1 / _p);

    internal override double TorqueNm(double periods, BlockProgramme programme) => Test(programme).TorqueNm(periods);

    private protected override double AccelerationFactor(double testTorqueNm, BlockProgramme programme) =>
        Test(programme).AccelerationFactor(testTorqueNm);

    private protected override double DamageOf(FlightLoads flight) => DamageOf(Bins.Spectrum(flight.Cycles));

    private double DamageOf(LoadSpectrum spectrum) => spectrum.CyclesAt(Service.Spectrum.LargestNm, _p);

    private AcceleratedTest Test(BlockProgramme programme) => new(_p, _equivalentNm, LoadApplications, programme.Factor(_p));
}
