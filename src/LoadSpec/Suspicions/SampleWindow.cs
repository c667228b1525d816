using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>
/// A series by index, in fixed memory. It moves forward, and remembers three blocks before that of the furthest sample read.
/// </summary>
internal sealed class SampleWindow(Series series) : IDisposable
{
    private const int Size = 4 * Series.BlockLength;

    private readonly Series.Enumerator _blocks = series.GetEnumerator();
    private readonly double[] _ring = ArrayPool<double>.Shared.Rent(2 * Size);
    private long _loaded;

    public long Count { get; } = series.Count;

    public double this[long index] => _ring[Place(index)];

    public double TimeS(long index) => _ring[Size + Place(index)];

    /// <summary>
    /// The first sample from <paramref name="index"/> on that is reached by a sudden step of <paramref name="least"/> or more;
    /// else <see cref="Count"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long NextSuddenStep(long index, double least)
    {
        for (; index < Count; index++)
        {
            int place = Place(index), i = place, end = (int)Math.Min(Size, place + (_loaded - index));
            for (; i >= 2 && i < end - Vector<double>.Count; i += Vector<double>.Count)
            {
                var before = new Vector<double>(_ring, i - 1);
                Vector<double> size = Vector.Abs(new Vector<double>(_ring, i) - before);
                Vector<double> previous = Vector.Abs(before - new Vector<double>(_ring, i - 2));
                if (Vector.GreaterThanOrEqualAny(size, Vector.MaxNative(new Vector<double>(least), previous * SignalSurvey.Suddenness)))
                {
                    break;
                }
            }

            index += i - place;
            double previousSize = index < 2 ? 0 : Math.Abs(this[index - 1] - this[index - 2]);
            if (Math.Abs(this[index] - this[index - 1]) >= Math.Max(least, previousSize * SignalSurvey.Suddenness))
            {
                break;
            }
        }

        return Math.Min(index, Count);
    }

    /// <summary>
    /// The first sample from <paramref name="index"/> on that equals <paramref name="value"/>, as the next two do; else
    /// <see cref="Count"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long NextHeld(long index, double value)
    {
        for (; index + 2 < Count; index++)
        {
            int place = Place(index), i = place, end = (int)Math.Min(Size, place + (_loaded - index));
            for (; i < end - Vector<double>.Count - 2; i += Vector<double>.Count)
            {
                if (Vector.EqualsAny(new Vector<double>(_ring, i), new Vector<double>(value)))
                {
                    break;
                }
            }

            index += i - place;
            if (this[index] == value && this[index + 1] == value && this[index + 2] == value)
            {
                return index;
            }
        }

        return Count;
    }

    /// <summary>
    /// Just past the samples that equal the one at <paramref name="start"/>, of which <paramref name="longest"/> at most count.
    /// </summary>
    public long EndOfRun(long start, long longest)
    {
        (long bits, long index, long end) = (BitConverter.DoubleToInt64Bits(this[start]), start, Math.Min(Count, start + longest));
        for (double value = this[start]; index < end && this[index] == value;)
        {
            // The search by bits stops where 0 turns into −0, and the loop then goes on.
            int place = Place(index);
            ReadOnlySpan<long> ahead =
                MemoryMarshal.Cast<double, long>(_ring.AsSpan(place, (int)Math.Min(Size - place, Math.Min(end, _loaded) - index)));
            index += ahead.IndexOfAnyExcept(bits) is >= 0 and int other ? Math.Max(1, other) : ahead.Length;
        }

        return index;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(_ring);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Place(long index)
    {
        if (index >= _loaded)
        {
            LoadTo(index);
        }

        return (int)(index & (Size - 1));
    }

    private void LoadTo(long index)
    {
        while (index >= _loaded && _blocks.MoveNext())
        {
            int place = (int)(_loaded & (Size - 1));
            _blocks.Current.Values.CopyTo(_ring.AsSpan(place));
            _blocks.Current.TimesS.CopyTo(_ring.AsSpan(Size + place));
            _loaded += _blocks.Current.Length;
        }
    }
}
