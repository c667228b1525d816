using LoadSpec.Damage;
using LoadSpec.Phases;

namespace LoadSpec.Planning;

/// <summary>The fixed wave that one damage mode needs, at the planned torque.</summary>
public sealed class PlannedMode
{
    internal PlannedMode(ModeDemand demand, ServiceLoads service, double torqueNm, double frequencyHz)
    {
        Mode = demand.Mode;
        GovernedBy = demand.GovernedBy;
        EquivalentTorqueNm = demand.EquivalentTorqueNm();
        EquivalentTorqueExactNm = demand.UnbinnedEquivalentTorqueNm();
        AccelerationFactor = demand.AccelerationFactor(torqueNm);
        BlockFactor = demand.BlockFactor(torqueNm);
        SeverityFactor = demand.SeverityFactor;
        TestCycles = demand.Periods(torqueNm);
        TestHours = AcceleratedTest.Hours(TestCycles, frequencyHz);

        LoadSpectrum spectrum = service.Spectrum;
        DamageByLevel = [.. spectrum.TorquesNm.Select((levelNm, i) => demand.ShareOf(new LoadSpectrum([levelNm], [spectrum.Cycles[i]])))];
        DamageByPhase = service.In(Phase.Ground) is null ? null : ByPhase.Of(demand.ShareOf);
    }

    public DamageMode Mode { get; }

    /// <inheritdoc cref="ModeDemand.GovernedBy"/>
    public string? GovernedBy { get; }

    /// <summary>The test is planned on this one. Under the amplitude rule it is from the upper edges of the bins.</summary>
    public double EquivalentTorqueNm { get; }

    /// <summary>From the unbinned cycles; null where they were not counted for this mode.</summary>
    public double? EquivalentTorqueExactNm { get; }

    /// <inheritdoc cref="ModeDemand.AccelerationFactor(double)"/>
    public double AccelerationFactor { get; }

    /// <inheritdoc cref="ModeDemand.BlockFactor"/>
    public double BlockFactor { get; }

    /// <inheritdoc cref="ModeDemand.SeverityFactor"/>
    public double SeverityFactor { get; }

    /// <summary>Periods of the wave, over all blocks.</summary>
    public double TestCycles { get; }

    public double TestHours { get; }

    /// <summary>The share of the damage that each level of <see cref="ServiceLoads.Spectrum"/> does, as fully reversed cycles.</summary>
    public IReadOnlyList<double> DamageByLevel { get; }

    /// <summary>The share of the damage that each phase does; null where the phases are not known.</summary>
    public ByPhase? DamageByPhase { get; }
}
