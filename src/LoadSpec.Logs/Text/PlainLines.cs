using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>
/// Reads lines that need no CSV parser, a batch at a time: they have no quote and the right number of cells, and each cell that is wanted
/// is empty or a <see cref="PlainNumber"/>. The cells past the last one wanted are only counted.
/// </summary>
internal sealed unsafe class PlainLines
{
    private const int MostRows = 128, MostBounds = 16 << 10, Word = 64;

    private readonly SampleBlock _block;
    private readonly byte _separator;
    private readonly int _boundsInRow, _rows;

    // For each row, where the byte before each cell lies. A whole word's separators may be written past those that are needed.
    private readonly int[] _bounds;
    private readonly int[] _lineEnds;
    private readonly double[] _timesS, _values;
    private readonly bool[] _hasEmpty;

    public PlainLines(char separator, int timeColumn, SampleBlock block)
    {
        (_block, _separator) = (block, (byte)separator);
        _boundsInRow = block.Columns.Select(column => column.Index).Append(timeColumn).Max() + 2;
        _rows = Math.Clamp(MostBounds / _boundsInRow, 1, MostRows);
        _bounds = new int[(_rows * _boundsInRow) + Word];
        (_lineEnds, _timesS, _values) = (new int[_rows], new double[_rows], new double[_rows * block.Columns.Length]);
        _hasEmpty = new bool[block.Columns.Length];
    }

    public static bool IsSupported => Avx2.IsSupported;

    /// <summary>Adds the next lines to the block, as <see cref="Rows.ReadPlain"/> does, and returns how many.</summary>
    /// <param name="lines">From a line end to a line feed, in a <see cref="TextWindow"/>.</param>
    /// <param name="run">What they must continue.</param>
    /// <param name="most">How many it may take.</param>
    /// <param name="lastFeed">Where the line feed of the last one lies.</param>
    public int Read(ReadOnlySpan<byte> lines, ref PlainRun run, int most, out int lastFeed)
    {
        ValueColumn[] columns = _block.Columns;
        int rows;
        fixed (byte* text = lines)
        {
            rows = lines.IsEmpty ? 0 : FindCells(text, lines.Length, run.CellsInRow, Math.Min(most, _rows));
            rows = Parse(text, run.TimeColumn, run.TimeMark, _timesS.AsSpan(0, rows), out _);
            for (int i = 0; i < columns.Length; i++)
            {
                rows = Parse(text, columns[i].Index, columns[i].Numbers.PlainMark, _values.AsSpan(i * _rows, rows), out _hasEmpty[i]);
            }
        }

        rows = Continue(ref run, _timesS.AsSpan(0, rows));
        for (int i = 0; i < columns.Length; i++)
        {
            _block.Add(columns[i], _timesS.AsSpan(0, rows), _values.AsSpan(i * _rows, rows), _hasEmpty[i]);
        }

        lastFeed = rows > 0 ? _lineEnds[rows - 1] : 0;
        return rows;
    }

    /// <summary>Counts the times from the log's first, for as long as they rise in short steps, and returns how many do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Continue(ref PlainRun run, Span<double> times)
    {
        (double first, double last) = (run.First, run.Last);
        int row = 0;
        for (; row < times.Length && times[row] - first > last - first && times[row] < last + Clock.LongestPlainStepS; row++)
        {
            last = times[row];
            times[row] = last - first;
        }

        run.Last = last;
        return row;
    }

