using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

/// <summary>
/// A native build lacks whatever its compiler could not see to be needed, and says so only when that is reached. So it must read every
/// format as the managed build in this process does.
/// </summary>
public sealed class OtherBuildTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public OtherBuildTests() => Assert.SkipWhen(Processes.OtherBuild is null, "Needs LOADSPEC_TOOL, the path of another build.");

    [Theory]
    [MemberData(nameof(LogFormatTests.Formats), MemberType = typeof(LogFormatTests))]
    public void It_reads_each_format_alike(string format)
    {
        string log = _scratch.Write("log", SmallLogs.Make(format));

        Assert.True(ReadsAlike(log), "Neither build could read it.");
    }

    [Theory]
    [InlineData("cases/formats")]
    [InlineData("cases/parquet-testing")]
    [InlineData("cases/clocks")]
    [InlineData("logs")]
    public void It_reads_or_refuses_each_public_file_alike(string folder) => AssertAllAlike(Repository.Shared(folder));

    [Fact]
    public void It_reads_or_refuses_each_fixture_alike() => AssertAllAlike(Repository.File("tests/LoadSpec.Tests/Fixtures"));

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    [InlineData("7")]
    public void It_writes_the_same_bytes_on_any_number_of_threads(string jobs)
    {
        using var fleet = new Fleet(9, Fleet.Observed);
        foreach ((string name, string study) in new[] { ("sample", Repository.File("sample-data/study.toml")), ("fleet", fleet.Study) })
        {
            Assert.Equal(0, Outcome.InProcess("run", study, "--out", fleet[$"managed-{name}"], "--jobs", "1").Exit);
            Assert.Equal(0, Outcome.Of("run", study, "--out", fleet[$"other-{name}"], "--jobs", jobs).Exit);
            fleet.AssertSameOutputs($"managed-{name}", $"other-{name}");
        }
    }

    public void Dispose() => _scratch.Dispose();

    private void AssertAllAlike(string folder) =>
        Assert.Contains(true, Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(ReadsAlike).ToList());

    /// <returns>Whether it was read.</returns>
    private bool ReadsAlike(string log)
    {
        Outcome inspected = Outcome.InProcess("inspect", log, "--json");
        Assert.Equal(inspected, Outcome.Of("inspect", log, "--json"));
        string table = _scratch["table.parquet"];
        (Outcome expected, byte[] expectedBytes) = Export(Outcome.InProcess);
        (Outcome actual, byte[] actualBytes) = Export(Outcome.Of);
        Assert.Equal(expected, actual);
        Assert.True(expectedBytes.AsSpan().SequenceEqual(actualBytes), $"The exports of {log} differ.");
        return inspected.Exit == 0;

        (Outcome, byte[]) Export(Func<string[], Outcome> run)
        {
            File.Delete(table);
            Outcome outcome = run(["export", log, "--out", table, "--json"]);
            return (outcome, File.Exists(table) ? File.ReadAllBytes(table) : []);
        }
    }
}
