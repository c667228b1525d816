using LoadSpec.Rainflow.Internals;

namespace LoadSpec.Rainflow;

/// <summary>Counts cycles per ASTM E1049 §5.4.4. How the samples are cut into blocks never changes the result.</summary>
/// <remarks>One thread at a time. An exception from a sink or a sample abandons the history, and the counter starts anew.</remarks>
public sealed class RainflowCounter
{
    // Below this, compiling the vector code takes longer than counting without it.
    private const int ShortHistory = 200_000;

    private readonly FourPointStack _open = new();
    private readonly CycleBuffer _cycles = new();
    private readonly TurningPointBatch? _batch;
    private long _nextIndex;

    public RainflowCounter()
        : this(InstructionSets.Best)
    {
    }

    internal RainflowCounter(InstructionSet instructions) =>
        _batch = instructions == InstructionSet.Scalar ? null : TurningPointBatch.For(instructions);

    /// <summary>The instructions that this build counts with on this processor: "AVX-512", "AVX2" or "portable".</summary>
    public static string Vectors => InstructionSets.Best switch
    {
        InstructionSet.Avx512 => "AVX-512",
        InstructionSet.Avx2 => "AVX2",
        _ => "portable",
    };

    internal int OpenPoints => _open.Depth;

    /// <summary>The cycles of a whole history, ordered by start, then end.</summary>
    /// <param name="samples">The history. NaNs are passed over.</param>
    /// <param name="residue">What becomes of the ranges that are open at the end.</param>
    /// <param name="gate">Cycles with a range below this are dropped, and no other cycle changes.</param>
    /// <exception cref="LoadSpecException">A sample or a range is infinite.</exception>
    public static IReadOnlyList<Cycle> Count(ReadOnlySpan<double> samples, Residue residue = Residue.Half, double gate = 0)
    {
        if (!(gate >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(gate), "The gate is a range, so it must be 0 or more.");
        }

        var counter = samples.Length < ShortHistory ? new RainflowCounter(InstructionSet.Scalar) : new RainflowCounter();
        var list = new CycleList(gate);
        counter.Add(samples, ref list);
        counter.Finish(residue, ref list);
        return list.InTimeOrder();
    }

    /// <summary>Continues the history and reports every cycle that these samples close. NaNs are passed over.</summary>
    /// <exception cref="LoadSpecException">A sample is infinite.</exception>
    public void Add<TSink>(ReadOnlySpan<double> samples, ref TSink sink)
        where TSink : ICycleSink, allows ref struct
    {
        try
        {
            while (!samples.IsEmpty)
            {
                samples = samples[Advance(samples)..];
                _cycles.Drain(1, ref sink);
            }
        }
        catch
        {
            Reset();
            throw;
        }
    }

    /// <summary>Ends the history and reports what is still open, as <paramref name="residue"/> says. The counter starts anew.</summary>
    public void Finish<TSink>(Residue residue, ref TSink sink)
        where TSink : ICycleSink, allows ref struct
    {
        try
        {
            switch (residue)
            {
                case Residue.Half:
                    _open.ListRanges(_cycles);
                    _cycles.Drain(0.5, ref sink);
                    break;
                case Residue.Repeat:
                    _open.CloseByRepeating(_cycles);
                    _cycles.Drain(1, ref sink);
                    break;
                case Residue.Discard:
                    break;
                default:
                    throw new ArgumentOutOfRangeException(nameof(residue));
            }
        }
        finally
        {
            Reset();
        }
    }

    /// <summary>Ends the history and appends its four-point residue to <paramref name="open"/>: one point if it was flat.</summary>
    internal void Interrupt<TSink>(ref TSink sink, List<(double Value, long Index)> open)
        where TSink : ICycleSink, allows ref struct
    {
        for (int i = 0; i < _open.Depth; i++)
        {
            open.Add(_open[i]);
        }

        Finish(Residue.Discard, ref sink);
    }

    /// <summary>The sample index of an open turning point, the oldest first.</summary>
    internal long OpenIndex(int position) => _open[position].Index;

    /// <summary>Abandons the history.</summary>
    internal void Reset()
    {
        _open.Clear();
        _cycles.Length = 0;
        _nextIndex = 0;
    }

    /// <summary>Counts some of the samples, at least one, and says how many.</summary>
    private int Advance(ReadOnlySpan<double> samples)
    {
        // A batch starts from the last open point, so the first point of a history is found without one.
        int taken = _batch is null ? _open.Follow(samples[..Math.Min(samples.Length, CycleBlock.MaxLength)], _nextIndex, _cycles)
            : _open.Depth == 0 ? _open.Follow(samples[..UpToFirstNumber(samples)], _nextIndex, _cycles)
            : _batch.Count(samples, _nextIndex, _open, _cycles);
        _nextIndex += taken;
        return taken;
    }

    private static int UpToFirstNumber(ReadOnlySpan<double> samples)
    {
        int length = 1;
        while (length < samples.Length && double.IsNaN(samples[length - 1]))
        {
            length++;
        }

        return length;
    }
}
