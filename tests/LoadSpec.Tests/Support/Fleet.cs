using System.Text.RegularExpressions;
using LoadSpec.Studies.Results;

namespace LoadSpec.Tests.Support;

/// <summary>A study of small seeded logs in a temporary folder, for comparing the ways of running it.</summary>
internal sealed partial class Fleet : IDisposable
{
    public const string Observed =
        "deflection = { name = 'elev', unit = 'deg' }\nmodel = 'proportional'\nmax_torque_nm = 200\nmax_deflection_deg = 'observed'";

    /// <summary>Long enough ago for a stamp to be trusted.</summary>
    public static readonly DateTime Earlier = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    public Fleet(int logs, string surface = Bench.Surface, int rows = 300)
    {
        Study = Scratch.Write("study.toml", Bench.Toml(surface: surface, logs: "'logs'"));
        for (int seed = 0; seed < logs; seed++)
        {
            Add($"logs/{seed:00}.csv", Log(seed, rows));
        }
    }

    public Scratch Scratch { get; } = new();

    public string Study { get; }

    public string this[string name] => Scratch[name];

    /// <summary>Within ±20°, with hours and damage that round, so that a sum in another order would show.</summary>
    public static string Log(int seed, int rows = 300)
    {
        var random = new Random(seed);
        double reachDeg = 5 + (15 * random.NextDouble());
        return Bench.Cruise(
            Enumerable.Range(0, rows + random.Next(rows)).Select(_ => Math.Round(reachDeg * ((2 * random.NextDouble()) - 1), 3)));
    }

    /// <summary>How many logs a command says that it read.</summary>
    public static int Read(Outcome outcome) => int.Parse(ReadNote().Match(outcome.Error) is { Success: true } note
        ? note.Groups[1].Value
        : throw new InvalidOperationException(outcome.Error), null);

    public string Add(string name, string text)
    {
        File.SetLastWriteTimeUtc(Scratch.Write(name, text), Earlier);
        return this[name];
    }

    public Outcome Run(string folder, params string[] more) => Outcome.Of(["run", Study, "--out", this[folder], .. more]);

    public Outcome Merge(string folder, params string[] sources) =>
        Outcome.Of(["merge", .. sources.Select(source => this[source]), "--out", this[folder]]);

    public RunResult Result(string folder) => RunResult.Load(this[folder]);

    public string[] Stored(string folder, string pattern) =>
        Directory.Exists(this[folder]) ? Directory.GetFiles(this[folder], pattern, SearchOption.AllDirectories) : [];

    /// <summary>The two folders hold the same files with the same bytes, but for their stores.</summary>
    public void AssertSameOutputs(string expected, string actual)
    {
        string[] Names(string folder) => [.. Directory.GetFiles(this[folder]).Select(Path.GetFileName).Order()];
        Assert.Contains("result.json", Names(expected));
        Assert.Equal(Names(expected), Names(actual));
        Assert.Equal(File.ReadAllText(this[$"{expected}/result.json"]), File.ReadAllText(this[$"{actual}/result.json"]));
        Assert.All(
            Names(expected),
            name => Assert.Equal(File.ReadAllBytes(this[$"{expected}/{name}"]), File.ReadAllBytes(this[$"{actual}/{name}"])));
    }

    public void Dispose() => Scratch.Dispose();

    [GeneratedRegex(@"Read (\d+) log")]
    private static partial Regex ReadNote();
}
