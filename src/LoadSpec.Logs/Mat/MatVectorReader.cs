using System.Numerics;
using System.Runtime.InteropServices;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Mat;

/// <summary>Decodes vectors in blocks. Those of one variable, taken in the file's order, share one inflation.</summary>
internal sealed class MatVectorReader(LogSource source) : IDisposable
{
    private MatCursor? _cursor;
    private MatVector? _vector;
    private Int128? _origin;

    /// <summary>What has been subtracted from the current vector.</summary>
    public double Offset => (double)(_origin ?? 0);

    /// <param name="next">The vector that <see cref="Read"/> goes on with.</param>
    /// <param name="fromFirst">Subtract the first of 64-bit integers before they are rounded, as epoch times need.</param>
    public void Start(MatVector next, bool fromFirst = false)
    {
        if (_cursor is null || _cursor.Element != next.Element || _cursor.Position > next.Position)
        {
            Finish();
            _cursor = new MatCursor(source, next.Element);
        }

        (_vector, _origin) = (next, fromFirst ? null : Int128.Zero);
        _cursor.SkipTo(next.Position);
    }

    public void Read(Span<double> values)
    {
        StoredType type = _vector!.Type;
        ReadOnlySpan<byte> bytes = _cursor!.Read(values.Length, type.Size());
        if (type == StoredType.Double)
        {
            MemoryMarshal.Cast<byte, double>(bytes).CopyTo(values);
        }
        else if (type == StoredType.Int64)
        {
            Shift(MemoryMarshal.Cast<byte, long>(bytes), values);
        }
        else if (type == StoredType.UInt64)
        {
            Shift(MemoryMarshal.Cast<byte, ulong>(bytes), values);
        }
        else
        {
            for (int i = 0, size = type.Size(); i < values.Length; i++)
            {
                values[i] = type.Read(bytes[(i * size)..]);
            }
        }
    }

    /// <summary>Checks the variable that was last read against its checksum.</summary>
    public void Finish()
    {
        _cursor?.Verify(_vector!.VariableEnd);
        Dispose();
    }

    public void Dispose()
    {
        _cursor?.Dispose();
        _cursor = null;
    }

    private void Shift<T>(ReadOnlySpan<T> stored, Span<double> values)
        where T : IBinaryInteger<T>
    {
        for (int i = 0; i < stored.Length; i++)
        {
            var value = Int128.CreateTruncating(stored[i]);
            values[i] = (double)(value - (_origin ??= value));
        }
    }
}
