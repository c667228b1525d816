using BenchmarkDotNet.Attributes;
using LoadSpec.Reliability.Life;
using LoadSpec.Studies.Life;

namespace LoadSpec.Benchmarks.Life;

/// <summary>All that <c>life fit</c> works out for 100,000 simulated units, one to a row, with the reading of the file.</summary>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class FitBenchmarks
{
    private const int Units = 100_000;

    private readonly string _path = Path.Combine(Path.GetTempPath(), $"loadspec-lives-{Guid.NewGuid():N}.csv");
    private FitOptions _options = new();

    [Params("complete", "right-censored", "intervals", "two stresses")]
    public string Data { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        var random = new Random(1);
        bool isStressed = Data == "two stresses";
        File.WriteAllLines(_path, Enumerable.Range(0, Units).Select(unit =>
        {
            (double celsius, double volts) = isStressed ? (80 + (20 * (unit % 3)), 100 * (1 + (unit % 4))) : (80, 100);
            double scale = 1000 * Math.Pow(100 / volts, 1.5) * Math.Exp(4000 * ((1 / (celsius + 273.15)) - (1 / 353.15)));
            double life = scale * Math.Sqrt(-Math.Log(1 - random.NextDouble()));
            double end = Data == "complete" ? 1e9 : 500 + (1000 * random.NextDouble());
            double? from = Data == "intervals" && life < end ? Math.Max(0, life - (100 * random.NextDouble())) : null;
            return FormattableString.Invariant(
                $"{from:G7},{from + 100 ?? Math.Min(life, end):G7},{(life < end ? "failed" : "running")},{celsius},{volts}");
        }).Prepend("time_from,time,state,temp_c,volts"));
        _options = new FitOptions
        {
            Stresses = isStressed
                ? [new() { Name = "temp_c", Law = StressLaw.Arrhenius }, new() { Name = "volts", Law = StressLaw.Power }]
                : [],
        };
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark]
    public WeibullFit ReadAndFit() =>
        LifeDataFile.Fit(_path, _options, new LifeDataOptions { Ignore = _options.Stresses.Count > 0 ? [] : ["temp_c", "volts"] });
}
