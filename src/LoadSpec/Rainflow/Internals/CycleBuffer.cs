using System.Runtime.CompilerServices;

namespace LoadSpec.Rainflow.Internals;

/// <summary>Cycles on their way to a sink.</summary>
internal sealed class CycleBuffer
{
    public double[] From { get; private set; } = [];

    public double[] To { get; private set; } = [];

    public long[] Start { get; private set; } = [];

    public long[] End { get; private set; } = [];

    public int Length { get; set; }

    /// <summary>Makes room for so many more cycles.</summary>
    public void Reserve(int cycles)
    {
        if (Length + cycles > From.Length)
        {
            int capacity = Math.Max(Length + cycles, 2 * From.Length);
            From = Grown(From, capacity);
            To = Grown(To, capacity);
            Start = Grown(Start, capacity);
            End = Grown(End, capacity);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(double from, double to, long start, long end)
    {
        int at = Length;
        if (at == From.Length)
        {
            Reserve(64);
        }

        From[at] = from;
        To[at] = to;
        Start[at] = start;
        End[at] = end;
        Length = at + 1;
    }

    public void PutEarlierPointsFirst()
    {
        for (int i = 0; i < Length; i++)
        {
            if (Start[i] > End[i])
            {
                (From[i], To[i], Start[i], End[i]) = (To[i], From[i], End[i], Start[i]);
            }
        }
    }

    public void Drain<TSink>(double count, ref TSink sink)
        where TSink : ICycleSink, allows ref struct
    {
        var all = new CycleBlock(From, To, Start, End, count);
        for (int first = 0; first < Length; first += CycleBlock.MaxLength)
        {
            sink.Add(all.Slice(first, Math.Min(CycleBlock.MaxLength, Length - first)));
        }

        Length = 0;
    }

    private static T[] Grown<T>(T[] column, int capacity)
    {
        Array.Resize(ref column, capacity);
        return column;
    }
}
