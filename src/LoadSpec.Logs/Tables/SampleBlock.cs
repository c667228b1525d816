using System.Buffers;
using System.Runtime.CompilerServices;

namespace LoadSpec.Logs.Tables;

/// <summary>The samples of the next few rows, channel by channel, in one pooled array.</summary>
internal sealed class SampleBlock : IDisposable
{
    /// <summary>Not a power of two, so that the channels do not share cache sets.</summary>
    private const int MostRows = 2_040;

    private const int MostSamples = 1 << 18;

    /// <summary>For each channel, room for <see cref="Rows"/> times and then as many values.</summary>
    private readonly double[] _samples;

    public SampleBlock(ValueColumn[] columns)
    {
        Columns = columns;
        Rows = Math.Clamp(MostSamples / Math.Max(1, columns.Length), 16, MostRows);
        _samples = ArrayPool<double>.Shared.Rent(2 * Rows * columns.Length);
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i].Next = 2 * i * Rows;
        }
    }

    public ValueColumn[] Columns { get; }

    /// <summary>How many rows fit.</summary>
    public int Rows { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ValueColumn column, double timeS, double value)
    {
        int at = column.Next++;
        _samples[at] = timeS;
        _samples[at + Rows] = value;
    }

    /// <summary>Where <paramref name="hasEmpty"/>, a NaN stands for no sample.</summary>
    public void Add(ValueColumn column, ReadOnlySpan<double> timesS, ReadOnlySpan<double> values, bool hasEmpty)
    {
        if (!hasEmpty)
        {
            timesS.CopyTo(_samples.AsSpan(column.Next));
            values.CopyTo(_samples.AsSpan(column.Next + Rows));
            column.Next += values.Length;
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                Add(column, timesS[i], values[i]);
            }
        }
    }

    public void Flush(SampleHandler handler)
    {
        for (int i = 0; i < Columns.Length; i++)
        {
            int start = 2 * i * Rows, count = Columns[i].Next - start;
            Columns[i].Next = start;
            if (count > 0)
            {
                handler(i, _samples.AsSpan(start, count), _samples.AsSpan(start + Rows, count));
            }
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_samples);
}

/// <summary>What a run of rows that need no second look has in common: one length, and seconds that rise in short steps.</summary>
internal struct PlainRun
{
    public int CellsInRow, TimeColumn;
    public byte TimeMark;

    /// <summary>The times of the log's first row and of the last one read, as logged.</summary>
    public double First, Last;
}
