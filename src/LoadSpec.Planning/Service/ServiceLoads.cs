using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;
using LoadSpec.Torque;

namespace LoadSpec.Planning;

/// <summary>The loads that one actuator sees in service: counted from logs, or typed in a table.</summary>
public sealed class ServiceLoads
{
    private readonly Dictionary<string, double> _weights = [];
    private readonly IReadOnlyDictionary<Phase, LoadSpectrum>? _typedPhases;

    /// <summary>A typed spectrum, whose cycles are fully reversed.</summary>
    /// <param name="spectrum">By rising torque.</param>
    /// <param name="hours">The flight time that it stands for.</param>
    public ServiceLoads(LoadSpectrum spectrum, double hours)
        : this(spectrum, hours, null)
    {
    }

    /// <summary>The same, with its part in each phase.</summary>
    public ServiceLoads(LoadSpectrum spectrum, double hours, IReadOnlyDictionary<Phase, LoadSpectrum>? phases)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(hours);
        if (!spectrum.TorquesNm.SequenceEqual(spectrum.TorquesNm.Order()))
        {
            throw new ArgumentException("List the torques of a spectrum in rising order.", nameof(spectrum));
        }

        (Spectrum, Hours, _typedPhases) = (spectrum, hours, phases);
    }

    /// <summary>Logs as they were flown. <see cref="CountedLoads.Merge"/> joins several.</summary>
    public ServiceLoads(CountedLoads loads)
    {
        Logged = Design = loads;
        (Hours, Flights) = (loads.Hours, loads.Flights);
        Spectrum = OnEveryBin(Design);
    }

    /// <summary>Logs weighted into a mix of missions, whose shares add up to 1.</summary>
    /// <param name="missions">Each with a name of its own, and with flight time.</param>
    public ServiceLoads(IReadOnlyList<Mission> missions)
        : this(missions, [.. missions.SelectMany(mission => mission.Loads.Flights.Select(one => one with { Mission = mission.Name }))])
    {
    }

    /// <summary>The same, with the flights of all missions in an order of your own, each marked with its mission.</summary>
    public ServiceLoads(IReadOnlyList<Mission> missions, IReadOnlyList<FlightLoads> flights)
    {
        bool isMix = Math.Abs(missions.Sum(mission => mission.Share) - 1) <= 1e-6
            && missions.All(mission => mission.Share > 0 && mission.Loads.Hours > 0)
            && missions.DistinctBy(mission => mission.Name).Count() == missions.Count;
        if (!isMix)
        {
            throw new ArgumentException("Each mission needs a name of its own and flight time, and the shares must add up to 1.");
        }

        Missions = missions;
        Flights = flights;
        Logged = SumOfMissions(_ => 1);
        Hours = Logged.Hours;
        _weights = missions.ToDictionary(mission => mission.Name, mission => mission.Share * Hours / mission.Loads.Hours);
        Design = SumOfMissions(WeightOf);
        Spectrum = OnEveryBin(Design);
    }

    /// <summary>The surface, for messages.</summary>
    public string Name { get; init; } = "actuator";

    /// <summary>How the torque was worked out, where that is known.</summary>
    public TorqueModel? Model { get; init; }

    /// <summary>The shaft's angle at full deflection. Without it, a test's stroke is by default the largest logged angle.</summary>
    public double? FullStrokeDeg { get; init; }

    /// <summary>The flight time that the cycles stand for.</summary>
    public double Hours { get; }

    /// <summary>What a test is planned on: the cycles that <see cref="Hours"/> would hold in the mix of missions.</summary>
    public LoadSpectrum Spectrum { get; }

    /// <summary>All the logs, each counted once. Null for a typed spectrum.</summary>
    public CountedLoads? Logged { get; }

    /// <summary>The same hours, with each mission at its share of them. Null for a typed spectrum.</summary>
    public CountedLoads? Design { get; }

    /// <summary>None where the logs count as they were flown.</summary>
    public IReadOnlyList<Mission> Missions { get; } = [];

    /// <summary>In a study of thousands, each read gives a new instance: tell flights apart by their log and number.</summary>
    public IReadOnlyList<FlightLoads> Flights { get; } = [];

    /// <summary>The flights in <see cref="Hours"/>, each by its weight and the share of it that was recorded.</summary>
    public double RecordedFlights => Flights.Sum(flight => WeightOf(flight.Mission) * flight.RecordedShare);

    /// <summary>The top of the regular bins; in a typed spectrum, its highest torque.</summary>
    public double MaxTorqueNm => Logged?.MaxTorqueNm ?? Spectrum.TorquesNm.DefaultIfEmpty().Max();

    /// <summary>The least and the greatest torque. Where only the peak is known, it is taken to have both signs.</summary>
    public Extremes TorqueRangeNm => Logged?.TorqueRangeNm ?? new Extremes(-PeakNm, PeakNm);

    /// <summary>Whether the shaft's angle was logged.</summary>
    public bool HasAngle => Logged?.PositiveTravelDeg is not null;

    /// <summary>The backlash that the logs were counted with, which a test's moves lose too.</summary>
    public double TravelDeadbandDeg => HasAngle ? Logged!.Counting.TravelDeadbandDeg : 0;

    private double PeakNm => Logged?.PeakTorqueNm ?? Spectrum.LargestNm;

    /// <summary>How many times a logged hour of the mission counts in <see cref="Design"/>.</summary>
    public double WeightOf(string? mission) => _weights.GetValueOrDefault(mission ?? "", 1);

    /// <summary>The part of <see cref="Spectrum"/> in one phase; null where the phases are not known.</summary>
    public LoadSpectrum? In(Phase phase) => Design?.Spectrum(phase) ?? _typedPhases?[phase];

    /// <summary>The stroke of a test: its own, or else the full one, or else the largest logged angle.</summary>
    internal double? StrokeFor(TestRequest request) =>
        request.StrokeDeg ?? FullStrokeDeg ?? (Logged?.PeakAngleDeg is > 0 and double peakDeg ? peakDeg : null);

    /// <summary>The flight hours of one unit of life, at the logged rate.</summary>
    internal double HoursPer(LifeUnit unit)
    {
        if (unit == LifeUnit.Flights && !(RecordedFlights > 0))
        {
            throw new TestRequestException("life: a life in flights needs flights, and this spectrum has none. Give the life in hours.");
        }

        return unit switch
        {
            LifeUnit.Hours => 1,
            LifeUnit.Cycles => Hours / Spectrum.TotalCycles,
            _ => Hours / RecordedFlights,
        };
    }

    /// <summary>With a level for every regular bin, and for every higher one that the torque reached.</summary>
    private static LoadSpectrum OnEveryBin(CountedLoads loads)
    {
        IReadOnlyList<double> cycles = loads.Cycles();
        int bins = Math.Max(loads.Counting.Bins, Math.Max(cycles.Count, loads.SecondsAtLevel.Count));
        return loads.Bins.Spectrum([.. Enumerable.Range(0, bins).Select(cycles.ElementAtOrDefault)]);
    }

    /// <summary>By name, so that the order in which the missions are given changes no sum.</summary>
    private CountedLoads SumOfMissions(Func<string, double> weight)
    {
        var sum = new LoadSum();
        foreach (Mission mission in Missions.OrderBy(mission => mission.Name, StringComparer.Ordinal))
        {
            sum.Add(mission.Loads, weight(mission.Name));
        }

        return sum.ToLoads() with { Flights = Flights };
    }
}
