using System.CommandLine;
using LoadSpec.Simulator;

var folder = new Argument<DirectoryInfo>("folder") { Description = "Where to write." };
var samples = new Command("samples", "Write the flights of sample-data/flights.") { folder };
samples.SetAction(parsed =>
    Write(parsed.GetRequiredValue(folder), [.. SampleFlights.ByFileName.Select(pair => (pair.Key, pair.Value))], 0));

var count = new Option<int>("--logs") { Description = "How many logs.", DefaultValueFactory = _ => 100 };
var seed = new Option<int>("--seed") { Description = "The seed of the first log.", DefaultValueFactory = _ => 1 };
var rate = new Option<double?>("--rate") { Description = "Rows per second." };
var cruise = new Option<double?>("--cruise") { Description = "Seconds of cruise in each flight." };
var columns = new Option<int>("--columns") { Description = "Pad to this many columns." };
var parquet = new Option<bool>("--parquet") { Description = "Write Parquet, not CSV." };
var mixed = new Option<bool>("--mixed") { Description = "All kinds of aircraft, flight and fault, not a business jet's short hops." };
var fleet = new Command("fleet", "Write many logs.") { folder, count, seed, rate, cruise, columns, parquet, mixed };
fleet.SetAction(parsed =>
{
    (string, Scenario) Log(int number)
    {
        Scenario scenario = parsed.GetValue(mixed) ? Scenario.Mixed(number) : Scenario.ShortHop(number);
        return (
            $"simulated-{number:00000}.{(parsed.GetValue(parquet) ? "parquet" : "csv")}",
            scenario with { RateHz = parsed.GetValue(rate) ?? scenario.RateHz, CruiseS = parsed.GetValue(cruise) ?? scenario.CruiseS });
    }

    Write(parsed.GetRequiredValue(folder), [.. Enumerable.Range(parsed.GetValue(seed), parsed.GetValue(count)).Select(Log)],
        parsed.GetValue(columns));
});

return new RootCommand("Writes simulated flight logs. The same arguments give the same files.") { samples, fleet }.Parse(args).Invoke();

static void Write(DirectoryInfo folder, (string Name, Scenario Scenario)[] logs, int columns)
{
    folder.Create();
    Parallel.ForEach(
        logs,
        new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
        log => LogFiles.Write(new SimulatedLog(log.Scenario), Path.Combine(folder.FullName, log.Name), columns));
}
