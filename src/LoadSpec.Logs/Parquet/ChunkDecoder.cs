using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Logs.Binary;
using Parquet;

namespace LoadSpec.Logs.Parquet;

/// <summary>Decodes column chunks to their stored values, with Parquet.Net.</summary>
internal sealed class ChunkDecoder(string file, Stream stream) : IDisposable
{
    // Parquet.Net leaves its buffer untouched where a page holds too few values, so the buffer is marked first. As a float or a double,
    // these bits are a signalling NaN.
    private const int Unwritten32 = 0x7FA5_C3E1;
    private const long Unwritten64 = 0x7FF5_A5C3_E1B4_D296;
    private const byte UnwrittenFlag = 0xA5;
    private static readonly ReadOnlyMemory<byte> UnwrittenBytes = new byte[1];

    private readonly ChunkUnpacker _unpacker = new(file, stream);
    private readonly PooledBuffer<int> _levels = new();
    private int _rows;
    private int _presentLevel;

    /// <summary>Fills the start of <paramref name="values"/>, which has room for every row, and returns how many are not null.</summary>
    public int Decode<T>(ThriftStruct chunk, ParquetColumn column, Memory<T> values)
        where T : struct
    {
        _rows = values.Length;

        using MemoryStream plain = _unpacker.Unpack(chunk, column, _rows, out bool hasLevels);
        _presentLevel = hasLevels ? column.OptionalLevels : 0;
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>() && _unpacker.TryCopyPlain(MemoryMarshal.AsBytes(values.Span)))
        {
            return _rows;
        }

        T mark = values switch
        {
            Memory<bool> => MemoryMarshal.Read<T>([UnwrittenFlag]),
            Memory<int> or Memory<float> => MemoryMarshal.Read<T>(MemoryMarshal.AsBytes<int>([Unwritten32])),
            Memory<long> or Memory<double> => MemoryMarshal.Read<T>(MemoryMarshal.AsBytes<long>([Unwritten64])),
            _ => (T)(object)UnwrittenBytes,
        };
        values.Span.Fill(mark);
        ReadAsync(plain, values).GetAwaiter().GetResult();
        Span<T> found = values.Span[..(hasLevels ? _levels.Items.AsSpan(0, _rows).Count(_presentLevel) : _rows)];

        // Plain floats keep their places after a short page; all else moves up, and leaves the end unwritten.
        bool isShort = !found.IsEmpty && values switch
        {
            Memory<float> => MemoryMarshal.Cast<T, int>(found).Contains(Unwritten32),
            Memory<double> => MemoryMarshal.Cast<T, long>(found).Contains(Unwritten64),
            Memory<bool> => MemoryMarshal.AsBytes(found)[^1] == UnwrittenFlag,
            _ => EqualityComparer<T>.Default.Equals(found[^1], mark),
        };
        return isShort ? throw new InvalidDataException("a page holds fewer values than it states") : found.Length;
    }

    /// <summary>
    /// Moves the first <paramref name="count"/> items to the rows that the last chunk gave them, and marks the rows between.
    /// </summary>
    public void Spread(Span<double> values, int count)
    {
        ReadOnlySpan<int> level = _presentLevel == 0 ? [] : _levels.Items.AsSpan(0, _rows);
        for (int row = level.Length - 1; row >= count; row--)
        {
            values[row] = level[row] == _presentLevel ? values[--count] : SampleSink.Absent;
        }
    }

    /// <summary>The row, in the last chunk, of the value at <paramref name="index"/>.</summary>
    public int RowOf(int index) =>
        _presentLevel == 0 ? index : Enumerable.Range(0, _rows).Where(row => _levels.Items[row] == _presentLevel).ElementAt(index);

    public void Dispose()
    {
        _unpacker.Dispose();
        _levels.Dispose();
    }

    /// <summary>Completes at once, as the stream is in memory.</summary>
    private async Task ReadAsync<T>(MemoryStream plain, Memory<T> values)
        where T : struct
    {
        await using ParquetReader reader = await ParquetReader.CreateAsync(plain).ConfigureAwait(false);
        Memory<int>? definitions = _presentLevel > 0 ? _levels.Take(_rows) : default(Memory<int>?);
        await reader.OpenRowGroupReader(0).ReadRawAsync(reader.Schema.GetDataFields()[0], values, definitions, null).ConfigureAwait(false);
    }
}
