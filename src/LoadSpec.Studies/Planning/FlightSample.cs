using LoadSpec.Damage;
using LoadSpec.Spectra;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Planning;

/// <summary>
/// The flights of one surface as a sample of service. Each estimate takes how often each flight is drawn, so the bootstrap uses the
/// very estimate that the plan does.
/// </summary>
internal sealed class FlightSample
{
    private readonly double[] _hours;
    private readonly double[] _cycles;
    private readonly double[][] _damage;
    private readonly int[][] _bySeverity;
    private readonly double[] _weights;
    private readonly double? _percentile;

    /// <summary>Damage is in cycles at <paramref name="referenceNm"/>, which no load may pass by much if T^p is to stay finite.</summary>
    public FlightSample(CountedService service, Exponents exponents, double referenceNm)
    {
        int surface = service.Surface;
        List<FlightSummary> flights = [];
        foreach ((string? name, double share) in service.Fleet.Missions.Select(m => ((string?)m.Name, m.Share)).DefaultIfEmpty((null, 1)))
        {
            int start = flights.Count;
            flights.AddRange(service.Loads.Flights.Where(flight => name is null || flight.Mission == name));
            Missions.Add((start, flights.Count, share));
        }

        Flights = flights;
        _percentile = service.Fleet.SeverityPercentile;
        _hours = [.. flights.Select(flight => flight.Hours[surface])];
        _cycles = [.. flights.Select(flight => flight.Cycles[surface].Sum())];
        _weights = new double[flights.Count];
        _damage = [.. Enum.GetValues<FailureMode>().Select(mode =>
            flights.Select(flight => SurfaceTally.Spectrum(service.Bins, flight.Cycles[surface]).CyclesAt(referenceNm, exponents[mode]))
                .ToArray())];
        _bySeverity = [.. _damage.Select(damage =>
            _percentile is null
                ? []
                : Enumerable.Range(0, flights.Count).Where(i => _hours[i] > 0).OrderBy(i => damage[i] / _hours[i]).ToArray())];
    }

    public IReadOnlyList<FlightSummary> Flights { get; }

    /// <summary>The range of <see cref="Flights"/> that each mission has, and its share of the hours.</summary>
    public List<(int Start, int End, double Share)> Missions { get; } = [];

    /// <summary>
    /// The fewest flights with flight time in any mission. Logs from the ground alone show nothing of how flights differ.
    /// </summary>
    public int FewestFlown => Missions.Min(mission => _hours[mission.Start..mission.End].Count(hours => hours > 0));

    /// <summary>Each flight once.</summary>
    public int[] AsLogged => [.. Flights.Select(_ => 1)];

    /// <summary>Rates per flight hour; null where some mission has no hours among the flights drawn.</summary>
    public Rates? Estimate(int[] drawn)
    {
        double cycles = 0, pitting = 0, bending = 0;
        double[] pittingDamage = _damage[(int)FailureMode.Pitting], bendingDamage = _damage[(int)FailureMode.Bending];
        foreach ((int start, int end, double share) in Missions)
        {
            double hours = 0;
            for (int i = start; i < end; i++)
            {
                hours += drawn[i] * _hours[i];
            }

            if (hours == 0)
            {
                return null;
            }

            double perHour = share / hours;
            for (int i = start; i < end; i++)
            {
                double weight = _weights[i] = drawn[i] * perHour;
                cycles += weight * _cycles[i];
                pitting += weight * pittingDamage[i];
                bending += weight * bendingDamage[i];
            }
        }

        return new Rates(
            cycles, [pitting, bending], [AtPercentile(FailureMode.Pitting) ?? pitting, AtPercentile(FailureMode.Bending) ?? bending]);
    }

    /// <summary>Each flight's share of the mean damage.</summary>
    public double[] Shares(FailureMode mode)
    {
        double total = Estimate(AsLogged)!.Mean[(int)mode];
        return [.. _damage[(int)mode].Select((damage, i) => _weights[i] * damage / total)];
    }

    /// <summary>By nearest rank. Logs without flight time have no rate of their own, so their damage is spread over all hours.</summary>
    private double? AtPercentile(FailureMode mode)
    {
        if (_percentile is not { } percentile)
        {
            return null;
        }

        double[] damage = _damage[(int)mode];
        double flown = 0, grounded = 0;
        for (int i = 0; i < damage.Length; i++)
        {
            flown += _hours[i] > 0 ? _weights[i] : 0;
            grounded += _hours[i] > 0 ? 0 : _weights[i] * damage[i];
        }

        double left = flown * percentile / 100 * (1 - 1e-9), rate = 0;
        foreach (int i in _bySeverity[(int)mode])
        {
            rate = damage[i] / _hours[i];
            if ((left -= _weights[i]) <= 0)
            {
                break;
            }
        }

        return rate + grounded;
    }

    /// <summary>Per flight hour: cycles, and by mode the mean damage and the damage that the test is designed to.</summary>
    public sealed record Rates(double Cycles, double[] Mean, double[] Design)
    {
        public double Severity(FailureMode mode) => Design[(int)mode] / Mean[(int)mode];
    }
}
