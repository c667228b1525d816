using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Vectors;

/// <summary>Turns blocks of stored numbers into doubles.</summary>
/// <param name="fromFirst">Subtract the first of 64-bit integers before they are rounded, as epoch times need.</param>
internal sealed class NumberDecoder(bool fromFirst)
{
    private Int128? _origin;

    public static NumberDecoder Plain { get; } = new(false);

    /// <summary>What has been subtracted.</summary>
    public double Origin => (double)(_origin ?? 0);

    /// <summary>The numbers begin <paramref name="stride"/> bytes apart.</summary>
    public void Decode(StoredType type, bool isBigEndian, ReadOnlySpan<byte> bytes, int stride, Span<double> values)
    {
        var stored = new Strided(bytes, stride, isBigEndian);
        switch (type)
        {
            case StoredType.Double when stride == sizeof(double) && !isBigEndian:
                MemoryMarshal.Cast<byte, double>(bytes)[..values.Length].CopyTo(values);
                break;
            case StoredType.Int64 when fromFirst: Shift<long>(stored, values); break;
            case StoredType.UInt64 when fromFirst: Shift<ulong>(stored, values); break;
            case StoredType.Int8: Widen<sbyte>(stored, values); break;
            case StoredType.UInt8: Widen<byte>(stored, values); break;
            case StoredType.Int16: Widen<short>(stored, values); break;
            case StoredType.UInt16: Widen<ushort>(stored, values); break;
            case StoredType.Int32: Widen<int>(stored, values); break;
            case StoredType.UInt32: Widen<uint>(stored, values); break;
            case StoredType.Int64: Widen<long>(stored, values); break;
            case StoredType.UInt64: Widen<ulong>(stored, values); break;
            case StoredType.Half: Widen<Half>(stored, values); break;
            case StoredType.Single: Widen<float>(stored, values); break;
            default: Widen<double>(stored, values); break;
        }
    }

    private static void Widen<T>(Strided stored, Span<double> values)
        where T : unmanaged, INumberBase<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = double.CreateTruncating(stored.At<T>(i));
        }
    }

    private void Shift<T>(Strided stored, Span<double> values)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            var value = Int128.CreateTruncating(stored.At<T>(i));
            values[i] = (double)(value - (_origin ??= value));
        }
    }

    private readonly ref struct Strided(ReadOnlySpan<byte> bytes, int stride, bool isBigEndian)
    {
        private readonly ReadOnlySpan<byte> _bytes = bytes;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T At<T>(int index)
            where T : unmanaged
        {
            T value = MemoryMarshal.Read<T>(_bytes[(index * stride)..]);
            return isBigEndian ? Reversed(value) : value;
        }

        private static T Reversed<T>(T value)
            where T : unmanaged
        {
            MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
            return value;
        }
    }
}
