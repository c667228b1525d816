using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LoadSpec.Rainflow.Internals;

/// <summary>The turning points that are still open, oldest first, and the four-point rule that closes them.</summary>
/// <remarks>
/// The newest point is provisional: the signal may go on in the same direction. It may close cycles all the same,
/// since a point further out would close them too.
/// </remarks>
internal sealed class FourPointStack
{
    private double[] _values = new double[128];
    private long[] _indices = new long[128];

    public int Depth { get; private set; }

    /// <summary>Whether the signal rose to the newest point. Needs two points.</summary>
    public bool IsRising => _values[Depth - 1] > _values[Depth - 2];

    public (double Value, long Index) this[int position] => (_values[position], _indices[position]);

    [DoesNotReturn]
    public static void RefuseInfinity(long index) => throw new LoadSpecException(
        $"The sample at index {Figures.Exact(index)} is infinite, so its cycle has no range. Remove it or mark it as missing.");

    public void Clear() => Depth = 0;

    public (double Value, long Index) Pop() => this[--Depth];

    /// <summary>Counts sample by sample, and returns how many it took: all. This is the specification of the vector paths.</summary>
    public int Follow(ReadOnlySpan<double> samples, long firstIndex, CycleBuffer closed)
    {
        for (int i = 0; i < samples.Length; i++)
        {
            if (double.IsInfinity(samples[i]))
            {
                RefuseInfinity(firstIndex + i);
            }

            if (!double.IsNaN(samples[i]))
            {
                Follow(samples[i], firstIndex + i, closed);
            }
        }

        return samples.Length;
    }

    /// <summary>Takes points that are known to alternate between peaks and valleys, with the newest open one too.</summary>
    [MethodImpl(IWordKernel.Hot)]
    public void Push(ReadOnlySpan<double> values, ReadOnlySpan<long> indices, CycleBuffer closed)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Push(values[i], indices[i], closed);
        }
    }

    public void ListRanges(CycleBuffer ranges)
    {
        for (int i = 1; i < Depth; i++)
        {
            ranges.Append(_values[i - 1], _values[i], _indices[i - 1], _indices[i]);
        }
    }

    /// <summary>ASTM E1049 §5.4.5: once round the open points, from the highest back to the highest.</summary>
    public void CloseByRepeating(CycleBuffer closed)
    {
        int count = Depth, highest = 0;
        if (count < 2)
        {
            return;
        }

        for (int i = 1; i < count; i++)
        {
            highest = _values[i] > _values[highest] ? i : highest;
        }

        // The round is counted on top of the points that it reads. No cycle can take a valley of minus infinity, so it
        // walls them off, and it lets the largest range close. A peak of infinity keeps the wall a valley.
        Place(double.PositiveInfinity, -1);
        Place(double.NegativeInfinity, -1);
        for (int i = 0; i <= count; i++)
        {
            var (value, index) = this[(highest + i) % count];
            Follow(value, index, closed);
        }

        Depth = count;
        closed.PutEarlierPointsFirst();
    }

    private void Follow(double value, long index, CycleBuffer closed)
    {
        if (Depth > 0 && value == _values[Depth - 1])
        {
            return;
        }

        if (Depth > 1 && (value > _values[Depth - 1]) == IsRising)
        {
            Depth--;
        }

        Push(value, index, closed);
    }

    /// <summary>Of four points a, b, c, d in a row, b and c are a cycle if both lie within a to d, ends included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(double d, long index, CycleBuffer closed)
    {
        while (Depth >= 3)
        {
            // Values are compared, as their differences would round.
            double a = _values[Depth - 3], b = _values[Depth - 2], c = _values[Depth - 1];
            if (!(b > c ? d >= b && c >= a : d <= b && c <= a))
            {
                break;
            }

            closed.Append(b, c, _indices[Depth - 2], _indices[Depth - 1]);
            Depth -= 2;
        }

        Place(d, index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place(double value, long index)
    {
        if (Depth == _values.Length)
        {
            Grow();
        }

        _values[Depth] = value;
        _indices[Depth++] = index;
    }

    private void Grow()
    {
        Array.Resize(ref _values, 2 * Depth);
        Array.Resize(ref _indices, 2 * Depth);
    }
}
