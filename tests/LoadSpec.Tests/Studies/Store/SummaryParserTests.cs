using System.Text;
using LoadSpec.Studies.Store;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Store;

public sealed class SummaryParserTests
{
    [Theory]
    [InlineData(Bench.Channels, Bench.Surface, "")]
    [InlineData(Bench.Channels, Bench.Surface, "level = 'flank'\nground = 'exclude'")]
    [InlineData("time = 'time'", "torque = { name = 'elev', unit = 'N m' }\nmodel = 'measured'\nmax_torque_nm = 20", "bench = true")]
    public void What_a_run_stores_is_read_without_the_serializer_and_loses_nothing(string channels, string surface, string counting)
    {
        byte[] record = Record(Bench.Toml(channels, surface, counting, test: Bench.Test + "\nstroke_deg = 20"));

        var summary = SummaryParser.TryParse(record, StoredLog.Options);

        Assert.Equal(Encoding.UTF8.GetString(record), Encoding.UTF8.GetString(new StoredLog { Summary = summary }.ToBytes()));
    }

    [Theory]
    [InlineData("\"peak_angle_deg\":", "\"peak_angle_deg\": ")]
    [InlineData("\"matrix\":", "\"later\":1,\"matrix\":")]
    public void A_record_in_another_layout_is_left_to_the_serializer(string usual, string other)
    {
        byte[] record = Record(Bench.Toml()), changed = Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(record).Replace(usual, other));

        Assert.Null(SummaryParser.TryParse(changed, StoredLog.Options));
        Assert.Equal(record, StoredLog.Parse(changed).ToBytes());
    }

    private static byte[] Record(string toml)
    {
        using var scratch = new Scratch();
        scratch.Write("log.csv", Fleet.Log(seed: 1));
        Outcome outcome = Outcome.Of(["run", scratch.Write("study.toml", toml), "--shard", "1/1", "--out", scratch["out"]]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        return File.ReadAllBytes(Directory.GetFiles(scratch["out/.loadspec/summaries"], "*.data", SearchOption.AllDirectories).Single());
    }
}
