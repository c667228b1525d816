using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>What service asks of a test in all of a request's modes. The one that needs the most periods governs.</summary>
public sealed class Demand
{
    private readonly double _frequencyHz;

    /// <exception cref="TestRequestException">The request does not fit these loads.</exception>
    /// <exception cref="LoadSpecException">The loads hold no flight time, or no cycles.</exception>
    public Demand(ServiceLoads service, TestRequest request)
    {
        request.Check();
        CheckLoads(service, request);
        _frequencyHz = request.FrequencyHz;
        RequiredHours = request.Life.Required * service.HoursPer(request.Life.Unit);
        LoadApplications = AcceleratedTest.Applications(service.Spectrum.TotalCycles, service.Hours, RequiredHours, request.CountBasis);
        Modes = [.. request.Modes.Select(mode => ModeDemand.Of(mode, service, request, LoadApplications))];
        PowerLawLimitNm = Modes.Max(mode => mode.TorqueNm(AcceleratedTest.FewestFlankCycles, BlockProgramme.Constant));
    }

    /// <summary>The service that each specimen must stand for.</summary>
    public double RequiredHours { get; }

    /// <summary>N_test: the load applications of service in the required hours.</summary>
    public double LoadApplications { get; }

    /// <summary>In the request's order.</summary>
    public IReadOnlyList<ModeDemand> Modes { get; }

    /// <summary>
    /// The highest test torque within the power law's range. The range is one of stress, so the lower blocks of a programme, which add
    /// cycles, do not move it.
    /// </summary>
    public double PowerLawLimitNm { get; }

    public bool IsWithinPowerLaw(double testTorqueNm) => testTorqueNm <= PowerLawLimitNm * (1 + 1e-12);

    /// <summary>The first on a tie.</summary>
    public ModeDemand Governing(double testTorqueNm) => Modes.MaxBy(mode => mode.Periods(testTorqueNm))!;

    public double Periods(double testTorqueNm) => Modes.Max(mode => mode.Periods(testTorqueNm));

    public double Hours(double testTorqueNm) => AcceleratedTest.Hours(Periods(testTorqueNm), _frequencyHz);

    /// <summary>The test torque at which the governing mode needs this many periods.</summary>
    public double TorqueNm(double periods) => Modes.Max(mode => mode.TorqueNm(periods));

    private static void CheckLoads(ServiceLoads service, TestRequest request)
    {
        if (!(service.Hours > 0))
        {
            throw new LoadSpecException($"surface \"{service.Name}\": its channel was never sampled in flight, so its cycles stand for no "
                + "time. Check the channel and its clean-up.");
        }

        if (!(service.Spectrum.LargestNm > 0))
        {
            throw new LoadSpecException($"surface \"{service.Name}\": it has no load cycles, so no test follows. Check its channel, "
                + "gate_nm and ground, or remove the surface.");
        }

        if (request.SeverityPercentile is not null && service.Flights.Count == 0)
        {
            throw new TestRequestException("A percentile of severity needs flights, and a typed spectrum has none. Remove it.");
        }
    }
}
