using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>The times or the values of a trace: a stretch of a list, without a copy.</summary>
internal readonly struct Points(PagedList<double> all, int first, int length)
{
    public int Length => length;

    public double this[int index] => all[first + index];

    public Points Slice(int start, int count) => new(all, first + start, count);

    /// <summary>They must be in rising order.</summary>
    public int CountBelow(double limit) => Math.Clamp(all.CountWhile(value => value < limit) - first, 0, length);

    public Extremes Extremes()
    {
        Extremes extremes = Signals.Extremes.None;
        for (int next = first; next < first + length;)
        {
            ReadOnlySpan<double> stretch = all.Stretch(next, first + length);
            extremes = extremes.With(Signals.Extremes.Of(stretch));
            next += stretch.Length;
        }

        return extremes;
    }

    public double Mean()
    {
        double sum = 0;
        for (int i = 0; i < length; i++)
        {
            sum += this[i];
        }

        return sum / length;
    }

    /// <summary>The last that reaches the limit, or −1.</summary>
    public int LastAtLeast(double limit)
    {
        int i = length - 1;
        while (i >= 0 && this[i] < limit)
        {
            i--;
        }

        return i;
    }

    public int CountAtMost(double limit)
    {
        int count = 0;
        for (int i = 0; i < length; i++)
        {
            count += this[i] <= limit ? 1 : 0;
        }

        return count;
    }
}
