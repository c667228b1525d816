using System.Diagnostics;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Runs;

public sealed class InterruptionTests
{
    private const int IndexEntryBytes = 52;

    [Fact]
    public void Killed_at_twenty_random_moments_a_run_ends_with_the_result_of_an_unbroken_one()
    {
        const int Logs = 90;
        using var fleet = new Fleet(Logs, rows: 3000);
        fleet.Run("whole");
        var random = new Random(20);
        List<long> storedAtKills = [];

        // Moments are drawn in terms of the work done, so that they fall within it on a machine of any speed: 15 while logs are
        // counted, and 5 while the outputs are written.
        foreach (int summaries in Enumerable.Range(0, 15).Select(_ => random.Next(Logs)).Order().Concat(Enumerable.Repeat(-1, 5)).ToArray())
        {
            string[] old = Drafts(fleet);
            using Process run = Start(fleet);
            Processes.Await(() => run.HasExited || (summaries < 0 ? Drafts(fleet).Except(old).Any() : Summaries(fleet) >= summaries));
            Thread.Sleep(random.Next(summaries < 0 ? 300 : 4));
            run.Kill();
            run.WaitForExit();
            storedAtKills.Add(Summaries(fleet));
            if (File.Exists(fleet["out/result.json"]))
            {
                Assert.Equal(File.ReadAllBytes(fleet["whole/result.json"]), File.ReadAllBytes(fleet["out/result.json"]));
            }
        }

        Assert.Equal(0, Fleet.Read(fleet.Run("out")));
        fleet.AssertSameOutputs("whole", "out");
        Assert.Contains(storedAtKills, stored => stored is > 0 and < Logs);
    }

    [Fact]
    public void SIGTERM_ends_a_run_and_leaves_the_earlier_outputs_whole()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs POSIX signals.");
        using var fleet = new Fleet(2);
        fleet.Run("before");
        fleet.Run("out");
        fleet.Add("logs/new.csv", Fleet.Log(9));

        // The run cannot get past its outputs while they are held here.
        using (LoadSpec.Studies.Files.FileLock.Exclusive(fleet["out/.loadspec.lock"]))
        {
            using Process run = Start(fleet);
            Processes.Await(() => run.HasExited || Summaries(fleet) == 3);
            Processes.Run(["sh", "-c", $"kill -TERM {run.Id}"]);
            Assert.True(run.Finish().Exit is 1 or 143);
        }

        fleet.AssertSameOutputs("before", "out");
        Assert.Equal(0, Fleet.Read(fleet.Run("out")));
    }

    [Fact]
    public void After_a_full_disk_a_second_run_reads_only_what_is_missing()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux's limit on the size of files.");
        using var fleet = new Fleet(20);
        fleet.Run("whole");

        // The runtime maps its code through a file, unless told not to, and the limit would stop that too.
        Outcome full = Processes.Run(
            ["bash", "-c", "trap '' XFSZ; ulimit -f 40; exec \"$@\"", "bash", Processes.Tool, "run", fleet.Study, "--out", fleet["out"]],
            ("DOTNET_EnableWriteXorExecute", "0"));
        long kept = Summaries(fleet);

        Assert.True(full.Exit == 1 && full.Error.Contains("cannot be written"), full.Error);
        Assert.InRange(kept, 1, 19);
        Assert.Equal(20 - kept, Fleet.Read(fleet.Run("out")));
        fleet.AssertSameOutputs("whole", "out");
    }

    [Fact]
    public void Runs_into_one_folder_at_once_leave_the_outputs_of_one_of_them()
    {
        using var fleet = new Fleet(6);
        string[] logs = Directory.GetFiles(fleet["logs"]);
        Thread[] runs = [.. Enumerable.Range(3, 4).Select(count => new Thread(() => fleet.Run("out", logs[..count])))];

        Array.ForEach(runs, run => run.Start());
        Array.ForEach(runs, run => run.Join());

        fleet.Run("alone", logs[..fleet.Result("out").Flights]);
        fleet.AssertSameOutputs("alone", "out");
        Assert.Equal(0, Fleet.Read(fleet.Run("out")));
    }

    private static Process Start(Fleet fleet) =>
        Processes.Start([Processes.Tool, "run", fleet.Study, "--out", fleet["out"], "--jobs", "2"]);

    private static string[] Drafts(Fleet fleet) => Directory.Exists(fleet["out"]) ? Directory.GetFiles(fleet["out"], ".*.part") : [];

    /// <summary>A pack that is being tidied away counts for none.</summary>
    private static long Summaries(Fleet fleet) => fleet.Stored("out/.loadspec/summaries", "*.index")
        .Select(path => new FileInfo(path)).Sum(index => index.Exists ? index.Length / IndexEntryBytes : 0);
}
