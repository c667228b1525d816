namespace LoadSpec.Signals;

/// <summary>Consecutive samples of a <see cref="Series"/>.</summary>
public readonly ref struct SampleBlock
{
    public SampleBlock(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
    {
        TimesS = timesS;
        Values = values;
    }

    public ReadOnlySpan<double> TimesS { get; }

    public ReadOnlySpan<double> Values { get; }

    public int Length => TimesS.Length;

    public SampleBlock Slice(int start, int length) => new(TimesS.Slice(start, length), Values.Slice(start, length));

    /// <summary>How many samples lie before <paramref name="timeS"/>.</summary>
    public int CountBefore(double timeS)
    {
        ReadOnlySpan<double> timesS = TimesS;
        if (timesS.IsEmpty || timesS[^1] < timeS)
        {
            return timesS.Length;
        }

        // Samples are mostly even in time, so a guess by proportion spares a search through cold memory.
        int guess = Math.Clamp(
            (int)Math.Ceiling((timeS - timesS[0]) / (timesS[^1] - timesS[0]) * (timesS.Length - 1)), 0, timesS.Length - 1);
        (int low, int high) = timesS[guess] < timeS ? (guess + 1, timesS.Length)
            : guess == 0 || timesS[guess - 1] < timeS ? (guess, guess) : (0, guess);
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = timesS[middle] < timeS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
