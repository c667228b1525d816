using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>
/// The flights of one actuator as a sample of service, in one mode. Each estimate takes how often each flight is drawn, so the bootstrap
/// uses the very estimate that the plan does.
/// </summary>
internal sealed class FlightSample
{
    private readonly IReadOnlyList<FlightLoads> _flights;
    private readonly int[] _positions;
    private readonly double[] _hours;
    private readonly double[] _cycles;
    private readonly double[] _damage;
    private readonly double[] _weights;
    private readonly int[] _bySeverity;
    private readonly double? _percentile;

    public FlightSample(
        ServiceLoads service, Func<FlightLoads, double> damage, double? percentile, IReadOnlyList<FlightLoads>? others = null)
    {
        (_flights, _percentile) = (others ?? service.Flights, percentile);
        int most = _flights.Count;
        (_positions, _hours, _cycles, _damage) = (new int[most], new double[most], new double[most], new double[most]);

        // Only their figures are held, as a fleet's flights may be read from a file one by one.
        foreach ((string? name, double share) in service.Missions.Select(m => ((string?)m.Name, m.Share)).DefaultIfEmpty((null, 1)))
        {
            int start = Count;
            for (int position = 0; position < most; position++)
            {
                if (_flights[position] is var flight && (name is null || flight.Mission == name))
                {
                    int i = Count++;
                    (_positions[i], _hours[i], _cycles[i], _damage[i]) = (position, flight.Hours, flight.Cycles.Sum(), damage(flight));
                    HasPeaks &= flight.PeakTorqueNm is not null;
                }
            }

            Missions.Add((start, Count, share));
        }

        _weights = new double[Count];
        _bySeverity = percentile is null
            ? []
            : [.. Enumerable.Range(0, Count).Where(i => _hours[i] > 0).OrderBy(i => _damage[i] / _hours[i])];
    }

    /// <summary>How many flights it has. They are numbered mission by mission.</summary>
    public int Count { get; }

    /// <summary>Whether each flight's peak torque is known.</summary>
    public bool HasPeaks { get; } = true;

    /// <summary>Where each flight stands in the list that was sampled.</summary>
    public ReadOnlySpan<int> Positions => _positions.AsSpan(0, Count);

    /// <summary>Of each flight.</summary>
    public ReadOnlySpan<double> Damage => _damage.AsSpan(0, Count);

    /// <summary>The range of flights that each mission has, and its share of the hours.</summary>
    public List<(int Start, int End, double Share)> Missions { get; } = [];

    /// <summary>
    /// The fewest flights with flight time in any mission. Logs from the ground alone show nothing of how flights differ.
    /// </summary>
    public int FewestFlown => Missions.Min(mission => _hours[mission.Start..mission.End].Count(hours => hours > 0));

    public FlightLoads Flight(int number) => _flights[_positions[number]];

    public double HoursOf(int start, int end) => _hours[start..end].Sum();

    /// <summary>The estimate from each flight once.</summary>
    public Rates AsLogged() => EachOnce()
        ?? throw new TestRequestException("The loads list no flight with flight time for some mission, so they cannot be sampled.");

    /// <summary>The same; null where some mission has no hours.</summary>
    public Rates? EachOnce() => Estimate([.. Enumerable.Repeat(1, Count)]);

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
        return [.. _damage.Take(Count).Select((damage, i) => total > 0 ? _weights[i] * damage / total : 0)];
    }

    /// <summary>By nearest rank. Logs without flight time have no rate of their own, so their damage is spread over all hours.</summary>
    private double AtPercentile(double percentile)
    {
        double flown = 0, grounded = 0;
        for (int i = 0; i < Count; i++)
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
