using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>What service asks of a test in all of a request's modes. The one that needs the most periods governs.</summary>
public sealed class Demand
{
    private readonly double _frequencyHz;
    private readonly ServiceLoads _loads;
    private readonly LifeUnit _lifeUnit;

    // The modes to which the range of an S-N curve applies.
    private readonly IReadOnlyList<ModeDemand> _fatigue;

    /// <exception cref="TestRequestException">The request does not fit these loads.</exception>
    /// <exception cref="LoadSpecException">The loads hold no flight time, or no cycles.</exception>
    public Demand(ServiceLoads service, TestRequest request)
    {
        request.Check();
        CheckLoads(service, request);
        (_frequencyHz, _loads, _lifeUnit) = (request.FrequencyHz, service, request.Life.Unit);
        RequiredHours = request.Life.Required * service.HoursPer(request.Life.Unit);
        LoadApplications = AcceleratedTest.Applications(service.Spectrum.TotalCycles, service.Hours, RequiredHours, request.CountBasis);
        Service = new ServiceDamage(service, request, RequiredHours);
        Modes = [.. request.Modes.Select(ModeDemand (mode) => mode is PowerLaw law && request.Rule == DamageRule.Amplitude
            ? new BinnedDemand(law, service, request, LoadApplications)
            : new SummedDemand(mode, service, request, LoadApplications, Service))];
        _fatigue = Modes.Any(mode => mode.Mode is CycleMode) ? [.. Modes.Where(mode => mode.Mode is CycleMode)] : Modes;
        PowerLawLimitNm = _fatigue.Max(mode => mode.TorqueNm(AcceleratedTest.FewestFlankCycles, BlockProgramme.Constant));
    }

    /// <summary>The service that each specimen must stand for.</summary>
    public double RequiredHours { get; }

    /// <summary>N_test: the load applications of service in the required hours.</summary>
    public double LoadApplications { get; }

    /// <summary>What service does to each part.</summary>
    public ServiceDamage Service { get; }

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

    /// <summary>The hours if service were these flights and not the logged ones, in the same mix of missions.</summary>
    /// <param name="testTorqueNm">The test torque.</param>
    /// <param name="flights">Some of <see cref="ServiceLoads.Flights"/>, or others that were counted alike.</param>
    /// <returns>Null where they leave a mission without flight time, or the life without a measure.</returns>
    /// <exception cref="InvalidOperationException">The loads are a typed spectrum.</exception>
    public double? Hours(double testTorqueNm, IReadOnlyList<FlightLoads> flights)
    {
        ArgumentNullException.ThrowIfNull(flights);
        if (_loads.Flights.Count == 0)
        {
            throw new InvalidOperationException("These loads list no flights for others to stand in place of.");
        }

        if (new FlightSample(_loads, flight => flight.RecordedShare, null, flights).EachOnce() is not { } perHour)
        {
            return null;
        }

        double lifePerHour = _lifeUnit switch
        {
            LifeUnit.Hours => 1,
            LifeUnit.Cycles => perHour.Cycles,
            _ => perHour.Mean,
        };
        double periods = Modes.Max(mode => mode.Periods(testTorqueNm) * mode.RatioFor(flights));
        return lifePerHour > 0 ? AcceleratedTest.Hours(periods / (lifePerHour * _loads.HoursPer(_lifeUnit)), _frequencyHz) : null;
    }

    /// <summary>The test torque at which the governing mode needs this many periods.</summary>
    public double TorqueNm(double periods) => Modes.Max(mode => mode.TorqueNm(periods));

    /// <summary>The cycles at this torque that do the damage of service, by which the range of the power law is judged.</summary>
    internal double CyclesAt(double torqueNm) => _fatigue.Max(mode => mode.Periods(torqueNm, BlockProgramme.Constant));

    /// <summary>Whether the shaft would move at all in a test that is judged by its moves.</summary>
    internal static bool ClearsDeadband(ServiceLoads service, TestRequest request) =>
        !(service.HasAngle && service.StrokeFor(request) <= service.TravelDeadbandDeg / 2);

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

        if (request.Rule == DamageRule.Flank && !ClearsDeadband(service, request))
        {
            throw new TestRequestException($"surface \"{service.Name}\": a stroke of ±{Figures.Round(service.StrokeFor(request)!.Value)}° "
                + $"stays within the deadband of {Figures.Round(service.TravelDeadbandDeg)}°, so nothing would move. Raise stroke_deg, "
                + "or lower travel_deadband_deg.");
        }

        if (request.SeverityPercentile is not null && service.Flights.Count == 0)
        {
            throw new TestRequestException("A percentile of severity needs flights, and a typed spectrum has none. Remove it.");
        }
    }
}
