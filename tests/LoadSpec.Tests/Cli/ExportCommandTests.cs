using System.Globalization;
using LoadSpec.Logs;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Core.Rainflow;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class ExportCommandTests : IDisposable
{
    private const string Plan = """

        [life]
        mttf_h = 20000
        weibull_shape = 2.5
        confidence = 0.95
        [test]
        heat_treatment = "case-carburized"
        torque_nm = 120
        frequency_hz = 0.4
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("model = \"proportional\"\nmax_deflection_deg = \"observed\"")]
    [InlineData("model = \"aerodynamic\"\narea_m2 = 1\nchord_m = 0.3\nch_alpha = -0.002\nch_delta = -0.008\ncoefficients_per = \"deg\"")]
    public void A_separate_count_of_the_exported_torque_gives_the_runs_spectrum(string model)
    {
        File.Copy(Repository.File("sample-data/flights/simulated-01.csv"), _scratch["log.csv"]);
        string study = _scratch.Write("study.toml", $$"""
            logs = ["log.csv"]
            channels = { altitude = "altitude", airspeed = "airspeed", angle_of_attack = "aoa" }
            counting.bins = 256
            [[surface]]
            name = "elevator"
            deflection = { name = "elevator", valid = [-6, 6] }
            max_torque_nm = 120
            neutral_deg = 0.5
            linkage_ratio = 0.5
            {{model}}{{Plan}}
            """);
        IReadOnlyList<SpectrumRow> spectrum = Study.Load(study).Run().Surfaces[0].Spectrum;

        Dictionary<string, string>[] rows = [.. Rows(Export(_scratch["log.csv"], "counted.csv", "--study", study))];

        Dictionary<string, string>[] kept = [.. rows.Where(row => row["elevator_torque (N m)"] != "")];
        double[] Column(string heading) => [.. kept.Select(row => double.Parse(row[heading], CultureInfo.InvariantCulture))];
        double[] cycles = new double[spectrum.Count];
        foreach ((double range, _, double count) in AstmE1049.Rainflow(Column("elevator_torque (N m)")))
        {
            cycles[Math.Max(1, (int)Math.Ceiling((range / 2 * 256 / 120) - 1e-9)) - 1] += count;
        }

        double[] anglesDeg = Column("elevator_shaft_angle (deg)"), timesS = Column("time (s)");
        Assert.Equal(spectrum.Select(bin => bin.Total), cycles);
        Assert.True(cycles.Sum() > 1_000 && kept.Length < rows.Length);
        Assert.Equal(Column("elevator_deflection (deg)").Select(deg => (deg - 0.5) / 0.5), anglesDeg);
        Assert.Equal(793 * 0.3048, Column("altitude (m)")[0], 1e-9);
        Assert.All(Study.Load(study).FindFlights(_scratch["log.csv"]).Flights[0].Phases, span => Assert.Equal(
            [Enum.GetName(span.Phase).ToLowerInvariant()],
            kept.Where((_, i) => timesS[i] >= span.StartS && timesS[i] < span.EndS).Select(row => row["phase"]).Distinct()));
        Assert.Equal(("ground", "ground"), (rows[0]["phase"], rows[^1]["phase"]));
    }

    [Fact]
    public void Nothing_is_resampled_and_text_stays_text()
    {
        string log = _scratch.Write("log.csv", "time,=a (ft),b,gear\n5,1.5,,up\n5.5,,-2,=1+1\n6,,,\n7,3,4,-7\n");

        Assert.Equal(
            "time (s),\"'=a (ft)\",b,gear\n0,1.5,,up\n0.5,,-2,\"'=1+1\"\n2,3,4,-7\n", File.ReadAllText(Export(log, "all.csv")));
        Assert.Equal("time (s),b\n0.5,-2\n2,4\n", File.ReadAllText(Export(log, "b.csv", "--channel", "B")));
        Assert.Equal(File.ReadAllText(_scratch["all.csv"]), File.ReadAllText(Export(Export(log, "all.parquet"), "again.csv")));
    }

    [Fact]
    public void Free_text_is_left_out_and_counted()
    {
        string log = _scratch.Write("log.csv", "time,x,note\n" + string.Concat(Enumerable.Range(0, 200).Select(i => $"{i},1,word{i}\n")));

        Outcome outcome = Outcome.Of("export", log, "--out", _scratch["out.csv"]);

        Assert.Contains("\"note\" has 200 cells such as \"word0\"", outcome.Error);
        Assert.All(Rows(_scratch["out.csv"]), row => Assert.Equal(["time (s)", "x"], row.Keys));
    }

    [Theory]
    [InlineData("out.csv")]
    [InlineData("out.PARQUET")]
    public void A_file_of_several_blocks_reads_back_with_its_units_and_clocks(string file)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 70_000)
            .Select(i => FormattableString.Invariant($"{i / 64.0},{Math.Sin(i)},{(i % 8 == 3 ? i : null)}\n"));
        string log = _scratch.Write("log.csv", $"time,rig.torque [lbf ft],alt (ft)\n{string.Concat(rows)}");

        Assert.Equal(Samples(log), Samples(Export(log, file)));
    }

    [Theory]
    [InlineData("log.csv", 2, "this is an input")]
    [InlineData("LOG.csv", 2, "this is an input")]
    [InlineData("here/log.csv", 2, "this is an input")]
    [InlineData("out.xlsx", 2, ".csv or .parquet")]
    [InlineData("out.csv", 1, "elevatr", "--channel", "elevatr")]
    public void A_refused_export_writes_nothing(string file, int exit, string cause, params string[] flags)
    {
        const string Log = "time,elevator\n0,1\n1,2\n";
        Directory.CreateSymbolicLink(_scratch["here"], _scratch.Folder);

        Outcome outcome = Outcome.Of(["export", _scratch.Write("log.csv", Log), "--out", _scratch[file], .. flags]);

        Assert.Equal(exit, outcome.Exit);
        Assert.Contains(cause, outcome.Error);
        Assert.Equal(Log, File.ReadAllText(Assert.Single(Directory.GetFiles(_scratch.Folder))));
    }

    private static IEnumerable<Dictionary<string, string>> Rows(string csv)
    {
        string[] headings = File.ReadLines(csv).First().Split(',');
        return File.ReadLines(csv).Skip(1).Select(line => headings.Zip(line.Split(',')).ToDictionary());
    }

    private static List<(string Name, string Unit, double TimeS, double Value)> Samples(string path)
    {
        using var log = FlightLog.Open(path);
        Channel[] channels = ChannelLookup.BesideTime(log);
        List<(string Name, string Unit, double TimeS, double Value)> samples = [];
        log.Read([.. channels.Select(channel => new ChannelRequest(channel))], (i, timesS, values) => samples.AddRange(
            timesS.ToArray().Zip(values.ToArray(), (timeS, value) => (channels[i].Name, channels[i].Unit, timeS, value))));
        return [.. samples.OrderBy(sample => sample.Name, StringComparer.Ordinal)];
    }

    private string Export(string log, string file, params string[] flags)
    {
        Assert.True((long)Outcome.Of(["export", log, "--out", _scratch[file], "--json", .. flags]).Json["rows"] > 0);
        return _scratch[file];
    }
}
