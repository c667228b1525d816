namespace LoadSpec.Rainflow;

/// <summary>Cycles as columns of equal length, not in time order. Each has two turning points, the earlier first.</summary>
public readonly ref struct CycleBlock
{
    /// <summary>No block from a counter is longer, so a sink can work in buffers of fixed size.</summary>
    internal const int MaxLength = 1024;

    internal CycleBlock(ReadOnlySpan<double> from, ReadOnlySpan<double> to, ReadOnlySpan<long> start, ReadOnlySpan<long> end, double count)
    {
        From = from;
        To = to;
        Start = start;
        End = end;
        Count = count;
    }

    /// <summary>The value at the earlier turning point.</summary>
    public ReadOnlySpan<double> From { get; }

    /// <summary>The value at the later turning point.</summary>
    public ReadOnlySpan<double> To { get; }

    /// <summary>The sample index of <see cref="From"/>, from 0 and counting NaNs. A plateau's index is its first sample.</summary>
    public ReadOnlySpan<long> Start { get; }

    /// <summary>The sample index of <see cref="To"/>.</summary>
    public ReadOnlySpan<long> End { get; }

    /// <summary>What each cycle of the block counts: 1 or 0.5.</summary>
    public double Count { get; }

    public int Length => From.Length;

    internal CycleBlock Slice(int first, int length) =>
        new(From.Slice(first, length), To.Slice(first, length), Start.Slice(first, length), End.Slice(first, length), Count);
}