    /// <summary>A bit for each separator among 64 bytes, and one for each line end or quote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Separators, ulong Stops) Classify(byte* word, Vector256<byte> separator)
    {
        Vector256<byte> low = Vector256.Load(word), high = Vector256.Load(word + 32);
        return (Bits(Vector256.Equals(low, separator), Vector256.Equals(high, separator)), Bits(Stops(low), Stops(high)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector256<byte> Stops(Vector256<byte> bytes) => Vector256.Equals(bytes, Vector256.Create((byte)'\n'))
            | Vector256.Equals(bytes, Vector256.Create((byte)'\r')) | Vector256.Equals(bytes, Vector256.Create((byte)'"'));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ulong Bits(Vector256<byte> low, Vector256<byte> high) =>
            low.ExtractMostSignificantBits() | ((ulong)high.ExtractMostSignificantBits() << 32);
    }

    /// <summary>Notes the bounds of the cells, up to the first line that is not plain, and returns how many lines are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindCells(byte* text, int length, int cellsInRow, int most)
    {
        var separator = Vector256.Create(_separator);
        int feed = text[0] == '\r' ? 1 : 0, needed = _boundsInRow, row = 0;
        fixed (int* first = _bounds, lineEnds = _lineEnds)
        {
            for (int* bounds = first; row < most && feed < length - 1 && text[feed] == '\n'; row++, bounds += needed)
            {
                int cells = 1, end = feed + 1;
                bounds[0] = feed;
                for (ulong stops = 0; stops == 0; end += BitOperations.TrailingZeroCount(stops))
                {
                    (ulong separators, stops) = Classify(text + end, separator);
                    separators &= (stops - 1) & ~stops;
                    int found = cells + BitOperations.PopCount(separators);
                    for (int* next = bounds + cells, past = bounds + Math.Min(found, needed); next < past; next += 4)
                    {
                        next[0] = end + BitOperations.TrailingZeroCount(separators);
                        next[1] = end + BitOperations.TrailingZeroCount(separators &= separators - 1);
                        next[2] = end + BitOperations.TrailingZeroCount(separators &= separators - 1);
                        next[3] = end + BitOperations.TrailingZeroCount(separators &= separators - 1);
                        separators &= separators - 1;
                    }

                    cells = found;
                }

                bool mayBeComment = text[feed + 1] is (byte)'#' or (byte)'%' or (byte)'/';
                feed = text[end] == '\r' ? end + 1 : end;
                if (cells != cellsInRow || cells < needed - 1 || text[feed] != '\n' || mayBeComment)
                {
                    break;
                }

                bounds[Math.Min(cells, needed)] = end;
                lineEnds[row] = feed;
            }
        }

        return row;
    }

    /// <summary>Parses a column, with NaN for an empty cell, up to its first other one, and returns how many rows that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Parse(byte* text, int column, byte mark, Span<double> values, out bool hasEmpty)
    {
        hasEmpty = false;
        nint stride = _boundsInRow;
        fixed (int* first = &_bounds[column])
        fixed (double* numbers = values)
        {
            for (int row = 0; row < values.Length;)
            {
                int* a = first + (row * stride), b = a + stride, c = b + stride, d = c + stride;
                if (row + 4 <= values.Length
                    && ShortNumbers.TryParse(Ends(text, a, b, c, d), Lengths(a, b, c, d), mark, out Vector256<double> four))
                {
                    four.Store(numbers + row);
                    row += 4;
                    continue;
                }

                for (int past = Math.Min(row + 4, values.Length); row < past; row++, a += stride)
                {
                    var cell = new ReadOnlySpan<byte>(text + a[0] + 1, a[1] - a[0] - 1);
                    if (cell.IsEmpty)
                    {
                        (numbers[row], hasEmpty) = (double.NaN, true);
                    }
                    else if (!VectorNumber.TryParse(new ReadOnlySpan<byte>(text + a[0] + 1, Word), cell, mark, out numbers[row]))
                    {
                        return row;
                    }
                }
            }
        }

        return values.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Ends(byte* text, int* a, int* b, int* c, int* d) => Vector256.Create(
        Unsafe.ReadUnaligned<ulong>(text + a[1] - 8),
        Unsafe.ReadUnaligned<ulong>(text + b[1] - 8),
        Unsafe.ReadUnaligned<ulong>(text + c[1] - 8),
        Unsafe.ReadUnaligned<ulong>(text + d[1] - 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ulong> Lengths(int* a, int* b, int* c, int* d)
    {
        // Each lane holds a cell's two bounds.
        var bounds = Vector256.Create(
            Unsafe.ReadUnaligned<ulong>(a), Unsafe.ReadUnaligned<ulong>(b), Unsafe.ReadUnaligned<ulong>(c), Unsafe.ReadUnaligned<ulong>(d));
        return ((bounds - (bounds << 32)) >> 32) - Vector256<ulong>.One;
    }
}
