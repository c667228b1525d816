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
            case var _ when isBigEndian:
                DecodeReversed(type, bytes, stride, values);
                break;
            case StoredType.Double when stride == sizeof(double):
                MemoryMarshal.Cast<byte, double>(bytes)[..values.Length].CopyTo(values);
                break;
            case StoredType.Double:
                Widen<double>(bytes, stride, values);
                break;
            case StoredType.Single:
                Widen<float>(bytes, stride, values);
                break;
            case StoredType.Int16:
                Widen<short>(bytes, stride, values);
                break;
            case StoredType.Int32:
                Widen<int>(bytes, stride, values);
                break;
            default:
                for (int i = 0; i < values.Length; i++)
                {
                    values[i] = type.Read(bytes[(i * stride)..]);
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen<T>(ReadOnlySpan<byte> bytes, int stride, Span<double> values)
        where T : struct, INumberBase<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = double.CreateTruncating(MemoryMarshal.Read<T>(bytes[(i * stride)..]));
        }
    }

    private static void DecodeReversed(StoredType type, ReadOnlySpan<byte> bytes, int stride, Span<double> values)
    {
        Span<byte> number = stackalloc byte[type.Size()];
        for (int i = 0; i < values.Length; i++)
        {
            bytes.Slice(i * stride, number.Length).CopyTo(number);
            number.Reverse();
            values[i] = type.Read(number);
        }
    }
}
