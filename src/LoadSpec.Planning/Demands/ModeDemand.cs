using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>What service asks of a fully reversed test in one mode, at any test torque.</summary>
public abstract class ModeDemand
{
    private double? _binnedDamage;

    private protected ModeDemand(DamageMode mode, ServiceLoads service, TestRequest request, double loadApplications) =>
        (Mode, Service, Request, MeanApplications) = (mode, service, request, loadApplications);

    public DamageMode Mode { get; }

    /// <summary>The part that sets the periods, the first on a tie; null where they come from the bins.</summary>
    public virtual string? GovernedBy => null;

    /// <summary>Damage per hour at the request's percentile of flights, over the mean; 1 without a percentile.</summary>
    public double SeverityFactor => LoadApplications / MeanApplications;

    /// <summary>N_test, times the severity.</summary>
    internal double LoadApplications => Request.SeverityPercentile is null ? MeanApplications : MeanApplications * Logged.Severity;

    internal FlightSample Sample => field ??= new(Service, DamageOf, Request.SeverityPercentile);

    private protected ServiceLoads Service { get; }

    private protected TestRequest Request { get; }

    private protected double MeanApplications { get; }

    private FlightSample.Rates Logged => field ??= Sample.AsLogged();

    /// <summary>The torque at which the cycles of service would do their damage if all were alike.</summary>
    public double EquivalentTorqueNm() => EquivalentTorqueNm(1);

    /// <summary>The damage of the test's mean period over that of one at the test torque; 1 for a test of one block.</summary>
    public abstract double BlockFactor(double testTorqueNm);

    /// <summary>The damage of the test's mean period over that of a mean cycle of service. Infinite where that does none.</summary>
    public double AccelerationFactor(double testTorqueNm) => AccelerationFactor(testTorqueNm, Request.Blocks);

    /// <summary>N_test / (2·AF): a period of the wave is two load applications.</summary>
    public double Periods(double testTorqueNm) => Periods(testTorqueNm, Request.Blocks);

    /// <summary>The test torque that needs this many periods.</summary>
    public double TorqueNm(double periods) => TorqueNm(periods, Request.Blocks);

    /// <summary>The share of the damage that each of <see cref="ServiceLoads.Flights"/> does.</summary>
    public IReadOnlyList<double> FlightShares()
    {
        if (Service.Flights.Count == 0)
        {
            return [];
        }

        double[] bySample = Sample.Shares(), shares = new double[Service.Flights.Count];
        for (int i = 0; i < bySample.Length; i++)
        {
            shares[Sample.Positions[i]] = bySample[i];
        }

        return shares;
    }

    internal double Periods(double testTorqueNm, BlockProgramme programme) =>
        LoadApplications / (2 * AccelerationFactor(testTorqueNm, programme));

    /// <summary>The share of the damage that a part of the spectrum does, with its cycles taken as fully reversed.</summary>
    internal double ShareOf(LoadSpectrum part)
    {
        if (Mode with { ReferenceNm = Service.Spectrum.LargestNm } is not CycleMode mode)
        {
            return 0;
        }

        _binnedDamage ??= Service.Spectrum.Damage(mode);
        return _binnedDamage > 0 ? part.Damage(mode) / _binnedDamage.Value : 0;
    }

    /// <summary>Of a phase that is known.</summary>
    internal virtual double ShareOf(Phase phase) => ShareOf(Service.In(phase)!);

    /// <summary>The share of the unbinned damage that one cycle does; null where that is not known.</summary>
    internal abstract double? ShareOf(LargeCycle cycle, double weight);

    /// <summary>The periods with another way of counting, over those planned; null where it makes no difference or is not known.</summary>
    internal abstract double? RatioFor(CountingVariant variant);

    /// <summary>The same for the same required hours of other flights, among which each mission has hours.</summary>
    internal virtual double RatioFor(IReadOnlyList<FlightLoads> flights) =>
        Logged.Design > 0 ? RatesOf(flights).Design / Logged.Design : 1;

    /// <summary>The same for the unbinned cycles.</summary>
    internal virtual double? UnbinnedRatio() => null;

    internal abstract double? UnbinnedEquivalentTorqueNm();

    /// <summary>For a service whose mean cycle does <paramref name="damageRatio"/> times the damage.</summary>
    internal abstract double EquivalentTorqueNm(double damageRatio);

    internal abstract double TorqueNm(double periods, BlockProgramme programme);

    private protected FlightSample.Rates RatesOf(IReadOnlyList<FlightLoads> flights) =>
        new FlightSample(Service, DamageOf, Request.SeverityPercentile, flights).AsLogged();

    private protected abstract double AccelerationFactor(double testTorqueNm, BlockProgramme programme);

    /// <summary>In a unit of this mode's own.</summary>
    private protected abstract double DamageOf(FlightLoads flight);
}
