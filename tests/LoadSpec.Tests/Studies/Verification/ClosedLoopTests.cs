using System.Text.Json.Nodes;
using LoadSpec.Reports.Rig;
using LoadSpec.Simulator.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Studies.Planning;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Verification;

public sealed class ClosedLoopTests : IDisposable
{
    private const string Square = "wave = 'square'\nslew_deg_s = 200";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(Square)]
    [InlineData(Plans.Blocks)]
    [InlineData(Plans.Blocks + "\n" + Square)]
    [InlineData("pitting_exponent = 9\nbending_exponent = 5\n" + Plans.Blocks)]
    public void The_profile_played_in_full_delivers_all_the_damage_and_half_of_it_half(string keys)
    {
        List<Dictionary<string, string>> profile = Profile($"duration_h = 0.625\n{keys}");
        string[] played =
        [
            .. from pass in Enumerable.Range(0, (int)profile[0].Number("programme_repeats"))
               from block in profile.GroupBy(row => row["block"])
               from period in Enumerable.Range(0, (int)block.First().Number("block_periods"))
               from row in block
               select row["torque_nm"],
        ];
        foreach (double part in (double[])[1, 0.5])
        {
            string log = _scratch.Write("rig.csv", "torque (N m)\n" + string.Join('\n', played.Take((int)(part * played.Length))) + "\n");
            JsonNode delivery = Outcome.Of("verify", _scratch["out"], log, "--json").Json;
            Assert.InRange((double)delivery["delivered_share"], part - 0.01, part + 0.01);
            Assert.InRange((double)delivery[(string)delivery["governing"]]["cautious_share"], part - 0.01, part + 0.01);
            Assert.InRange((double)delivery["hours_left"] / 0.625, 0.99 - part, 1.01 - part);
            Assert.Empty(delivery["warnings"].AsArray());
        }
    }

    [Fact]
    public void A_rig_log_in_MDF_4_of_half_the_periods_delivers_half_the_damage()
    {
        List<Dictionary<string, string>> period = Profile("duration_h = 0.625");
        long rows = (long)(period[0].Number("programme_repeats") * period[0].Number("block_periods") / 2) * period.Count;
        using (FileStream log = File.Create(_scratch["rig.mf4"]))
        {
            MdfWriter.Write(log, [("torque", "Nm")], 100, rows, (_, row) => period[(int)(row % period.Count)].Number("torque_nm"));
        }

        Assert.InRange((double)Outcome.Of("verify", _scratch["out"], _scratch["rig.mf4"], "--json").Json["delivered_share"], 0.49, 0.51);
    }

    [Fact]
    public void A_sine_s_set_points_lie_on_the_sine_and_on_the_spring_s_line()
    {
        foreach (Dictionary<string, string> row in Profile($"torque_nm = 150\n{Plans.Blocks}").Where(row => row["block"] == "1"))
        {
            Assert.Equal(120 * Math.Sin(2 * Math.PI * 0.4 * row.Number("time_s")), row.Number("torque_nm"), 1e-9);
            Assert.Equal(row.Number("torque_nm"), row.Number("angle_deg") * row.Number("spring_rate_nm_per_deg"), 1e-9);
        }
    }

    [Fact]
    public void A_square_wave_reaches_its_stroke_at_its_slew_in_every_block()
    {
        List<Dictionary<string, string>> profile = Profile($"torque_nm = 150\n{Plans.Blocks}\n{Square}");
        foreach (IGrouping<string, Dictionary<string, string>> block in profile.GroupBy(row => row["block"]))
        {
            double[] angles = [.. block.Append(block.First()).Select(row => row.Number("angle_deg"))];
            Bench.Near(200, angles.Zip(angles.Skip(1), (a, b) => Math.Abs(b - a)).Max() / block.ElementAt(1).Number("time_s"));
            Assert.Equal(block.Key switch { "1" => 20, "2" => 25, _ => 22.5 }, -angles.Min());
        }
    }

    [Fact]
    public void A_name_that_a_spreadsheet_would_run_stays_text()
    {
        using var stream = new MemoryStream();
        RigProfile.Write(new RunResult { Surfaces = [_scratch.Plan("torque_nm = 150") with { Name = "=1+1" }] }, stream);
        Assert.Matches("\n\"?'=1\\+1", System.Text.Encoding.UTF8.GetString(stream.ToArray()));
    }

    private List<Dictionary<string, string>> Profile(string test)
    {
        Assert.Equal(0, Outcome.Of("run", _scratch.Study(test), "--out", _scratch["out"]).Exit);
        return Plans.Rows(_scratch["out/rig-profile.csv"]);
    }
}
