namespace LoadSpec.Signals;

/// <summary>Consecutive samples of a <see cref="Series"/>.</summary>
internal readonly ref struct SampleBlock(ReadOnlySpan<double> timesS, ReadOnlySpan<double> values)
{
    public ReadOnlySpan<double> TimesS { get; } = timesS;

    public ReadOnlySpan<double> Values { get; } = values;

    public int Length => TimesS.Length;

    public SampleBlock Slice(int start, int length) => new(TimesS.Slice(start, length), Values.Slice(start, length));

    /// <summary>How many samples lie before <paramref name="timeS"/>.</summary>
    public int CountBefore(double timeS)
    {
        int low = 0, high = Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = TimesS[middle] < timeS ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
