using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Json.Schema;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Docs;

public sealed class ResultSchemaTests : IDisposable
{
    private static readonly string Published = File.ReadAllText(Repository.File("docs/schemas/result.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Published);

    // What every result holds, of any release. A later release may add fields, so none is forbidden.
    private static readonly Dictionary<Type, string> Required = new()
    {
        [typeof(RunResult)] = "format_version tool_version flights flight_hours required_hours logs surfaces",
        [typeof(LogResult)] = "path sha256 status reason warnings",
        [typeof(SurfaceResult)] = "name total_cycles governing test_hours spectrum pitting bending",
        [typeof(SpectrumRow)] = "bin torque_nm cycles total",
        [typeof(ByPhase)] = "ground takeoff cruise descent landing",
        [typeof(ModeResult)] = "exponent equivalent_torque_nm equivalent_torque_exact_nm acceleration_factor test_cycles test_hours",
    };

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Results_of_a_run_and_of_a_typed_spectrum_are_valid_and_a_broken_one_is_not()
    {
        string study = Repository.File("sample-data/study.toml"), typed = Repository.File("sample-data/typed");
        JsonNode run = Outcome.Of(
            "run", study, Repository.File("sample-data/flights"), _scratch.Write("empty.csv", ""), "--out", _scratch["run"], "--json").Json;
        Assert.True(IsValid(run));
        Assert.True(IsValid(Outcome.Of("plan", $"{typed}/study.toml", $"{typed}/spectrum.csv", "--out", _scratch["plan"], "--json").Json));
        run["surfaces"][0]["bending"].AsObject().Remove("test_hours");
        Assert.False(IsValid(run));
    }

    [Fact]
    public void The_published_schema_is_that_of_the_result_s_types()
    {
        string current = Export();
        if (current != Published)
        {
            string draft = Repository.File("artifacts/result.schema.json");
            File.WriteAllText(draft, current);
            Assert.Fail($"The result's types have changed. If no field is lost, copy {draft} to docs/schemas.");
        }
    }

    private static bool IsValid(JsonNode result) => Schema.Evaluate(JsonSerializer.SerializeToElement(result)).IsValid;

    private static string Export()
    {
        Dictionary<string, XElement> summaries = Directory.GetFiles(AppContext.BaseDirectory, "LoadSpec*.xml")
            .SelectMany(file => XDocument.Load(file).Descendants("member"))
            .Where(member => ((string)member.Attribute("name")).StartsWith("P:LoadSpec."))
            .ToDictionary(member => (string)member.Attribute("name"), member => member.Element("summary"));
        var options = new JsonSerializerOptions(LoadSpec.Studies.Files.Json.Options)
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver()
        };
        JsonObject schema = options.GetJsonSchemaAsNode(typeof(RunResult), new JsonSchemaExporterOptions
        {
            TreatNullObliviousAsNonNullable = true,
            TransformSchemaNode = (context, node) =>
            {
                if (context.PropertyInfo?.AttributeProvider is not PropertyInfo property)
                {
                    return Require(node, context.TypeInfo.Type);
                }

                if (!property.GetMethod.IsPublic)
                {
                    return new JsonObject { ["description"] = "Kept for the tool's own use. Its inside may change with format_version." };
                }

                if (node is JsonObject rule
                    && summaries.GetValueOrDefault($"P:{property.DeclaringType.FullName}.{property.Name}") is { } summary)
                {
                    rule.Insert(0, "description", Regex.Replace(string.Concat(summary.Nodes().Select(Words)), @"\s+", " ").Trim());
                }

                return Require(node, context.TypeInfo.Type);
            },
        }).AsObject();
        schema.Insert(0, "title", "loadspec result.json");
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        return schema.ToJsonString(options) + "\n";
    }

    private static string Words(XNode node) => node is XElement element
        ? element.Attribute("cref") is { } name ? JsonNamingPolicy.SnakeCaseLower.ConvertName(name.Value.Split('.')[^1]) : element.Value
        : ((XText)node).Value;

    private static JsonNode Require(JsonNode node, Type type)
    {
        if (Required.TryGetValue(type, out string names) && node["properties"] is not null)
        {
            node["required"] = new JsonArray([.. names.Split(' ').Select(name => JsonValue.Create(name))]);
        }

        return node;
    }
}
