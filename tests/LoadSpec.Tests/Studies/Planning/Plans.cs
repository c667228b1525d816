using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Planning;

/// <summary>Plans for a service of one triangle wave: ±12.5° and ±100 N·m at 0.5 Hz.</summary>
internal static class Plans
{
    public const string Blocks = "blocks = [{ level = 0.8, share = 0.6 }, { level = 1, share = 0.1 }, { level = 0.9, share = 0.3 }]";

    public static readonly double ServicePeriods = Bench.RequiredHours * 1800;

    public static string Train => File.ReadAllText(Repository.File("sample-data/gear-train.toml"));

    public static double BlockFactor(double p) => (0.6 * Math.Pow(0.8, p)) + 0.1 + (0.3 * Math.Pow(0.9, p));

    public static string Study(this Scratch scratch, string test, bool gears = false, string surface = Bench.Surface, string counting = "")
    {
        scratch.Write("a.csv", Bench.Cruise(Bench.Periods(12.5, 50)));
        scratch.Write("train.toml", Train);
        string frequency = test.Contains("frequency_hz", StringComparison.Ordinal) ? "" : "frequency_hz = 0.4\n";
        string toml = Bench.Toml(
            surface: surface, counting: counting, test: $"heat_treatment = 'case-carburized'\n{frequency}{test}", logs: "'a.csv'");
        return scratch.Write("study.toml", (gears ? "gears = 'train.toml'\n" : "") + toml);
    }

    public static SurfaceResult Plan(
        this Scratch scratch, string test, bool gears = false, string surface = Bench.Surface, string counting = "") =>
        LoadSpec.Studies.Study.Load(scratch.Study(test, gears, surface, counting)).Run().Surfaces[0];

    /// <summary>The rows of a CSV without quoted cells, by heading.</summary>
    public static List<Dictionary<string, string>> Rows(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], System.Globalization.CultureInfo.InvariantCulture);
}
