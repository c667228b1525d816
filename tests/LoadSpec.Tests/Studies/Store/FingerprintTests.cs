using System.Text.Json.Nodes;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Store;
using LoadSpec.Tests.Docs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Store;

/// <summary>A counting key that left the store's name alone would let a run reuse summaries that were counted another way.</summary>
public sealed class FingerprintTests
{
    private const string Study = """
        logs = ["a.csv"]
        format = {}
        counting = {}
        life = { mttf_h = 20000, weibull_shape = 2.5, confidence = 0.95 }
        test = { heat_treatment = "case-carburized", torque_nm = 200, frequency_hz = 0.4 }
        fleet = {}
        mission = [{ name = "all", share = 1 }]
        part = [{ name = "lug", law = "s-n", exponent = 5, knee_nm = 8 }]

        [channels]
        altitude = { name = "h" }
        airspeed = { name = "v" }
        angle_of_attack = "aoa"
        air_ground = { name = "wow", air = 1, ground = 0 }
        phase = { name = "ph", ground = 1, cruise = 2 }
        validity = { name = "ok", fill = [9] }

        [[surface]]
        name = "elevator"
        model = "aerodynamic"
        deflection = { name = "x" }
        max_torque_nm = 20
        max_deflection_deg = 10
        area_m2 = 1
        chord_m = 1
        ch_delta = 1
        coefficients_per = "deg"

        [[surface]]
        name = "rudder"
        model = "measured"
        torque = "t"
        deflection = "r"
        max_torque_nm = 20
        max_deflection_deg = 10
        """;

    // Each is a path into the study, and a value for it. Surfaces go by their position.
    private static readonly string[] Counting =
    [
        .. Under("format", "decimal = ','; date_order = 'dmy'; separator = '|'; encoding = 'utf-8'; header_line = 2; sheet = 's'"),
        .. Under("format", "entry = 'e'"),
        .. Under("channels", "time = 't'; time = { name = 't', unit = 'ms' }; date = 'd'; rate_hz = 4; altitude = 'z'; airspeed = 'u'"),
        .. Under("channels", "ground_speed = 'g'"),
        .. Under("channels", "angle_of_attack = 'a'; dynamic_pressure = 'q'; missing = ['*']; airspeed.kind = 'true'"),
        "channels = { rate_hz = 4, ignore_time = true, altitude = 'z', airspeed = 'u', angle_of_attack = 'a' }",
        .. Under("channels.air_ground", "name = 'w'; air = 2; ground = 3; valid = [0, 1]; fill = [7]; missing = ['*']"),
        .. Under("channels.phase", "ground = 3; takeoff = 4; cruise = 5; descent = 6; landing = 7"),
        .. Under("channels.validity", "good = 1; bad = 0"),
        .. Under("counting", "bins = 16; level = 'peak'; gate_nm = 1; residue = 'repeat'; scope = 'phase'; ground = 'exclude'"),
        .. Under("counting", "bench = true; travel_deadband_deg = 0.1"),
        .. Under("surface.0", "name = 'e'; max_torque_nm = 30; max_deflection_deg = 11; neutral_deg = 1; linkage_ratio = 2; area_m2 = 2"),
        .. Under("surface.0", "chord_m = 2; ch0 = 1; ch_alpha = 1; ch_delta = 2; coefficients_per = 'rad'; dynamic_pressure_pa = 9"),
        .. Under("surface.0.deflection", "name = 'y'; unit = 'rad'; valid = [0, 1]; fill = [7]; missing = ['*']; scale = 2; offset = 1"),
        .. Under("surface.0.deflection", "calibration = [[0, 1], [1, 3]]; max_rate_per_s = 60"),
        .. Under("surface.1", "torque = 'u'"),
        "surface.1 = { name = 'rudder', model = 'proportional', deflection = 'r', max_torque_nm = 20, max_deflection_deg = 10 }",

        // Unbinned sums are kept for each exponent and law.
        .. Under("test", "pitting_exponent = 3; bending_exponent = 4; heat_treatment = 'nitrided'"),
        .. Under("part.0", "exponent = 6; mean_stress_sensitivity = 0.2; knee_nm = 9; knee_cycles = 1e7; miner = 'haibach'"),
        "part.0 = { name = 'lug', law = 'wear' }",
        "surface.1.part = [{ name = 'seal', law = 'travel' }]",
    ];

