using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;

namespace LoadSpec.Tests.Core.Rainflow;

/// <summary>Keeps all that a counter reports, in the order in which it came.</summary>
internal sealed class Recorder : ICycleSink
{
    public List<(long Start, long End, double From, double To, double Count)> Cycles { get; } = [];

    public List<int> BlockLengths { get; } = [];

    public static RainflowCounter CounterFor(string path) => new(Supported(path));

    /// <summary>Skips the test on a processor without these instructions.</summary>
    public static InstructionSet Supported(string path)
    {
        var instructions = Enum.Parse<InstructionSet>(path);
        Assert.SkipUnless(instructions.IsSupported(), $"This processor has no {path}.");
        return instructions;
    }

    public static Recorder Of(RainflowCounter counter, ReadOnlySpan<double> samples, Residue residue, Func<int> blockLength = null)
    {
        var recorder = new Recorder();
        while (!samples.IsEmpty)
        {
            int length = Math.Min(samples.Length, blockLength?.Invoke() ?? int.MaxValue);
            counter.Add(samples[..length], ref recorder);
            samples = samples[length..];
        }

        counter.Finish(residue, ref recorder);
        return recorder;
    }

    public void Add(CycleBlock cycles)
    {
        BlockLengths.Add(cycles.Length);
        for (int i = 0; i < cycles.Length; i++)
        {
            Cycles.Add((cycles.Start[i], cycles.End[i], cycles.From[i], cycles.To[i], cycles.Count));
        }
    }

    public (long Start, long End, double From, double To, double Count)[] InTimeOrder() => [.. Cycles.OrderBy(cycle => cycle.Start)];
}
