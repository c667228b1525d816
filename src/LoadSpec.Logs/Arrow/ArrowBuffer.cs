using System.Buffers.Binary;
using Apache.Arrow.Ipc;
using K4os.Compression.LZ4.Streams;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Arrow;

/// <summary>One buffer of a batch, read in pieces. A small one is unpacked at once, and a large one as it is read.</summary>
internal sealed class ArrowBuffer : IDisposable
{
    private const int SmallBytes = 1 << 20, ReadAheadBytes = 64 << 10;

    // As a power of two: 32 MiB. Only Zstandard's levels above 20 need more.
    private const int LargestWindow = 25;

    private readonly ArrowMessages _file;
    private readonly long _start, _storedBytes, _length;
    private readonly CompressionCodecType? _codec;
    private readonly PooledBuffer<byte> _held = new();
    private Stream? _unpacking;
    private long _heldFrom, _heldTo;

    public ArrowBuffer(ArrowMessages file, long start, long storedBytes, CompressionCodecType? codec)
    {
        (_file, _start, _storedBytes, _length) = (file, start, storedBytes, storedBytes);
        if (codec is not null && storedBytes > 0)
        {
            // The length comes first. It is −1 where packing did not pay.
            Span<byte> stated = stackalloc byte[8];
            file.Read(start, stated);
            long length = BinaryPrimitives.ReadInt64LittleEndian(stated);
            (_start, _storedBytes) = (start + 8, storedBytes - 8);
            (_length, _codec) = length == -1 ? (_storedBytes, null) : (length, codec);
        }
    }

    /// <summary>The bytes are valid until the next call.</summary>
    public ReadOnlySpan<byte> Read(long at, int bytes)
    {
        if (at < 0 || at > _length || bytes > _length - at || _storedBytes < 0)
        {
            throw new InvalidDataException("a buffer is shorter than its rows need");
        }

        if (bytes > 0 && (at < _heldFrom || at + bytes > _heldTo))
        {
            Load(at, at + Math.Min(_length - at, Math.Max(bytes, ReadAheadBytes)));
        }

        return bytes == 0 ? [] : _held.Items.AsSpan((int)(at - _heldFrom), bytes);
    }

    public void Dispose()
    {
        _unpacking?.Dispose();
        _held.Dispose();
    }

    private void Load(long from, long to)
    {
        if (_codec is not { } codec)
        {
            _file.Spend(to - from);
            _file.Read(_start + from, _held.Take((int)(to - from)).Span);
        }
        else if (_length <= SmallBytes && _storedBytes <= 2 * SmallBytes)
        {
            (from, to) = (0, _length);
            _file.Spend(_length);
            using var buffer = new PooledBuffer<byte>();
            Memory<byte> packed = buffer.Take((int)_storedBytes);
            _file.Read(_start, packed.Span);
            if (_file.Codec(codec).Decompress(packed, _held.Take((int)_length)) != _length)
            {
                throw new InvalidDataException("a buffer does not unpack to its stated size");
            }
        }
        else
        {
            UnpackPiece(codec, from, to);
        }

        (_heldFrom, _heldTo) = (from, to);
    }

    private void UnpackPiece(CompressionCodecType codec, long from, long to)
    {
        if (_unpacking is null || from < _heldFrom)
        {
            _unpacking?.Dispose();
            (_unpacking, _heldFrom, _heldTo) = (StartUnpacking(codec), 0, 0);
        }

        _file.Spend(Math.Max(0, to - _heldTo));
        int kept = (int)Math.Max(0, _heldTo - from);
        _held.Items.AsSpan((int)(_heldTo - _heldFrom) - kept, kept).CopyTo(_held.Items);
        for (long gap = from - _heldTo; gap > 0; gap -= ReadAheadBytes)
        {
            _unpacking.ReadExactly(_held.Take((int)Math.Min(gap, ReadAheadBytes)).Span);
        }

        _unpacking.ReadExactly(_held.Take((int)(to - from), kept).Span[kept..]);

        // A checksum, if there is one, comes last.
        if (to == _length && _unpacking.ReadByte() >= 0)
        {
            throw new InvalidDataException("a buffer does not unpack to its stated size");
        }
    }

    private Stream StartUnpacking(CompressionCodecType codec)
    {
        var stored = new Part(_file, _start, _start + _storedBytes);
        if (codec == CompressionCodecType.Lz4Frame)
        {
            return LZ4Stream.Decode(stored);
        }

        var zstd = new ZstdSharp.DecompressionStream(stored);
        zstd.SetParameter(ZstdSharp.Unsafe.ZSTD_dParameter.ZSTD_d_windowLogMax, LargestWindow);
        return zstd;
    }

    /// <summary>A stretch of the file, which other buffers read by turns.</summary>
    private sealed class Part(ArrowMessages file, long next, long end) : ForwardStream(Null)
    {
        public override int Read(Span<byte> buffer)
        {
            int bytes = (int)Math.Min(buffer.Length, end - next);
            file.Read(next, buffer[..bytes]);
            next += bytes;
            return bytes;
        }
    }
}
