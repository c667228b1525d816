using System.Text.Json;
using CsCheck;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Store;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Store;

public sealed class StoreTests
{
    [Theory]
    [InlineData(Bench.Surface)]
    [InlineData(Fleet.Observed)]
    public void A_second_run_reads_only_the_new_logs(string surface)
    {
        using var fleet = new Fleet(5, surface);
        Assert.Equal(5, Fleet.Read(fleet.Run("out")));
        fleet.Add("logs/new.csv", Bench.Cruise(Bench.Periods(1, 200)));
        File.Move(fleet["logs/02.csv"], fleet["logs/renamed.csv"]);

        Assert.Equal(1, Fleet.Read(fleet.Run("out")));

        fleet.Run("fresh");
        fleet.AssertSameOutputs("fresh", "out");
    }

    [Theory]
    [InlineData("torque_nm = 200\nfreq", "torque_nm = 170\nfreq", 0)]
    [InlineData("mttf_h = 20000", "mttf_h = 9000", 0)]
    [InlineData("[counting]", "[counting]\ngate_nm = 20", 3)]
    [InlineData("max_deflection_deg = 25", "max_deflection_deg = 22", 3)]
    [InlineData("frequency_hz = 0.4", "frequency_hz = 0.4\npitting_exponent = 7.7", 3)]
    public void Only_a_setting_that_shapes_the_count_reads_the_logs_again(string before, string after, int read)
    {
        using var fleet = new Fleet(3);
        fleet.Run("out");
        double hours = fleet.Result("out").Surfaces[0].Pitting.TestHours;
        fleet.Add("study.toml", File.ReadAllText(fleet.Study).Replace(before, after));

        Assert.Equal(read, Fleet.Read(fleet.Run("out")));

        fleet.Run("fresh");
        fleet.AssertSameOutputs("fresh", "out");
        Assert.NotEqual(hours, fleet.Result("out").Surfaces[0].Pitting.TestHours);
    }

    [Fact]
    public void Surfaces_in_another_order_keep_their_own_cycles()
    {
        using var fleet = new Fleet(2);
        string Study(string first, string second) =>
            Bench.Toml(logs: "'logs'").Replace("[[surface]]\nname = 'elevator'\n" + Bench.Surface, first + second);
        string a = $"[[surface]]\nname = 'a'\n{Bench.Surface}\n", b = $"[[surface]]\nname = 'b'\n{Bench.Surface.Replace("25", "50")}\n";
        fleet.Add("study.toml", Study(a, b));
        fleet.Run("out");
        fleet.Add("study.toml", Study(b, a));

        fleet.Run("out");

        fleet.Run("fresh");
        fleet.AssertSameOutputs("fresh", "out");
    }

    [Fact]
    public void A_hash_is_trusted_while_the_stamp_stands_until_rehash()
    {
        using var fleet = new Fleet(0);
        double Peak(params string[] flags) => (double)fleet.Run("out", ["--json", .. flags]).Json["surfaces"][0]["peak_torque_nm"];
        fleet.Add("logs/a.csv", Bench.Cruise(Bench.Periods(10, 200)));
        Assert.Equal(80, Peak());

        fleet.Add("logs/a.csv", Bench.Cruise(Bench.Periods(20, 200)));

        Assert.Equal([80, 160, 160], [Peak(), Peak("--rehash"), Peak()]);
    }

    [Fact]
    public void A_change_to_the_target_of_a_link_is_seen()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need a privilege on Windows.");
        using var fleet = new Fleet(1);
        File.CreateSymbolicLink(fleet["logs/link.csv"], fleet.Add("elsewhere.csv", Fleet.Log(8)));
        fleet.Run("out");
        fleet.Add("elsewhere.csv", Fleet.Log(9));

        Assert.Equal(1, Fleet.Read(fleet.Run("out")));
    }

    [Theory]
    [InlineData(0, 1_900, false)]
    [InlineData(0, 2_100, true)]
    [InlineData(123, 10, false)]
    [InlineData(123, 100, true)]
    public void A_stamp_is_not_trusted_within_the_step_of_its_clock(int milliseconds, int ageMs, bool settled)
    {
        DateTime modified = Fleet.Earlier.AddMilliseconds(milliseconds);

        Assert.Equal(settled, new FileStamp(1, modified.Ticks).IsSettledAt(modified.AddMilliseconds(ageMs)));
    }

    [Fact]
    public void A_stored_rejection_names_the_present_file_and_a_missing_file_is_tried_again()
    {
        using var fleet = new Fleet(1);
        fleet.Add("logs/old.csv", "time,alt\n0,1\n1,2\n");
        Assert.Contains("no such file", fleet.Run("out", fleet["logs"], fleet["late.csv"]).Error);
        File.Move(fleet["logs/old.csv"], fleet["logs/new.csv"]);
        fleet.Add("late.csv", Fleet.Log(4));

        Assert.Equal(1, Fleet.Read(fleet.Run("out", fleet["logs"], fleet["late.csv"])));

        Assert.StartsWith("logs/new.csv", Assert.Single(fleet.Result("out").Logs, log => log.Reason is not null).Reason);
    }

    [Theory]
    [InlineData("summaries", "*.data", "flip")]
    [InlineData("summaries", "*.data", "cut")]
    [InlineData("summaries", "*.data", "delete")]
    [InlineData("summaries", "*.index", "flip")]
    [InlineData("summaries", "*.index", "cut")]
    [InlineData("hashes", "*.data", "flip")]
    public void Damage_is_reported_once_and_made_good(string shelf, string pattern, string harm)
    {
        using var fleet = new Fleet(5);
        fleet.Run("whole");
        fleet.Run("out");
        string path = fleet.Stored($"out/.loadspec/{shelf}", pattern).Single();
        byte[] bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, harm == "cut" ? bytes[..(bytes.Length / 2)] : bytes);
        if (harm == "delete")
        {
            File.Delete(path);
        }

        Assert.Contains(harm == "flip" ? "1 damaged record " : "damaged record", fleet.Run("out").Error);

        fleet.AssertSameOutputs("whole", "out");
        Outcome later = fleet.Run("out");
        Assert.Equal(0, Fleet.Read(later));
        Assert.DoesNotContain("damaged", later.Error);
    }

    [Fact]
    public void A_store_of_a_newer_format_is_refused()
    {
        using var fleet = new Fleet(1);
        fleet.Run("out");
        fleet.Add("out/.loadspec/format.json", "{\"format_version\": 99}");

        Assert.All([fleet.Run("out"), fleet.Merge("other", "out")], outcome =>
            Assert.True(
                outcome.Exit == 1 && outcome.Error.Contains("format version 99") && outcome.Error.Contains("Upgrade"), outcome.Error));
    }

    [Fact]
    public void Packed_numbers_come_back_bit_for_bit() =>
        Gen.OneOf(Gen.Double.Where(double.IsFinite), Gen.Int[-300, 300].Select(n => n / 2.0), Gen.Const(-0.0)).Array.Sample(
            numbers => JsonSerializer.Deserialize<double[]>(JsonSerializer.Serialize(numbers, StoredLog.Options), StoredLog.Options)
                .Select(BitConverter.DoubleToInt64Bits).SequenceEqual(numbers.Select(BitConverter.DoubleToInt64Bits)),
            seed: "0N0XIzNsQ0O2");
}
