using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>
/// The flights of one actuator as a sample of service, in one mode. Each estimate takes how often each flight is drawn, so the bootstrap
/// uses the very estimate that the plan does.
/// </summary>
internal sealed class FlightSample
{
    private readonly double[] _hours;
    private readonly double[] _cycles;
    private readonly double[] _damage;
    private readonly double[] _weights;
    private readonly int[] _bySeverity;
    private readonly double? _percentile;

    public FlightSample(
        ServiceLoads service, Func<FlightLoads, double> damage, double? percentile, IReadOnlyList<FlightLoads>? others = null)
    {
        List<FlightLoads> flights = [];
        foreach ((string? name, double share) in service.Missions.Select(m => ((string?)m.Name, m.Share)).DefaultIfEmpty((null, 1)))
        {
            int start = flights.Count;
            flights.AddRange((others ?? service.Flights).Where(flight => name is null || flight.Mission == name));
            Missions.Add((start, flights.Count, share));
        }

        Flights = flights;
        _percentile = percentile;
        _hours = [.. flights.Select(flight => flight.Hours)];
        _cycles = [.. flights.Select(flight => flight.Cycles.Sum())];
        _damage = [.. flights.Select(damage)];
        _weights = new double[flights.Count];
        _bySeverity = percentile is null
            ? []
            : [.. Enumerable.Range(0, flights.Count).Where(i => _hours[i] > 0).OrderBy(i => _damage[i] / _hours[i])];
    }

    /// <summary>Mission by mission.</summary>
    public IReadOnlyList<FlightLoads> Flights { get; }

    /// <summary>Of each flight.</summary>
    public ReadOnlySpan<double> Damage => _damage;

    /// <summary>The range of <see cref="Flights"/> that each mission has, and its share of the hours.</summary>
    public List<(int Start, int End, double Share)> Missions { get; } = [];

    /// <summary>
    /// The fewest flights with flight time in any mission. Logs from the ground alone show nothing of how flights differ.
    /// </summary>
    public int FewestFlown => Missions.Min(mission => _hours[mission.Start..mission.End].Count(hours => hours > 0));

    /// <summary>The estimate from each flight once.</summary>
    public Rates AsLogged() => EachOnce()
        ?? throw new TestRequestException("The loads list no flight with flight time for some mission, so they cannot be sampled.");

    /// <summary>The same; null where some mission has no hours.</summary>
    public Rates? EachOnce() => Estimate([.. Flights.Select(_ => 1)]);

    /// <summary>Null where some mission has no hours among the flights drawn.</summary>
    public Rates? Estimate(int[] drawn)
    {
        double cycles = 0, damage = 0;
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
                damage += weight * _damage[i];
            }
        }

        return new Rates(cycles, damage, _percentile is { } percentile ? AtPercentile(percentile) : damage);
    }

    /// <summary>Each flight's share of the mean damage.</summary>
    public double[] Shares()
    {
        double total = AsLogged().Mean;
        return [.. _damage.Select((damage, i) => total > 0 ? _weights[i] * damage / total : 0)];
    }

    /// <summary>By nearest rank. Logs without flight time have no rate of their own, so their damage is spread over all hours.</summary>
    private double AtPercentile(double percentile)
    {
        double flown = 0, grounded = 0;
        for (int i = 0; i < _damage.Length; i++)
        {
            if (_hours[i] > 0)
            {
                flown += _weights[i];
            }
            else
            {
                grounded += _weights[i] * _damage[i];
            }
        }

        double left = flown * percentile / 100 * (1 - 1e-9), rate = 0;
        foreach (int i in _bySeverity)
        {
            rate = _damage[i] / _hours[i];
            left -= _weights[i];
            if (left <= 0)
            {
                break;
            }
        }

        return rate + grounded;
    }

    /// <summary>Per flight hour: the cycles, the mean damage, and the damage that the test is designed to.</summary>
    public sealed record Rates(double Cycles, double Mean, double Design)
    {
        public double Severity => Mean > 0 ? Design / Mean : 1;
    }
}
