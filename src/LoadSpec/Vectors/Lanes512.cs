using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LoadSpec.Vectors;

internal readonly struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> _lanes = lanes;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Inline)] public static implicit operator Lanes512(double value) => new(Vector512.Create(value));
    [MethodImpl(Inline)] public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a._lanes + b._lanes);
    [MethodImpl(Inline)] public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a._lanes - b._lanes);
    [MethodImpl(Inline)] public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a._lanes * b._lanes);
    [MethodImpl(Inline)] public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a._lanes / b._lanes);
    [MethodImpl(Inline)] public static Lanes512 operator &(Lanes512 a, Lanes512 b) => new(a._lanes & b._lanes);
    [MethodImpl(Inline)] public static Lanes512 operator |(Lanes512 a, Lanes512 b) => new(a._lanes | b._lanes);
    [MethodImpl(Inline)] public static Lanes512 operator <<(Lanes512 a, int bits) => new((a._lanes.AsUInt64() << bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 operator >>>(Lanes512 a, int bits) => new((a._lanes.AsUInt64() >>> bits).AsDouble());
    [MethodImpl(Inline)] public static Lanes512 Load(ref double first, int offset) => new(Vector512.LoadUnsafe(ref first, (nuint)offset));
    [MethodImpl(Inline)] public static Lanes512 Abs(Lanes512 a) => new(Vector512.Abs(a._lanes));
    [MethodImpl(Inline)] public static Lanes512 Ceiling(Lanes512 a) => new(Vector512.Ceiling(a._lanes));
    [MethodImpl(Inline)] public static Lanes512 Max(Lanes512 a, Lanes512 b) => new(Vector512.MaxNative(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static Lanes512 Min(Lanes512 a, Lanes512 b) => new(Vector512.MinNative(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static Lanes512 Above(Lanes512 a, Lanes512 b) => new(Vector512.GreaterThan(a._lanes, b._lanes));
    [MethodImpl(Inline)] public static bool AnyAbove(Lanes512 a, Lanes512 b) => Vector512.GreaterThanAny(a._lanes, b._lanes);
    [MethodImpl(Inline)] public void Store(ref double first, int offset) => _lanes.StoreUnsafe(ref first, (nuint)offset);
}
