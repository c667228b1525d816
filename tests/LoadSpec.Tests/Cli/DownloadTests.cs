using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

/// <summary>The files of scripts/build-downloads, in Wine and QEMU. .ci/check-downloads sets them up.</summary>
public sealed class DownloadTests(DownloadTests.Wine wine) : IClassFixture<DownloadTests.Wine>
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("LOADSPEC_DOWNLOADS");

    [Theory]
    [InlineData("Haswell", "native", "AVX2")]
    [InlineData("SandyBridge", "native", "portable")]
    [InlineData("core2duo", "native", "portable")]
    [InlineData("arm", "native", "portable")]
    [InlineData("windows", "managed", "AVX2|AVX-512")]
    public void Each_platform_takes_its_vector_path_and_gives_the_figures_of_the_sample(string platform, string build, string vectors)
    {
        using var scratch = new Scratch();
        string study = Repository.File("sample-data/study.toml");
        Assert.Equal(0, Outcome.InProcess("run", study, "--out", scratch["here"]).Exit);

        JsonNode about = Run(platform, "about", "--json").Json;
        Outcome outcome = Run(platform, "run", study, "--out", scratch["there"]);

        Assert.Equal(build, (string)about["build"]);
        Assert.Matches(vectors, (string)about["vectors"]);
        Assert.True(outcome.Exit == 0, outcome.Error);
        Assert.Equal(Names(scratch["here"]), Names(scratch["there"]));
        AssertAgree(scratch["here"], scratch["there"]);
    }

    [Fact]
    public void An_output_that_is_open_on_Windows_is_named_and_all_stay_as_they_were()
    {
        using var fleet = new Fleet(2);
        Assert.Equal(0, Run("windows", "run", fleet.Study, "--out", fleet["out"]).Exit);
        Assert.Equal(0, Run("windows", "run", fleet.Study, "--out", fleet["before"]).Exit);
        fleet.Add("logs/new.csv", Fleet.Log(9));

        // As its input, the shell holds the workbook open and lets no one delete it, as Excel does.
        string OnWindows(string name) => "Z:" + fleet[name].Replace('/', '\\');
        fleet.Add("hold.bat", $"@echo off\r\necho held\r\n:wait\r\nif exist {OnWindows("holding")} goto wait\r\n");
        fleet.Add("holding", "");
        using Process holder = wine.Start("cmd", "/c", $"cmd /c {OnWindows("hold.bat")} <{OnWindows("out/test-spec.xlsx")}");
        Assert.Equal("held", holder.StandardOutput.ReadLine()?.Trim());
        Outcome refused = Run("windows", "run", fleet.Study, "--out", fleet["out"]);
        File.Delete(fleet["holding"]);
        holder.Finish();

        Assert.Equal(1, refused.Exit);
        Assert.Matches("test-spec.xlsx: cannot be replaced.*close it", refused.Error);
        fleet.AssertSameOutputs("before", "out");
        Assert.Equal(0, Run("windows", "run", fleet.Study, "--out", fleet["out"]).Exit);
        Assert.Equal(3, fleet.Result("out").Logs.Count);
    }

    [Theory]
    [InlineData("windows")]
    [InlineData("linux")]
    public void A_shard_from_Windows_merges_with_one_from_Linux(string merger)
    {
        using var fleet = new Fleet(8);
        Assert.Equal(0, Run("linux", "run", fleet.Study, "--out", fleet["whole"]).Exit);
        Assert.NotEmpty(Run("windows", "run", fleet.Study, "--shard", "1/2", "--out", fleet["one"], "--json").Json["logs"].AsArray());
        Assert.NotEmpty(Run("linux", "run", fleet.Study, "--shard", "2/2", "--out", fleet["two"], "--json").Json["logs"].AsArray());
        Directory.Delete(fleet["logs"], recursive: true);

        Outcome merged = Run(merger, "merge", fleet["one"], fleet["two"], "--out", fleet["merged"]);

        Assert.True(merged.Exit == 0, merged.Error);
        AssertAgree(fleet["whole"], fleet["merged"]);
    }

    private static IEnumerable<string> Names(string folder) => Directory.GetFiles(folder).Select(Path.GetFileName).Order();

    private static void AssertAgree(string expected, string actual)
    {
        JsonNode Result(string folder) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "result.json")));
        Assert.Empty(Differences(Result(expected), Result(actual)));
    }

    /// <summary>Each system has its own pow and exp, which differ in the last bit.</summary>
    private static IEnumerable<string> Differences(JsonNode expected, JsonNode actual) => (expected, actual) switch
    {
        (JsonObject a, JsonObject b) when a.Count == b.Count => a.SelectMany(field => Differences(field.Value, b[field.Key])),
        (JsonArray a, JsonArray b) when a.Count == b.Count => a.Zip(b, Differences).SelectMany(found => found),
        _ when JsonNode.DeepEquals(expected, actual) => [],
        (JsonValue a, JsonValue b) when a.GetValueKind() == JsonValueKind.Number && b.GetValueKind() == JsonValueKind.Number
            && Math.Abs((double)a - (double)b) <= 1e-13 * Math.Abs((double)a) => [],
        _ => [$"{expected?.GetPath()}: {expected?.ToJsonString()} against {actual?.ToJsonString()}"],
    };

    private Outcome Run(string platform, params string[] arguments)
    {
        Assert.SkipWhen(Folder is null, "Needs the downloads and their emulators, which .ci/check-downloads sets up.");
        string linux = Path.Combine(Folder, "loadspec-linux-x64"), libraries = Environment.GetEnvironmentVariable("LOADSPEC_ARM_LIBRARIES");
        using Process process = platform switch
        {
            "windows" => wine.Start([Path.Combine(Folder, "loadspec-win-x64.exe"), .. arguments]),
            "linux" => Processes.Start([linux, .. arguments]),
            "arm" => Processes.Start(
                ["qemu-aarch64", Path.Combine(Folder, "loadspec-linux-arm64"), .. arguments],
                ("QEMU_LD_PREFIX", "/usr/aarch64-linux-gnu"),
                ("QEMU_SET_ENV", $"LD_LIBRARY_PATH={libraries}")),
            _ => Processes.Start(["qemu-x86_64", "-cpu", platform, linux, .. arguments]),
        };
        return process.Finish();
    }

    /// <summary>A Windows of the tests' own.</summary>
    public sealed class Wine : IDisposable
    {
        private readonly Scratch _home = new();

        public Process Start(params string[] command) => Processes.Start(
            ["wine", .. command], ("WINEPREFIX", _home.Folder), ("WINEDEBUG", "-all"), ("WINEDLLOVERRIDES", "mshtml="));

        public void Dispose()
        {
            if (Directory.Exists(_home["drive_c"]))
            {
                Processes.Run(["wineserver", "--wait"], ("WINEPREFIX", _home.Folder));
            }

            _home.Dispose();
        }
    }
}
