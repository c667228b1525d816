using BenchmarkDotNet.Attributes;
using LoadSpec.Studies;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Benchmarks.Runs;

/// <summary>From the study to its result on one thread, at 1 and 10 times the size.</summary>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class RunBenchmarks
{
    private SimulatedFleet _fleet = null!;

    [Params("csv", "parquet")]
    public string Format { get; set; } = "";

    [Params(4, 40)]
    public int Flights { get; set; }

    [GlobalSetup]
    public void Prepare() => _fleet = new SimulatedFleet(Format, Flights);

    [GlobalCleanup]
    public void Delete() => _fleet.Dispose();

    [Benchmark]
    public double Run() => Study.Load(_fleet.StudyPath).Run(new RunOptions { Jobs = 1 }).FlightHours;
}
