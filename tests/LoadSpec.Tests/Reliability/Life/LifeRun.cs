using System.Globalization;
using System.Text.Json.Nodes;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reliability.Life;

/// <summary>Runs the life commands, and compares their figures.</summary>
internal static class LifeRun
{
    public static Outcome Command(string line) => Outcome.Of(["life", .. line.Split(' ')]);

    public static JsonNode Result(FormattableString line) => Command(FormattableString.Invariant(line) + " --json").Json;

    /// <summary>The word DATA stands for a file that holds <paramref name="table"/>.</summary>
    public static Outcome OnTable(string table, string line)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("lives.csv", table);
        return Outcome.Of(["life", .. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "DATA" ? path : word)]);
    }

    public static JsonNode Fit(string table, string flags = "") => OnTable(table, $"fit DATA {flags} --json").Json;

    public static JsonNode Estimate(JsonNode fit, string name) => fit["estimates"].AsArray().Single(entry => (string)entry["name"] == name);

    public static void Near(double expected, JsonNode actual, double relative) => Near(expected, (double)actual, relative);

    public static void Near(double expected, double actual, double relative) =>
        Assert.Equal(expected, actual, Math.Abs(expected) * relative);

    /// <summary>Equal when rounded to as many decimals as <paramref name="printed"/> has.</summary>
    public static void Prints(string printed, JsonNode actual) => Assert.Equal(
        double.Parse(printed, CultureInfo.InvariantCulture),
        (double)actual,
        0.5 * Math.Pow(10, printed.Contains('.') ? printed.IndexOf('.') + 1 - printed.Length : 0));

    public static void AssertRefused(Outcome outcome, int exit, string message)
    {
        Assert.Contains(message, outcome.Error);
        Assert.Equal((exit, ""), (outcome.Exit, outcome.Out));
    }
}
