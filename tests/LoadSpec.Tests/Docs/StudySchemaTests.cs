using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using LoadSpec.Studies;
using LoadSpec.Tests.Support;
using Tomlyn;
using Tomlyn.Model;

namespace LoadSpec.Tests.Docs;

public sealed class StudySchemaTests : IDisposable
{
    private const string EveryTable = """
        logs = "a.csv"
        format = { decimal = "." }
        counting = { bins = 16 }
        life = { mttf_h = 20000, weibull_shape = 2.5, confidence = 0.95 }
        fleet = { seed = 3 }
        part = [{ name = "bush", law = "wear" }]
        mission = [{ name = "all", share = 1, logs = ["a.csv"] }]
        test = { heat_treatment = "nitrided", torque_nm = "shortest", frequency_hz = 0.4, blocks = [{ level = 1, share = 1 }] }

        [[surface]]
        name = "e"
        model = "proportional"
        deflection = { name = "x", unit = "deg" }
        max_torque_nm = 20
        max_deflection_deg = "observed"
        test = { wave = "sine" }
        part = [{ name = "seal", law = "travel" }]

        [channels]
        time = { name = "time", unit = "s" }
        airspeed = { name = "on", unit = "kt", kind = "true" }
        air_ground = { name = "on", air = 1, ground = [0, "no"] }
        phase = { name = "on", cruise = 1, ground = 0 }
        validity = { name = "on", good = 1 }

        [gears]
        material = "nitrided"
        accuracy_grade = 6
        flank_rz_um = 2
        root_rz_um = 10
        viscosity_mm2_s = 100
        override = { K_A = 1 }

        [[gears.stage]]
        module_mm = 2
        face_width_mm = 20
        rack = { addendum = 1, dedendum = 1.25, root_radius = 0.3 }
        shaft = { bearing_span_mm = 60, offset_mm = 5, diameter_mm = 20 }
        pinion = { teeth = 20, override = { Y_M = 0.8 } }
        gear = { teeth = 60 }
        """;

    private static readonly string Text = File.ReadAllText(Repository.File("docs/schemas/study.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);
    private static readonly JsonNode Tree = JsonNode.Parse(Text);

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("sample-data/study.toml")]
    [InlineData("sample-data/amplitude.toml")]
    [InlineData("sample-data/typed/study.toml")]
    public void The_sample_studies_are_valid(string path) => Assert.True(IsValid(AsJson(File.ReadAllText(Repository.File(path)))));

    [Fact]
    public void In_every_table_the_schema_lists_just_the_keys_that_the_tool_takes()
    {
        _scratch.Write("a.csv", Bench.Csv("time,x,on", Bench.Periods(5, 100).Select((x, t) => new[] { t, x, 1 })));
        JsonNode study = AsJson(EveryTable);
        Assert.True(IsValid(study));
        Assert.Equal(1, _scratch.Run(AsToml(study)).Flights);

        (JsonObject Table, JsonNode Rule)[] tables = [.. Tables(study, Tree)];
        Assert.Equal(27, tables.Length);
        foreach ((JsonObject table, JsonNode rule) in tables)
        {
            table["unheard_of"] = 1;
            Assert.False(IsValid(study));
            string message = Assert.Throws<StudyException>(() => _scratch.Run(AsToml(study))).Message;
            Assert.Equal(
                message.Split("The keys here are ")[1].TrimEnd('.').Split(", ").Order(),
                rule["properties"].AsObject().Select(key => key.Key).Order());
            table.Remove("unheard_of");
        }
    }

    private static bool IsValid(JsonNode study) => Schema.Evaluate(JsonSerializer.SerializeToElement(study)).IsValid;

    internal static JsonNode AsJson(string toml) => JsonSerializer.SerializeToNode(TomlSerializer.Deserialize<TomlTable>(toml));

    internal static string AsToml(JsonNode study) =>
        string.Join('\n', study.AsObject().Select(pair => $"{pair.Key} = {Inline(pair.Value)}"));

    private static string Inline(JsonNode value) => value switch
    {
        JsonObject table => $"{{ {string.Join(", ", table.Select(pair => $"{pair.Key} = {Inline(pair.Value)}"))} }}",
        JsonArray list => $"[{string.Join(", ", list.Select(Inline))}]",
        _ => value.ToJsonString(),
    };

    private static IEnumerable<(JsonObject, JsonNode)> Tables(JsonNode value, JsonNode rule)
    {
        if (value is JsonValue)
        {
            return [];
        }

        rule = rule["$ref"] is { } path ? ((string)path).Split('/')[1..].Aggregate(Tree, (node, name) => node[name]) : rule;
        rule = rule["anyOf"]?[1] ?? rule;
        return value is JsonObject table
            ? table.SelectMany(pair => Tables(pair.Value, rule["properties"][pair.Key])).Prepend((table, rule))
            : value.AsArray().SelectMany(item => Tables(item, rule["items"]));
    }
}
