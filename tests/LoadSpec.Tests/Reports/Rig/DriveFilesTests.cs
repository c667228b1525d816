using System.Globalization;
using LoadSpec.Damage;
using LoadSpec.Logs;
using LoadSpec.Reports;
using LoadSpec.Reports.Rig;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reports.Rig;

public sealed class DriveFilesTests : IDisposable
{
    private static readonly TestBlock[] Blocks =
    [
        new() { TorqueNm = 200, StrokeDeg = 20, FrequencyHz = 0.5, Periods = 131 },
        new() { TorqueNm = 40, MeanTorqueNm = -120, StrokeDeg = 4, MeanAngleDeg = -12, FrequencyHz = 1, Periods = 70 },
        new() { TorqueNm = 150, MeanTorqueNm = 35, StrokeDeg = 0, FrequencyHz = 0.25, Periods = 1 },
    ];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Wave.Sine, "torque", "torque_nm")]
    [InlineData(Wave.Sine, "angle", "angle_deg")]
    [InlineData(Wave.Square, "torque", "torque_nm")]
    [InlineData(Wave.Square, "angle", "angle_deg")]
    public void Every_period_read_back_equals_the_rig_profile(Wave wave, string channel, string column)
    {
        RunResult result = Result(wave, Blocks);
        DriveFiles.Write(result, 100, _scratch.Folder);
        using (FileStream stream = File.Create(_scratch["profile.csv"]))
        {
            RigProfile.Write(result, stream);
        }

        foreach (IGrouping<string, Dictionary<string, string>> profile in Rows("profile.csv").GroupBy(row => row["block"]))
        {
            double periods = 0;
            foreach (Dictionary<string, string> step in Rows("drive-sequence.csv").Where(row => row["block"] == profile.Key))
            {
                Readout drive = Read(step, channel);
                periods += Number(step["file_repeats"]) * Number(step["file_periods"]);
                for (int period = 0; period < Number(step["file_periods"]); period++)
                {
                    foreach (Dictionary<string, string> point in profile)
                    {
                        double timeS = (period * Number(point["period_s"])) + Number(point["time_s"]);
                        int sample = (int)Math.Round(100 * timeS);
                        Assert.Equal(timeS, drive.Times[sample], 1e-9);
                        Assert.Equal(Number(point[column]), drive.Values[sample], 2e-5);
                    }
                }
            }

            Assert.Equal(Number(profile.First()["block_periods"]), periods);
        }
    }

    [Theory]
    [InlineData(100)]
    [InlineData(204.8)]
    [InlineData(17)]
    public void At_any_rate_a_pass_has_every_planned_peak_and_no_step(double rateHz)
    {
        DriveFiles.Write(Result(Wave.Sine, Blocks), rateHz, _scratch.Folder);
        double[] torqueNm = Pass("torque");

        Assert.All(Blocks, block => Assert.Equal(block.Periods, Peaks(block.HighNm)));
        Assert.All(Blocks, block => Assert.Equal(block.Periods, Peaks(block.LowNm)));

        // The first block is the fastest, at 2π·f·amplitude.
        Assert.InRange(LargestStep(torqueNm), 0, Math.Tau * 0.5 * 200 / rateHz);
        Assert.InRange(LargestStep(Pass("angle")), 0, Math.Tau * 0.5 * 20 / rateHz);

        int Peaks(double nm) => Enumerable.Range(1, torqueNm.Length - 2)
            .Count(i => torqueNm[i] == nm && (torqueNm[i] - torqueNm[i - 1]) * (torqueNm[i + 1] - torqueNm[i]) < 0);

        static double LargestStep(double[] pass) => pass.Zip(pass.Skip(1), (from, to) => Math.Abs(to - from)).Max();
    }

    [Fact]
    public void Each_difference_from_the_plan_is_said_and_none_is_made_up()
    {
        TestBlock plain = new() { TorqueNm = 200, FrequencyHz = 0.5, Periods = 1800, Hours = 1 };
        RunResult result = Result(Wave.Sine, plain);

        Assert.Empty(DriveFiles.Write(result, 100, _scratch.Folder).Warnings);

        // 98 samples become 100, so the hour becomes 100 / 98, and less than a frame.
        Assert.Collection(
            DriveFiles.Write(result, 49, _scratch.Folder).Warnings,
            warning => Assert.Contains("block 1 plays at 0.49 Hz, not 0.5 Hz", warning),
            warning => Assert.Contains("the drive takes 1.02", warning));
        Assert.Contains(
            DriveFiles.Write(Result(Wave.Sine, Blocks), 100, _scratch.Folder).Warnings,
            warning => warning.Contains("block 2 ramps") && warning.Contains("0 to 160 N·m"));
    }

    [Theory]
    [InlineData("1")]
    [InlineData("-5")]
    [InlineData("1e12")]
    public void A_rate_that_cannot_play_the_plan_is_refused_and_nothing_is_written(string rateHz)
    {
        Outputs.Write(Plans.Sample, _scratch["plan"]);

        var outcome = Outcome.Of("drive", _scratch["plan"], "--rate", rateHz, "--out", _scratch["drive"]);

        Assert.Equal(2, outcome.Exit);
        Assert.Matches("Choose a (rate of [0-9]+ Hz or more|lower rate)", outcome.Error);
        Assert.False(Directory.Exists(_scratch["drive"]));
    }

    [Fact]
    public void What_is_played_and_logged_as_TDMS_verifies_as_the_planned_periods()
    {
        SurfaceResult surface = Plans.Sample.Surfaces[0];
        TestBlock block = new() { TorqueNm = surface.Test.TorqueNm, FrequencyHz = 1, Periods = 500 };
        Outputs.Write(Plans.Sample, _scratch["plan"]);
        DriveFiles.Write(Result(Wave.Sine, block), 30, _scratch.Folder);
        string log = _scratch.Write("rig.tdms", SmallLogs.Rig("tdms", 30, ("torque", "Nm", Pass("torque"))));

        var outcome = Outcome.Of("verify", _scratch["plan"], log, "--surface", surface.Name, "--json");

        Bench.Near(500 / surface.TestCycles, (double)outcome.Json["delivered_share"], 0.01);
    }

    private static RunResult Result(Wave wave, params TestBlock[] blocks) => new()
    {
        Surfaces = [new() { Name = "../left flap", Test = new() { Wave = wave, PeakRateDegS = 80, Blocks = blocks } }],
    };

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private IEnumerable<Dictionary<string, string>> Rows(string table)
    {
        string[][] lines = [.. File.ReadLines(_scratch[table]).Select(line => line.Split(','))];
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }

    private Readout Read(Dictionary<string, string> step, string channel)
    {
        using var log = FlightLog.Open(_scratch[step["file"]]);
        return Readout.Of(log, channel);
    }

    /// <summary>All that a rig plays in one pass, from rest to rest.</summary>
    private double[] Pass(string channel) =>
    [
        0,
        .. Rows("drive-sequence.csv")
            .SelectMany(step => Enumerable.Repeat(Read(step, channel).Values, (int)Number(step["file_repeats"])).SelectMany(file => file)),
        0,
    ];
}
