using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Vectors;

internal readonly struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector256<double> _lanes = lanes;

    public static int Count => Vector256<double>.Count;

    [MethodImpl(Inline)] public static implicit operator Lanes256(double value) => new(Vector256.Create(value));
    [MethodImpl(Inline)] public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a._lanes + b._lanes);
    [MethodImpl(Inline)] public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a._lanes - b._lanes);
    [MethodImpl(Inline)] public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a._lanes * b._lanes);
    [MethodImpl(Inline)] public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a._lanes / b._lanes);
    [MethodImpl(Inline)] public static Lanes256 operator &(Lanes256 a, Lanes256 b) => new(a._lanes & b._lanes);
    [MethodImpl(Inline)] public static Lanes256 operator |(Lanes256 a, Lanes256 b) => new(a._lanes | b._lanes);
    [MethodImpl(Inline)] public static Lanes256 operator <<(Lanes256 a, int bits) => new((a._lanes.AsUInt64() << bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 operator >>>(Lanes256 a, int bits) => new((a._lanes.AsUInt64() >>> bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes256 Load(ref double first, int offset) => new(Vector256.LoadUnsafe(ref first, (nuint)offset));
    [MethodImpl(Inline)] public static Lanes256 Abs(Lanes256 a) => new(Vector256.Abs(a._lanes));
    [MethodImpl(Inline)] public static Lanes256 Ceiling(Lanes256 a) => new(Vector256.Ceiling(a._lanes));
    [MethodImpl(Inline)] public static Lanes256 Max(Lanes256 a, Lanes256 b) => new(Vector256.MaxNative(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static Lanes256 Min(Lanes256 a, Lanes256 b) => new(Vector256.MinNative(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static Lanes256 Above(Lanes256 a, Lanes256 b) => new(Vector256.GreaterThan(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static bool AnyAbove(Lanes256 a, Lanes256 b) => Vector256.GreaterThanAny(a._lanes, b._lanes);
    [MethodImpl(Inline)] public void Store(ref double first, int offset) => _lanes.StoreUnsafe(ref first, (nuint)offset);
}
