using System.Numerics;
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
        switch (type)
        {
            case StoredType.Int64 when fromFirst: Shift<long>(bytes, stride, isBigEndian, values); break;
            case StoredType.UInt64 when fromFirst: Shift<ulong>(bytes, stride, isBigEndian, values); break;
            default: SpacedNumbers.Decode(type, bytes, stride, isBigEndian, values); break;
        }
    }

    private void Shift<T>(ReadOnlySpan<byte> bytes, int stride, bool isBigEndian, Span<double> values)
        where T : unmanaged, IBinaryInteger<T>
    {
        for (int i = 0; i < values.Length; i++)
        {
            var value = Int128.CreateTruncating(SpacedNumbers.First<T>(bytes[(i * stride)..], isBigEndian));
            values[i] = (double)(value - (_origin ??= value));
        }
    }
}