    private static readonly string[] Planning =
    [
        "logs = ['b.csv']",
        "gears = 'train.toml'",
        .. Under("life", "mttf_h = 1; mttf_flights = 1; mttf_cycles = 1; b_life_h = 1; b_life_flights = 1; b_life_cycles = 1"),
        .. Under("life", "b_percent = 10; weibull_shape = 2; confidence = 0.9; specimens = 2; failures = 1"),
        .. Under("test", "torque_nm = 1; duration_h = 1; frequency_hz = 1; count_basis = 'cycles'"),
        .. Under("test", "sweep_nm = [1]; safety_factor = 2; wave = 'square'; stroke_deg = 1; slew_deg_s = 1; rate_limit_deg_s = 1"),
        .. Under("test", "blocks = [{ level = 1, share = 1 }]; block_repeats = 2; backlash_limit_deg = 1; inspection_interval_h = 1"),
        .. Under("test", "spring_change_interval_h = 1; damage_margin = 3; programme = 'optimal'; rig = 'active'; max_overtest = 2"),
        .. Under("fleet", "severity_percentile = 90; seed = 2; tail_extrapolation = true"),
        "counting.level = 'flank'",
        "part.0.name = 'other'",
        .. Under("mission.0", "name = 'other'; share = 0.9999999; logs = ['b.csv']"),
        .. Under("surface.0", "torque_nm = 5; test = { frequency_hz = 2 }; gears = 'train.toml'"),
    ];

    [Fact]
    public void Every_counting_key_gives_the_store_another_name() =>
        Assert.Empty(Counting.Append("logs = []").GroupBy(NameWith).Where(alike => alike.Count() > 1).SelectMany(alike => alike));

    [Fact]
    public void No_planning_key_does() => Assert.All(Planning, change => Assert.Equal(NameWith("logs = []"), NameWith(change)));

    [Fact]
    public void No_key_of_the_schema_is_left_untried()
    {
        JsonNode schema = JsonNode.Parse(File.ReadAllText(Repository.File("docs/schemas/study.schema.json")));
        HashSet<string> tried = [.. Counting.Concat(Planning).SelectMany(change => change.Split(['.', ' ', '{', ',']))];
        Assert.Empty(Keys(schema, schema).Except(tried));
    }

    private static IEnumerable<string> Under(string table, string changes) => changes.Split("; ").Select(change => $"{table}.{change}");

    /// <summary>At any depth, but not those inside a gear train, which no count reads.</summary>
    private static IEnumerable<string> Keys(JsonNode rule, JsonNode schema)
    {
        if (rule is not JsonObject table)
        {
            return rule is JsonArray choices ? choices.SelectMany(choice => Keys(choice, schema)) : [];
        }

        JsonNode referred = table["$ref"] is { } path ? ((string)path).Split('/')[1..].Aggregate(schema, (node, name) => node[name]) : null;
        return
        [
            .. new[] { referred, table["anyOf"], table["items"] }.SelectMany(inner => Keys(inner, schema)),
            .. (table["properties"]?.AsObject() ?? []).SelectMany(key => key.Key == "gears" ? [] : Keys(key.Value, schema).Append(key.Key)),
        ];
    }

    private static string NameWith(string change)
    {
        string[] sides = change.Split(" = ", 2), path = sides[0].Split('.');
        JsonNode study = StudySchemaTests.AsJson(Study), value = StudySchemaTests.AsJson($"x = {sides[1]}")["x"].DeepClone();
        JsonNode table = path[..^1].Aggregate(study, (node, key) => node is JsonArray ? node[int.Parse(key)] : node[key]);
        if (table is JsonArray)
        {
            table[int.Parse(path[^1])] = value;
        }
        else
        {
            table[path[^1]] = value;
        }

        var source = new StudySource { Name = "study.toml", Text = StudySchemaTests.AsToml(study) };
        return SummaryStore.NameOf(StudyFile.From(source).ReadCountingAndModes());
    }
}
