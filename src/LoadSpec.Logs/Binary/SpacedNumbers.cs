using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LoadSpec.Logs.Binary;

/// <summary>Decodes numbers that lie a fixed number of bytes apart.</summary>
internal static class SpacedNumbers
{
    public static void Decode(StoredType type, ReadOnlySpan<byte> bytes, int stride, bool isBigEndian, Span<double> values)
    {
        switch (type)
        {
            case StoredType.Double when stride == sizeof(double) && !isBigEndian:
                MemoryMarshal.Cast<byte, double>(bytes)[..values.Length].CopyTo(values);
                break;
            case StoredType.Int8: Widen<sbyte>(bytes, stride, isBigEndian, values); break;
            case StoredType.UInt8: Widen<byte>(bytes, stride, isBigEndian, values); break;
            case StoredType.Int16: Widen<short>(bytes, stride, isBigEndian, values); break;
            case StoredType.UInt16: Widen<ushort>(bytes, stride, isBigEndian, values); break;
            case StoredType.Int32: Widen<int>(bytes, stride, isBigEndian, values); break;
            case StoredType.UInt32: Widen<uint>(bytes, stride, isBigEndian, values); break;
            case StoredType.Int64: Widen<long>(bytes, stride, isBigEndian, values); break;
            case StoredType.UInt64: Widen<ulong>(bytes, stride, isBigEndian, values); break;
            case StoredType.Half: Widen<Half>(bytes, stride, isBigEndian, values); break;
            case StoredType.Single: Widen<float>(bytes, stride, isBigEndian, values); break;
            default: Widen<double>(bytes, stride, isBigEndian, values); break;
        }
    }

    /// <summary>The number at the start of <paramref name="bytes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T First<T>(ReadOnlySpan<byte> bytes, bool isBigEndian)
        where T : unmanaged
    {
        T value = MemoryMarshal.Read<T>(bytes);
        return isBigEndian ? Reversed(value) : value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen<T>(ReadOnlySpan<byte> bytes, int stride, bool isBigEndian, Span<double> values)
        where T : unmanaged, INumberBase<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = double.CreateTruncating(First<T>(bytes[(i * stride)..], isBigEndian));
        }
    }

    private static T Reversed<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
        return value;
    }
}
