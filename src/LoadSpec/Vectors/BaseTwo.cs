using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Vectors;

/// <summary>log2 and 2^x to a few units in the last place, with the same bits on every machine, unlike those of Math.</summary>
internal static class BaseTwo
{
    /// <summary>Between 2^52 and 2^53 the last place is 1, so adding this rounds a number and leaves it in the low bits.</summary>
    public const double TwoTo52 = 1L << 52;

    private const double Ln2 = 0.6931471805599453;
    private const double Sqrt2 = 1.4142135623730951;
    private const int ExponentBias = 1023;

    public static double Log(double x) => First(Log<Lanes128>(x));

    public static double Exp(double x) => x < -1022 ? 0 : First(Exp<Lanes128>(x));

    /// <summary>For positive, normal x below 2^1023. NaN at 0, and below −1000 for a subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Log<T>(T x)
        where T : struct, ILanes<T> => LogOfParts(Split(x, out T k), k);

    /// <summary>x = 2^k·m with m within √½ to √2. Returns s = (m − 1)/(m + 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Split<T>(T x, out T k)
        where T : struct, ILanes<T>
    {
        T biased = (x * Sqrt2) >>> 52, power = biased << 52;
        k = (biased | TwoTo52) - (TwoTo52 + ExponentBias);
        return (x - power) / (x + power);
    }

    /// <summary>k + log2 m, with ln m = 2·artanh s = 2·(s + s³/3 + …).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LogOfParts<T>(T s, T k)
        where T : struct, ILanes<T>
    {
        T z = s * s, z2 = z * z;
        T even = ((((((((1.0 / 17) * z2) + (1.0 / 13)) * z2) + (1.0 / 9)) * z2) + (1.0 / 5)) * z2) + 1;
        T odd = ((((((((1.0 / 19) * z2) + (1.0 / 15)) * z2) + (1.0 / 11)) * z2) + (1.0 / 7)) * z2) + (1.0 / 3);
        return k + (s * (2 / Ln2) * (even + (z * odd)));
    }

    /// <summary>For x from −1022 to 1023.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Exp<T>(T x)
        where T : struct, ILanes<T>
    {
        // 2^x = 2^k·e^r with k whole and |r| ≤ ln 2 / 2, where Taylor's series to r^12 is within 2e-16.
        T biased = x + (TwoTo52 + ExponentBias);
        T r = (x - (biased - (TwoTo52 + ExponentBias))) * Ln2, r2 = r * r, r4 = r2 * r2;
        T from0 = 1 + r + (r2 * ((1.0 / 2) + (r * (1.0 / 6))));
        T from4 = (1.0 / 24) + (r * (1.0 / 120)) + (r2 * ((1.0 / 720) + (r * (1.0 / 5040))));
        T from8 = (1.0 / 40320) + (r * (1.0 / 362880)) + (r2 * ((1.0 / 3628800) + (r * (1.0 / 39916800)) + (r2 * (1.0 / 479001600))));
        return (from0 + (r4 * (from4 + (r4 * from8)))) * (biased << 52);
    }

    private static double First(Lanes128 lanes) => Unsafe.BitCast<Lanes128, Vector128<double>>(lanes).ToScalar();
}
