using BenchmarkDotNet.Attributes;
using LoadSpec.Rainflow;
using LoadSpec.Rainflow.Internals;
using LoadSpec.Spectra;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>The exact T_eq of all four heat treatments, beside a call of Math.Pow for each term. An operation is one cycle.</summary>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class PowerSumsBenchmarks
{
    private const int Cycles = 100_000;

    private readonly double[] _exponents = [5.709, 6.225, 6.61, 8.738, 15.715, 17.035, 84.003];
    private double[] _levels = [];
    private PowerSums _sums = null!;

    public static IEnumerable<string> Paths => CounterBenchmarks.Paths.Except([nameof(InstructionSet.Scalar)]);

    [ParamsSource(nameof(Paths))]
    public string Path { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        var noise = Histories.Make(Histories.Noise).AsSpan(0, 4 * Cycles);
        _levels = [.. RainflowCounter.Count(noise).Take(Cycles).Select(cycle => cycle.Range / 2)];
        _sums = new PowerSums(_exponents, Enum.Parse<InstructionSet>(Path));
    }

    [Benchmark(OperationsPerInvoke = Cycles)]
    public double Batched()
    {
        _sums.Clear();
        for (int first = 0; first < Cycles; first += 500)
        {
            _sums.Add(_levels.AsSpan(first, 500), 1);
        }

        return _sums.Norm(0);
    }

    [Benchmark(OperationsPerInvoke = Cycles, Baseline = true)]
    public double MathPow()
    {
        double sum = 0;
        foreach (double level in _levels)
        {
            foreach (double exponent in _exponents)
            {
                sum += Math.Pow(level, exponent);
            }
        }

        return sum;
    }
}
