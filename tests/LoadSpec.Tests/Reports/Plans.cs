using System.Text;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reports;

/// <summary>Results of several kinds, and their reports.</summary>
internal static class Plans
{
    public static readonly string Gears = $"gears = '{Repository.File("sample-data/gear-train.toml")}'\n";

    public static RunResult Sample { get; } = Study.Load(Repository.File("sample-data/amplitude.toml")).Run();

    public static RunResult Optimal => field ??= Study.Load(Repository.File("sample-data/study.toml")).Run();

    /// <summary>As the first release stored it, without damage sums.</summary>
    public static RunResult Format1 => RunResult.Load(Repository.File("tests/LoadSpec.Tests/Fixtures/format-1/run/result.json"));

    /// <summary>A log of 100 pulses from 0 to 100 N·m and 12.5°, one in 2 s.</summary>
    public static string Pulses => Bench.Cruise(Bench.Periods(6.25, 100).Select(deg => 6.25 - deg));

    /// <summary>Four short flights, a1.csv to b2.csv, each unlike the others.</summary>
    public static RunResult Counted(string toml, double trimDeg = 0)
    {
        using var scratch = new Scratch();
        foreach ((string name, double deg, int periods) in new[] { ("a1", 20, 30), ("a2", 12.5, 70), ("b1", 9, 45), ("b2", 23, 11) })
        {
            IEnumerable<double> swings = Bench.Periods(deg, periods).Concat(Bench.Periods(1, 40));
            scratch.Write($"{name}.csv", Bench.Cruise(swings.Select(swing => swing + trimDeg)));
        }

        return scratch.Run(toml);
    }

    public static RunResult Typed(string table, string test = Bench.Test, string more = "")
    {
        using var scratch = new Scratch();
        return Study.Load(scratch.Write("study.toml", $"[life]\n{Bench.Life}\n[test]\n{test}\n{more}"))
            .Plan(scratch.Write("spectrum.csv", table), 100);
    }

    public static string Html(this RunResult result) => Encoding.UTF8.GetString(Bytes(result, TestReport.Write));

    public static byte[] Xlsx(this RunResult result) => Bytes(result, TestSpec.Write);

    private static byte[] Bytes(RunResult result, Action<RunResult, Stream> write)
    {
        using var stream = new MemoryStream();
        write(result, stream);
        return stream.ToArray();
    }
}
