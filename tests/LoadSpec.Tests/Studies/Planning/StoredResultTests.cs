using System.Text.Json.Nodes;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;
using static LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Studies.Planning;

public sealed class StoredResultTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public StoredResultTests() => _scratch.Write("a.csv", Bench.Cruise(Bench.Periods(20, 100)));

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("surfaces", "[]")]
    [InlineData("surfaces", "[null]")]
    [InlineData("logs", "[null]")]
    [InlineData("warnings", "[null]")]
    [InlineData("surfaces.0.spectrum.3.total", "1000")]
    [InlineData("surfaces.0.spectrum.25.torque_nm", "100")]
    [InlineData("surfaces.0.flight_hours", "2")]
    [InlineData("surfaces.0.pitting", "{}")]
    [InlineData("surfaces.0.bending.test_cycles", "5")]
    [InlineData("surfaces.0.test.torque_nm", "150")]
    [InlineData("loads.counting.bins", "0")]
    [InlineData("loads.counting.bins", "16")]
    [InlineData("loads.exponents", "[6.61]")]
    [InlineData("loads.surfaces", "[]")]
    [InlineData("loads.missions", "[]")]
    [InlineData("loads.flights", "[]")]
    [InlineData("loads.flights.0.hours", "[]")]
    [InlineData("loads.flights.0.cycles", "[null]")]
    [InlineData("loads.flights.0.cycles", "[[100]]")]
    [InlineData("loads.flights.0.trace", "{}")]
    [InlineData("loads.missions.0.surfaces.0.variants", "{}")]
    [InlineData("loads.flights.0.log", "null")]
    [InlineData("loads.flights.0.trace.torque_nm", "[{}]")]
    [InlineData("loads.missions.0.surfaces.0.phase_cycles", "[[1]]")]
    [InlineData("loads.missions.0.surfaces.0.matrix", "[1]")]
    [InlineData("loads.missions.0.surfaces.0.hours", "9")]
    [InlineData("loads.missions.0.surfaces.0.largest_cycles.0.level_nm", "-1")]
    public void A_result_edited_by_hand_is_refused_with_the_place(string place, string json)
    {
        JsonNode root = JsonNode.Parse(Serialize(_scratch.Run()));
        string[] steps = place.Split('.');
        steps[..^1].Aggregate(root, (node, step) => int.TryParse(step, out int i) ? node[i] : node[step])[steps[^1]] = JsonNode.Parse(json);
        string path = _scratch.Write("result.json", root.ToJsonString());
        Assert.Contains("is damaged at $.", Assert.Throws<LoadSpecException>(() => RunResult.Load(path)).Message);
    }

    [Fact]
    public void A_table_is_not_taken_for_a_damaged_result() =>
        Assert.Contains("not a loadspec result", Assert.Throws<LoadSpecException>(() => RunResult.Load(_scratch["a.csv"])).Message);

    [Fact]
    public void A_plan_refuses_to_move_logs_between_missions()
    {
        _scratch.Write("b.csv", Bench.Cruise(Bench.Periods(10, 100)));
        static string Toml(string first, string second) => Bench.Toml(
            more: $"[[mission]]\nname = 'x'\nshare = 0.9\n{first}\n[[mission]]\nname = 'y'\nshare = 0.1\n{second}");
        RunResult run = _scratch.Run(Toml("logs = ['a.csv']", "logs = ['b.csv']"));
        string stored = _scratch.Write("result.json", Serialize(run));
        RunResult Plan(string toml) => Study.Load(_scratch.Write("plan.toml", toml)).Plan(stored);

        Assert.Contains(
            "cannot move logs", Assert.Throws<StudyException>(() => Plan(Toml("logs = ['b.csv']", "logs = ['a.csv']"))).Message);
        Assert.Equal(run.Surfaces[0].TestHours, Plan(Toml("", "")).Surfaces[0].TestHours);
    }
}
