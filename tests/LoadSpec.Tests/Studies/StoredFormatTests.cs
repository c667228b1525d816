using System.Text.Json.Nodes;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies;

/// <summary>
/// Each folder Fixtures/format-N is a run as the release of that format left it, and is never rewritten. Its two simulated logs hold
/// cycles of ±100 N·m and ±200 N·m at 0.5 Hz, for missions with 90 % and 10 % of the hours; a third is empty.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private static readonly double PittingHours = Bench.RequiredHours * 1.25 * (0.1 + (0.9 * Math.Pow(0.5, 6.61)));

    private readonly Scratch _scratch = new();

    public static TheoryData<int> Formats => [.. Enumerable.Range(1, RunResult.CurrentFormat)];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_stored_result_opens_whole(int format)
    {
        Copy(format);
        JsonNode stored = JsonNode.Parse(File.ReadAllText(_scratch["run/result.json"]));
        stored.AsObject().Remove("format_version");
        AssertHolds(stored, JsonNode.Parse(LoadSpec.Studies.Files.Json.Serialize(RunResult.Load(_scratch["run"]))));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_stored_study_plans_anew_from_its_result(int format)
    {
        Copy(format);
        AssertPlan(Outcome.Of("plan", _scratch["study.toml"], _scratch["run/result.json"], "--out", _scratch["new"], "--json"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Stored_summaries_merge_without_their_logs(int format)
    {
        Copy(format);
        Directory.Delete(_scratch["logs"], recursive: true);
        File.Delete(_scratch["run/result.json"]);
        AssertPlan(Outcome.Of("merge", _scratch["run"], "--out", _scratch["new"], "--json"));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_run_goes_on_in_a_stored_folder(int format)
    {
        Copy(format);
        AssertPlan(Outcome.Of("run", _scratch["study.toml"], "--out", _scratch["run"], "--json"));
    }

    private static void AssertPlan(Outcome outcome)
    {
        JsonNode result = outcome.Json;
        Assert.Equal((3, 2, 150), (outcome.Exit, (int)result["flights"], (double)result["surfaces"][0]["total_cycles"]));
        Bench.Near(PittingHours, (double)result["surfaces"][0]["pitting"]["test_hours"]);
    }

    /// <summary>A later release may add fields.</summary>
    private static void AssertHolds(JsonNode stored, JsonNode opened)
    {
        switch (stored)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, opened[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, opened.AsArray().Count);
                Assert.All(items, (item, i) => AssertHolds(item, opened[i]));
                break;
            default:
                Assert.Equal(stored?.ToJsonString(), opened?.ToJsonString());
                break;
        }
    }

    private void Copy(int format)
    {
        string fixture = Repository.File($"tests/LoadSpec.Tests/Fixtures/format-{format}");
        foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            _scratch.Write(Path.GetRelativePath(fixture, file), File.ReadAllBytes(file));
        }
    }
}
