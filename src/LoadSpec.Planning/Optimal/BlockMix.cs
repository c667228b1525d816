namespace LoadSpec.Planning;

/// <summary>One side of one part in the linear programme.</summary>
/// <param name="Part">Its name.</param>
/// <param name="PerHour">What an hour of each candidate does to it.</param>
/// <param name="Required">The damage that it must get; 0 for a side that does not count.</param>
/// <param name="Larger">The damage of the part's larger side, to which the cap applies.</param>
internal sealed record MixRow(string Part, double[] PerHour, double Required, double Larger);

/// <summary>The hours of each candidate that give every part its damage soonest, and none more than a cap.</summary>
internal sealed class BlockMix
{
    // The second solve may use this much more time to lower the overtest.
    private const double SpareTime = 1e-6;

    // A candidate cannot prove a side to which it gives less than this, while it gives another part all its damage.
    private const double LeastEffect = 1e-8;

    private const double NegligibleShare = 1e-5;

    // The unknowns are not hours, but the multiples of its damage that each candidate gives the part that it tests hardest.
    private readonly double[] _hoursPerUnit;
    private readonly double[] _costs;
    private readonly List<(string Part, double[] Shares)> _needs = [];
    private readonly (string Part, double[] Shares)[] _caps;

    /// <exception cref="TestRequestException">No mix was found.</exception>
    public BlockMix(IReadOnlyList<MixRow> rows, int candidates, double maxOvertest)
    {
        _hoursPerUnit = [.. Enumerable.Range(0, candidates).Select(j => HoursToCover(rows, j))];
        double quickestH = _hoursPerUnit.Where(hours => hours > 0).DefaultIfEmpty(1).Min();
        _costs = [.. _hoursPerUnit.Select(hours => hours / quickestH)];
        _caps = [.. rows.Select(row => (row.Part, SharesOf(row, row.Larger)))];
        foreach (MixRow row in rows.Where(row => row.Required > 0))
        {
            double[] shares = SharesOf(row, row.Required);
            if (shares.Any(share => share > LeastEffect))
            {
                _needs.Add((row.Part, shares));
            }
            else if (!Unproved.Contains(row.Part))
            {
                Unproved.Add(row.Part);
            }
        }

        Cap = maxOvertest;
        double[]? shortest = Simplex.Minimise(_costs, Constraints(without: null));
        if (shortest is null)
        {
            Cap = 1.1 * LeastCap();
            shortest = Simplex.Minimise(_costs, Constraints(without: null)) ?? throw NoMix();
        }

        double[] mix = Tidied(LeastOvertest(shortest));
        ShortestH = HoursOf(shortest);
        Hours = [.. mix.Zip(_hoursPerUnit, (units, hours) => units * hours)];
        AboveCap = [.. _caps.Where(row => Simplex.Dot(row.Shares, mix) > maxOvertest * (1 + 1e-4)).Select(row => row.Part).Distinct()];
        (LimitingPart, HoursWithout) = Limit(shortest);
    }

    /// <summary>For each candidate.</summary>
    public double[] Hours { get; }

    public double ShortestH { get; }

    /// <summary>The cap that was asked for or, where that cannot be met, 1.1 times the least that can.</summary>
    public double Cap { get; }

    /// <summary>The parts that get more than the cap that was asked for.</summary>
    public string[] AboveCap { get; }

    /// <summary>The parts with a side that no candidate damages.</summary>
    public List<string> Unproved { get; } = [];

    /// <summary>The part without which the mix would be shortest, the first on a tie; null where no part can be proved.</summary>
    public string? LimitingPart { get; }

    public double? HoursWithout { get; }

    /// <summary>0 for a candidate that does nothing.</summary>
    private static double HoursToCover(IReadOnlyList<MixRow> rows, int candidate)
    {
        double hours = 1 / rows.Select(row => row.PerHour[candidate] / row.Larger).DefaultIfEmpty().Max();
        return double.IsFinite(hours) ? hours : 0;
    }

    private static TestRequestException NoMix() =>
        new("no programme gives every part its damage. Raise torque_nm, or take out the part whose law differs most from the others.");

    private double[] SharesOf(MixRow row, double damage) =>
        [.. row.PerHour.Zip(_hoursPerUnit, (perHour, hours) => perHour * hours / damage)];

    private double HoursOf(double[] mix) => Simplex.Dot(_hoursPerUnit, mix);

    private List<Constraint> Constraints(string? without) =>
    [
        .. _needs.Where(row => row.Part != without).Select(row => Constraint.AtLeast(row.Shares, 1)),
        .. _caps.Select(row => new Constraint(row.Shares, Cap)),
    ];

    /// <summary>The cap is one more unknown. The others cost a trace each, as costs that tie at 0 would stall the solver.</summary>
    private double LeastCap()
    {
        double[] costs = [.. _costs.Select((_, j) => 1e-8 * (1 + ((double)j / _costs.Length))), 1];
        List<Constraint> constraints =
        [
            .. _needs.Select(row => Constraint.AtLeast([.. row.Shares, 0], 1)),
            .. _caps.Select(row => new Constraint([.. row.Shares, -1], 0)),
        ];
        return (Simplex.Minimise(costs, constraints) ?? throw NoMix())[^1];
    }

    /// <summary>Of the mixes that take as long, the one with the least damage in all.</summary>
    private double[] LeastOvertest(double[] shortest)
    {
        double hours = HoursOf(shortest);
        double[] damage = [.. _costs.Select((_, j) => _caps.Sum(row => row.Shares[j]))];

        // A candidate that would take a billion times as long can have no part in it, and would spoil the solver's tolerances.
        double[] time = [.. _hoursPerUnit.Select(perUnit => Math.Min(perUnit / hours, 1e9))];
        double[]? mix = hours > 0 ? Simplex.Minimise(damage, [.. Constraints(without: null), new(time, 1 + SpareTime)]) : null;
        return mix is not null && HoursOf(mix) <= hours * (1 + (2 * SpareTime)) ? mix : shortest;
    }

    /// <summary>Drops the slivers that the spare time buys, and lengthens the rest to make up for them.</summary>
    private double[] Tidied(double[] mix)
    {
        double[] kept = [.. mix.Select((units, j) => _needs.Any(row => row.Shares[j] * units > NegligibleShare) ? units : 0)];
        double least = _needs.Select(row => Simplex.Dot(row.Shares, kept)).Append(1).Min();
        return [.. kept.Select(units => units / least)];
    }

    private (string? Part, double? Hours) Limit(double[] shortest)
    {
        (string? Part, double? Hours) best = (null, null);
        foreach (IGrouping<string, double[]> part in _needs.GroupBy(row => row.Part, row => row.Shares))
        {
            // A part that gets more than it needs costs no time.
            bool binds = part.Any(shares => Simplex.Dot(shares, shortest) < 1 + 1e-6);
            double hours = HoursOf((binds ? Simplex.Minimise(_costs, Constraints(without: part.Key)) : null) ?? shortest);
            if (best.Hours is null || hours < best.Hours * (1 - 1e-7))
            {
                best = (part.Key, hours);
            }
        }

        return best;
    }
}
