using System.Security.Cryptography;
using LoadSpec.Logs;
using LoadSpec.Simulator;
using LoadSpec.Studies;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Runs;

public sealed class ReadOnceTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_text_log_is_hashed_by_the_bytes_that_are_parsed(bool onOwnThread)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("log.csv", Fleet.Log(1, rows: 40_000));
        byte[] bytes = File.ReadAllBytes(path);
        using var file = new HashingFile(path, "log", onOwnThread, _ => { });
        using (var log = FlightLog.FromStreams(file.Open, "log", new LogOptions()))
        {
            log.Read([new ChannelRequest(log.Find("elev"))], (_, _, _) => { });
        }

        // Any byte that were read again would show.
        using (FileStream writing = File.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
        {
            writing.Write(new byte[bytes.Length]);
        }

        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), file.Sha256());
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(2, true)]
    [InlineData(3, true)]
    public void The_hash_is_that_of_the_file_wherever_the_reader_went(int seed, bool onOwnThread)
    {
        using var scratch = new Scratch();
        var random = new Random(seed);
        byte[] bytes = new byte[3_000_000];
        random.NextBytes(bytes);
        long told = 0;
        using var file = new HashingFile(scratch.Write("log", bytes), "log", onOwnThread, count => told += count);
        using (Stream stream = file.Open())
        {
            for (int i = 0; i < 40; i++)
            {
                stream.Position = random.Next(Math.Min(bytes.Length, 1 + (i * 50_000)));
                _ = stream.Read(new byte[random.Next(600_000)]);
            }
        }

        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), file.Sha256());
        Assert.Equal(bytes.Length, told);
    }

    [Fact]
    public void What_stopped_the_hashing_is_thrown_again_where_a_reader_swallowed_it()
    {
        using var scratch = new Scratch();
        using var file = new HashingFile(scratch.Write("log", "abc"), "log", false, _ => throw new TimeoutException());
        using Stream stream = file.Open();

        Assert.Throws<TimeoutException>(() => stream.ReadByte());
        Assert.Throws<TimeoutException>(file.Sha256);
    }

    [Fact]
    public void With_a_job_for_each_log_an_observed_deflection_needs_no_second_read()
    {
        using var fleet = new Fleet(2, Fleet.Observed);
        fleet.Run("expected", "--jobs", "1");

        // Once the first pass is through, the logs lose their content but keep their stamps.
        var spoiler = new Spoiler(() => Array.ForEach(Directory.GetFiles(fleet["logs"]), log =>
        {
            File.WriteAllBytes(log, new byte[new FileInfo(log).Length]);
            File.SetLastWriteTimeUtc(log, Fleet.Earlier);
        }));
        RunResult result = Study.Load(fleet.Study).Run(new RunOptions { Jobs = 2, Progress = spoiler });

        Assert.Equal(0, File.ReadAllBytes(fleet["logs/00.csv"])[0]);
        Assert.Equal(fleet.Result("expected").ToJson(), result.ToJson());
    }

    [Fact]
    public void A_log_that_was_moved_in_a_merged_folder_is_not_counted_again()
    {
        using var fleet = new Fleet(3);
        fleet.Run("part");
        fleet.Merge("all", "part");
        File.Move(fleet["logs/01.csv"], fleet["logs/moved.csv"]);

        Assert.Equal(0, Fleet.Read(fleet.Run("all")));
    }

    [Theory]
    [InlineData("csv", "model = 'proportional'\nmax_deflection_deg = 'observed'")]
    [InlineData("parquet", "model = 'aerodynamic'\narea_m2 = 1\nchord_m = 0.3\nch_delta = -0.01\ncoefficients_per = 'deg'")]
    public void A_large_log_gives_the_same_bytes_on_any_number_of_threads(string format, string model)
    {
        using var fleet = new Fleet(0);
        string log = fleet[$"large.{format}"];
        Simulator.LogFiles.Write(new SimulatedLog(Scenario.ShortHop(1) with { CruiseS = 40_000 }), log, columns: 12);
        Assert.True(new FileInfo(log).Length > 8 << 20);
        File.WriteAllText(fleet.Study, $"logs = ['large.{format}']\n[channels]\naltitude = 'altitude'\nairspeed = 'airspeed'\n"
            + $"[life]\n{Bench.Life}\n[test]\n{Bench.Test}\n"
            + string.Concat(((string[])["elevator", "aileron", "rudder"]).Select(name =>
                $"[[surface]]\nname = '{name}'\ndeflection = '{name}'\nmax_torque_nm = 200\n{model}\n")));

        Outcome one = fleet.Run("one", "--jobs", "1");
        fleet.Run("many", "--jobs", "4");

        Assert.True(one.Exit == 0, one.Error);
        fleet.AssertSameOutputs("one", "many");
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(log))), fleet.Result("many").Logs[0].Sha256);
    }

    private sealed class Spoiler(Action spoil) : IProgress<RunProgress>
    {
        public void Report(RunProgress value)
        {
            if (value.DoneBytes == value.TotalBytes)
            {
                spoil();
            }
        }
    }
}
