namespace LoadSpec.Logs.Hdf5;

/// <summary>The size along each axis, of which the last runs fastest, and the most that it may grow to: −1 for no limit.</summary>
internal sealed record HdfShape(long[] Sizes, long[] Limits, long Count)
{
    private const double MostElements = 1L << 48;

    public static HdfShape Read(HdfBytes message)
    {
        (int version, int rank, bool hasLimits) = (message.Byte(), message.Byte(), (message.Byte() & 1) != 0);
        bool isNull = message.Byte() == 2 && version > 1;
        message.Skip(version == 1 ? 4 : 0);
        long[] sizes = Axes(), limits = hasLimits ? Axes() : sizes;
        double count = sizes.Aggregate(isNull ? 0.0 : 1.0, (product, size) => product * size);
        if (!(count <= MostElements) || sizes.Where((size, axis) => size < 0 || (ulong)size > (ulong)limits[axis]).Any())
        {
            throw message.Damaged("an array has an impossible size");
        }

        return new HdfShape(sizes, limits, (long)count);

        long[] Axes() => [.. Enumerable.Range(0, rank).Select(_ => message.Long())];
    }
}
