using LoadSpec.Damage;
using LoadSpec.Phases;

namespace LoadSpec.Planning;

/// <summary>The test that one damage mode needs, at the planned torque.</summary>
public sealed class PlannedMode
{
    internal PlannedMode(ModeDemand demand, ServiceLoads service, double torqueNm, double frequencyHz)
    {
        Mode = demand.Mode;
        EquivalentTorqueNm = demand.EquivalentTorqueNm();
        EquivalentTorqueExactNm = demand.UnbinnedEquivalentTorqueNm();
        AccelerationFactor = demand.AccelerationFactor(torqueNm);
        BlockFactor = demand.BlockFactor(torqueNm);
        SeverityFactor = demand.SeverityFactor;
        TestCycles = demand.Periods(torqueNm);
        TestHours = AcceleratedTest.Hours(TestCycles, frequencyHz);

        LoadSpectrum spectrum = service.Spectrum;
        double damage = demand.DamageOf(spectrum);
        DamageByLevel = [.. spectrum.TorquesNm.Select((levelNm, i) => ShareOf(new LoadSpectrum([levelNm], [spectrum.Cycles[i]])))];
        DamageByPhase = service.In(Phase.Ground) is null ? null : ByPhase.Of(phase => ShareOf(service.In(phase)!));

        double ShareOf(LoadSpectrum part) => damage > 0 ? demand.DamageOf(part) / damage : 0;
    }

    public DamageMode Mode { get; }

    /// <summary>From the upper edges of the bins. The test is planned on this one.</summary>
    public double EquivalentTorqueNm { get; }

    /// <summary>From the unbinned cycles; null where they were not counted for this mode.</summary>
    public double? EquivalentTorqueExactNm { get; }

    /// <inheritdoc cref="ModeDemand.AccelerationFactor"/>
    public double AccelerationFactor { get; }

    /// <inheritdoc cref="ModeDemand.BlockFactor"/>
    public double BlockFactor { get; }

    /// <inheritdoc cref="ModeDemand.SeverityFactor"/>
    public double SeverityFactor { get; }

    /// <summary>Periods of the wave, over all blocks.</summary>
    public double TestCycles { get; }

    public double TestHours { get; }

    /// <summary>The share of the damage that each level of <see cref="ServiceLoads.Spectrum"/> does.</summary>
    public IReadOnlyList<double> DamageByLevel { get; }

    /// <summary>The share of the damage that each phase does; null where the phases are not known.</summary>
    public ByPhase? DamageByPhase { get; }
}
