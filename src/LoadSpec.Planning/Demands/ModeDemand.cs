using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>What service asks of a fully reversed test in one mode, at any test torque.</summary>
public abstract class ModeDemand
{
    private protected ModeDemand(DamageMode mode, ServiceLoads service, TestRequest request, double loadApplications) =>
        (Mode, Service, Request, MeanApplications) = (mode, service, request, loadApplications);

    public DamageMode Mode { get; }

    /// <summary>Damage per hour at the request's percentile of flights, over the mean; 1 without a percentile.</summary>
    public double SeverityFactor => LoadApplications / MeanApplications;

    /// <summary>N_test, times the severity.</summary>
    internal double LoadApplications => Request.SeverityPercentile is null ? MeanApplications : MeanApplications * Logged.Severity;

    internal FlightSample Sample => field ??= new(Service, DamageOf, Request.SeverityPercentile);

    private protected ServiceLoads Service { get; }

    private protected TestRequest Request { get; }

    private double MeanApplications { get; }

    private FlightSample.Rates Logged => field ??= Sample.AsLogged();

    private TorqueBins Bins => field ??= Service.Design!.Bins;

    /// <summary>The torque at which the cycles of service would do their damage if all were alike.</summary>
    public double EquivalentTorqueNm() => EquivalentTorqueNm(1);

    /// <summary>The damage of the test's mean period over that of one at the test torque; 1 for a test of one block.</summary>
    public abstract double BlockFactor(double testTorqueNm);

    /// <summary>The damage of the test's mean period over that of a mean cycle of service.</summary>
    public abstract double AccelerationFactor(double testTorqueNm);

    /// <summary>N_test / (2·AF): a period of the wave is two load applications.</summary>
    public double Periods(double testTorqueNm) => LoadApplications / (2 * AccelerationFactor(testTorqueNm));

    /// <summary>The test torque that needs this many periods.</summary>
    public double TorqueNm(double periods) => TorqueNm(periods, Request.Blocks);

    /// <summary>The share of the damage that each of <see cref="ServiceLoads.Flights"/> does.</summary>
    public IReadOnlyList<double> FlightShares()
    {
        if (Service.Flights.Count == 0)
        {
            return [];
        }

        var shares = new Dictionary<FlightLoads, double>(ReferenceEqualityComparer.Instance);
        foreach ((FlightLoads flight, double share) in Sample.Flights.Zip(Sample.Shares()))
        {
            shares[flight] = share;
        }

        return [.. Service.Flights.Select(flight => shares[flight])];
    }

    internal static ModeDemand Of(DamageMode mode, ServiceLoads service, TestRequest request, double loadApplications) =>
        mode is PowerLaw law
            ? new PowerLawDemand(law, service, request, loadApplications)
            : new CurveDemand(mode, service, request, loadApplications);

    /// <summary>In a unit of this mode's own.</summary>
    internal abstract double DamageOf(LoadSpectrum spectrum);

    /// <summary>In the same unit, the damage of service from its unbinned cycles; null where that was not counted.</summary>
    internal virtual double? UnbinnedDamage() => null;

    internal virtual double? UnbinnedEquivalentTorqueNm() => null;

    /// <summary>The share of the unbinned damage that one cycle does.</summary>
    internal virtual double? ShareOf(LargeCycle cycle, double weight) => null;

    /// <summary>For a service whose mean cycle does <paramref name="damageRatio"/> times the damage.</summary>
    internal abstract double EquivalentTorqueNm(double damageRatio);

    internal abstract double TorqueNm(double periods, BlockProgramme programme);

    private double DamageOf(FlightLoads flight) => DamageOf(Bins.Spectrum(flight.Cycles));
}
