using System.Runtime.CompilerServices;

namespace LoadSpec.Phases;

/// <summary>A climb (direction 1) or descent (−1) between two points of a trace.</summary>
internal readonly record struct Move(int First, int Last, int Direction);

/// <summary>
/// The points between two moves, perhaps only one. <paramref name="Before"/> and <paramref name="After"/> are those moves, with
/// direction 0 at an end of the trace.
/// </summary>
internal readonly record struct Level(int First, int Last, Move Before, Move After)
{
    public bool IsValley => Before.Direction <= 0 && After.Direction >= 0;

    public bool IsPeak => Before.Direction > 0 && After.Direction < 0;

    public bool IsAtAnEnd => Before.Direction == 0 || After.Direction == 0;
}

/// <summary>
/// An altitude trace as climbs and descents with levels between them. Drift and taxiway slopes are too slow to be either.
/// </summary>
internal sealed class AltitudeProfile
{
    /// <summary>50 ft/min: above taxiing at 20 kt on a 2 % slope, and below a multicopter's last metres.</summary>
    private const double SlowestMoveMps = 0.25;

    /// <summary>A shorter pause is part of its climb or descent.</summary>
    private const double ShortestLevelS = 20;

    public AltitudeProfile(Trace altitude)
    {
        Altitude = altitude;
        (LowestM, HighestM) = altitude.Extremes(0, altitude.Last);

        // Sloping runways and the pressure dip at rotation grow with the aircraft, as does the height that it flies at.
        double rangeM = HighestM - LowestM;
        SmallestMoveM = Math.Max(SmallestSeenM, Math.Max(Math.Min(0.08 * rangeM, 30), Math.Min(0.03 * rangeM, 60)));
        Move before = default;
        foreach (Move move in FindMoves(1).Concat(FindMoves(-1)).OrderBy(move => move.First))
        {
            if (move.Last > before.Last)
            {
                Move after = move with { First = Math.Max(move.First, before.Last) };
                Levels.Add(new Level(before.Last, after.First, before, after));
                before = after;
            }
        }

        Levels.Add(new Level(before.Last, altitude.Last, before, default));
    }

    public Trace Altitude { get; }

    public double LowestM { get; }

    public double HighestM { get; }

    public double SmallestMoveM { get; }

    /// <summary>In time order, at least one.</summary>
    public List<Level> Levels { get; } = [];

    /// <summary>The least that stands out from the altimeter's own scatter.</summary>
    private double SmallestSeenM => 12 + (1.2 * Altitude.Scatter);

    public double DurationS(Level level) => Altitude.TimesS[level.Last] - Altitude.TimesS[level.First];

    public double AltitudeM(Level level) => Altitude.Median(level.First, level.Last);

    /// <summary>Where a climb leaves the runway or a descent meets it: the rate there is a third of that just above.</summary>
    public int Foot(Move move)
    {
        Points x = Altitude.Values;
        (int foot, int top) = move.Direction > 0 ? (move.First, move.Last) : (move.Last, move.First);
        double riseM = Math.Min(x[top] - x[foot], 2 * SmallestMoveM);
        int middle = foot, above = foot;
        for (; above != top && x[above] - x[foot] < riseM; above += move.Direction)
        {
            middle = x[above] - x[foot] <= riseM / 2 ? above : middle;
        }

        // The last step of a coarse altitude can be long in coming, and the ground is met some way through it.
        double rise = (x[above] - x[middle]) / Math.Max(1, Math.Abs(above - middle));
        int corner = Corner(foot, above, 1, rise / (3 + (Altitude.Resolution / 4)));
        int within = (int)Math.Min(Altitude.Resolution / 2 / Math.Max(rise, 0.1), Altitude.PointsIn(10));
        return Math.Clamp(corner - (move.Direction * within), 0, Altitude.Last);
    }

