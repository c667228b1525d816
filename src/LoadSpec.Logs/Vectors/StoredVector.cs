namespace LoadSpec.Logs.Vectors;

/// <summary>The numbers of one channel, wherever the file keeps them.</summary>
internal abstract class StoredVector(long length)
{
    public long Length => length;

    /// <summary>Less than the length where the file is cut off.</summary>
    public virtual long Kept => length;

    /// <summary>Why it cannot be read, with the fix.</summary>
    public virtual string? Problem => null;

    /// <summary>At most a block. It is quickest where each call goes on from the last.</summary>
    public abstract void Read(long row, Span<double> values, NumberDecoder decoder);
}

/// <summary>Listed, so that its use is refused with the cause.</summary>
internal sealed class UnreadableVector(string problem) : StoredVector(0)
{
    public override string Problem => problem;

    public override void Read(long row, Span<double> values, NumberDecoder decoder) => throw new InvalidOperationException(problem);
}

/// <summary>Stored × scale + offset, but for the stored numbers that mean "not sampled".</summary>
internal sealed class ScaledVector(StoredVector stored, double scale, double offset, double[] missing) : StoredVector(stored.Length)
{
    public override long Kept => stored.Kept;

    public override void Read(long row, Span<double> values, NumberDecoder decoder)
    {
        stored.Read(row, values, NumberDecoder.Plain);
        foreach (ref double value in values)
        {
            value = missing.AsSpan().Contains(value) ? double.NaN : (value * scale) + offset;
        }
    }
}
