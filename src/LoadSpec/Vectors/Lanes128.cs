using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Vectors;

internal readonly struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector128<double> _lanes = lanes;

    public static int Count => Vector128<double>.Count;

    [MethodImpl(Inline)] public static implicit operator Lanes128(double value) => new(Vector128.Create(value));
    [MethodImpl(Inline)] public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a._lanes + b._lanes);
    [MethodImpl(Inline)] public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a._lanes - b._lanes);
    [MethodImpl(Inline)] public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a._lanes * b._lanes);
    [MethodImpl(Inline)] public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a._lanes / b._lanes);
    [MethodImpl(Inline)] public static Lanes128 operator &(Lanes128 a, Lanes128 b) => new(a._lanes & b._lanes);
    [MethodImpl(Inline)] public static Lanes128 operator |(Lanes128 a, Lanes128 b) => new(a._lanes | b._lanes);
    [MethodImpl(Inline)] public static Lanes128 operator <<(Lanes128 a, int bits) => new((a._lanes.AsUInt64() << bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 operator >>>(Lanes128 a, int bits) => new((a._lanes.AsUInt64() >>> bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes128 Load(ref double first, int offset) => new(Vector128.LoadUnsafe(ref first, (nuint)offset));
    [MethodImpl(Inline)] public static Lanes128 Abs(Lanes128 a) => new(Vector128.Abs(a._lanes));
    [MethodImpl(Inline)] public static Lanes128 Ceiling(Lanes128 a) => new(Vector128.Ceiling(a._lanes));
    [MethodImpl(Inline)] public static Lanes128 Max(Lanes128 a, Lanes128 b) => new(Vector128.MaxNative(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static Lanes128 Min(Lanes128 a, Lanes128 b) => new(Vector128.MinNative(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static Lanes128 Above(Lanes128 a, Lanes128 b) => new(Vector128.GreaterThan(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static bool AnyAbove(Lanes128 a, Lanes128 b) => Vector128.GreaterThanAny(a._lanes, b._lanes);
    [MethodImpl(Inline)] public void Store(ref double first, int offset) => _lanes.StoreUnsafe(ref first, (nuint)offset);
}