    /// <summary>Where a climb levels off or a descent sets in, leaving out the wander next to it.</summary>
    public int Top(Move move)
    {
        (int foot, int top) = move.Direction > 0 ? (move.First, move.Last) : (move.Last, move.First);
        double meanRise = (Altitude.Values[top] - Altitude.Values[foot]) / (move.Last - move.First);

        // A heavy jet still makes 1.5 m/s at the top of its climb.
        return Corner(top, foot, -1, Math.Min(meanRise / 4, 0.75 * Altitude.IntervalS));
    }

    /// <summary>The point at which sign × altitude starts to grow by more than <paramref name="slope"/> a point.</summary>
    private int Corner(int from, int to, int sign, double slope)
    {
        int corner = from;
        double lowest = double.PositiveInfinity;
        for (int n = 0; n <= Math.Abs(to - from); n++)
        {
            int i = from + (n * Math.Sign(to - from));
            double value = (sign * Altitude.Values[i]) - (slope * n);
            (lowest, corner) = value < lowest ? (value, i) : (lowest, corner);
        }

        return corner;
    }

    /// <summary>A small change made all at once: a new altimeter setting, too small to have been told from a jump.</summary>
    private bool IsStep(int first, int last)
    {
        Points x = Altitude.Values;
        double changeM = Math.Abs(x[last] - x[first]);
        int width = Altitude.IntervalS < 1.5 ? 2 : 1;
        return changeM <= 50 && Enumerable.Range(first, last - first)
            .Any(i => Math.Abs(x[Math.Min(i + width, last)] - x[i]) >= changeM / 2);
    }

    /// <summary>The next stretch from <paramref name="first"/> on that gains more than a little, and where the search goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int First, int Last, int Next) NextGain(Points x, int first, double direction, double slope, double setbackM)
    {
        double atFirstM = x[first], atLastM = atFirstM, leastM = SmallestSeenM;
        int last = first;
        for (int i = first + 1; i < x.Length; i++)
        {
            double hereM = x[i];
            double sinceFirstM = (direction * (hereM - atFirstM)) - (slope * (i - first));
            double sinceLastM = (direction * (hereM - atLastM)) - (slope * (i - last));
            if (sinceFirstM <= 0 || sinceLastM < -setbackM)
            {
                if (direction * (atLastM - atFirstM) >= leastM)
                {
                    return (first, last, i);
                }

                (first, last, atFirstM, atLastM) = (i, i, hereM, hereM);
            }
            else if (sinceLastM > 0)
            {
                (last, atLastM) = (i, hereM);
            }
        }

        return (first, last, x.Length);
    }

    /// <summary>The stretches over which altitude gains on a line that moves at <see cref="SlowestMoveMps"/>.</summary>
    private List<Move> FindMoves(int direction)
    {
        Points x = Altitude.Values;
        double slope = SlowestMoveMps * Altitude.IntervalS;
        double setbackM = (SlowestMoveMps * ShortestLevelS) + (3 * Altitude.Noise) + (Altitude.Resolution / 4);
        double Gain(int from, int to) => (direction * (x[to] - x[from])) - (slope * (to - from));

        List<Move> moves = [];
        for (int first = 0; first < x.Length;)
        {
            (int start, int last, first) = NextGain(x, first, direction, slope, setbackM);
            if (last > start && Gain(start, last) >= SmallestSeenM && !IsStep(start, last))
            {
                moves.Add(new Move(start, last, direction));
            }
        }

        // A gust can halt an approach or an initial climb. What lies just below is part of the move, however small.
        List<Move> large = [];
        foreach (Move move in direction < 0 ? moves : Enumerable.Reverse(moves))
        {
            Move above = large.Count > 0 ? large[^1] : default;
            if (Gain(move.First, move.Last) >= SmallestMoveM)
            {
                large.Add(move);
            }
            else if (large.Count > 0 && Math.Max(move.First - above.Last, above.First - move.Last) <= Altitude.PointsIn(2 * ShortestLevelS)
                && direction * (direction < 0 ? x[move.Last] - x[above.Last] : x[above.First] - x[move.First]) >= SmallestSeenM)
            {
                large[^1] = new Move(Math.Min(move.First, above.First), Math.Max(move.Last, above.Last), direction);
            }
        }

        return large;
    }
}
