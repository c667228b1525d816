using BenchmarkDotNet.Attributes;
using LoadSpec.Benchmarks.Counting;
using LoadSpec.Benchmarks.Runs;
using LoadSpec.Logs;

namespace LoadSpec.Benchmarks.Stages;

/// <summary>One simulated flight, 5 of 24 columns, beside the bare library that each reader is built on.</summary>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class ReaderBenchmarks
{
    private SimulatedFleet _fleet = null!;

    [Params("csv", "parquet")]
    public string Format { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _fleet = new SimulatedFleet(Format, 1);

    [GlobalCleanup]
    public void Delete() => _fleet.Dispose();

    [Benchmark(Baseline = true)]
    public double BareLibrary() => Format == "csv" ? BareReaders.Csv(_fleet.Logs[0]) : BareReaders.Parquet(_fleet.Logs[0]);

    [Benchmark]
    public long Reader() => Read(_fleet.Logs[0], log => SimulatedFleet.Headings.Skip(1).Select(log.Find));

    internal static long Read(string path, Func<FlightLog, IEnumerable<Channel>> channels)
    {
        using var log = FlightLog.Open(path);
        long samples = 0;
        log.Read(
            [.. channels(log).Select(channel => new ChannelRequest(channel) { Lenient = true })],
            (_, _, values) => samples += values.Length);
        return samples;
    }
}

/// <summary>The other readers on recorded logs: four channels beside all of them, which shows what is spared on those not named.</summary>
[MemoryDiagnoser]
[Config(typeof(ShortInProcess))]
public class RecordedLogBenchmarks
{
    private static readonly string[] Known =
        ["dashlink/666200402020631.mat", "ntsb/AAR1503_570991.xlsx", "other/px4-vtol.ulg", "other/arduplane.bin"];

    private string _path = "";

    public static IEnumerable<string> Logs =>
        Known.Where(log => Histories.Shared($"logs/{log}", log, Console.Error) is not null).Select(log => Path.GetExtension(log));

    [ParamsSource(nameof(Logs))]
    public string Format { get; set; } = "";

    [GlobalSetup]
    public void Prepare() =>
        _path = Histories.Shared("logs/" + Known.Single(log => log.EndsWith(Format, StringComparison.Ordinal)), Format, TextWriter.Null)!;

    [Benchmark(Baseline = true)]
    public long AllChannels() => ReaderBenchmarks.Read(_path, log => log.Channels);

    [Benchmark]
    public long FourChannels() => ReaderBenchmarks.Read(_path, log => log.Channels.Skip(1).Take(4));
}
