namespace LoadSpec.Vectors;

/// <summary>
/// A vector of doubles of any width. It offers only operations that IEEE 754 defines to the bit, and no fused
/// multiply-add, which not every processor has. The shifts and logical operators act on the bits of each lane.
/// </summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    static abstract int Count { get; }

    static abstract implicit operator TSelf(double value);

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator <<(TSelf a, int bits);

    static abstract TSelf operator >>>(TSelf a, int bits);

    static abstract TSelf Load(ref double first, int offset);

    static abstract TSelf Abs(TSelf a);

    static abstract TSelf Ceiling(TSelf a);

    /// <summary>Not for NaN, and either zero may stand for the other.</summary>
    static abstract TSelf Max(TSelf a, TSelf b);

    /// <inheritdoc cref="Max"/>
    static abstract TSelf Min(TSelf a, TSelf b);

    /// <summary>All bits set in the lanes where <paramref name="a"/> is greater, and none in the others or for NaN.</summary>
    static abstract TSelf Above(TSelf a, TSelf b);

    static abstract bool AnyAbove(TSelf a, TSelf b);

    void Store(ref double first, int offset);
}
