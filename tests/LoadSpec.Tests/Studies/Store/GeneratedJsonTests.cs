using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using LoadSpec.Phases;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Store;
using ResultJson = LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Studies.Store;

/// <summary>The framework's own reflection is the reference for the generated code.</summary>
public sealed class GeneratedJsonTests
{
    public static TheoryData<Type> Contexts =>
        [typeof(ResultTypes), typeof(StoreTypes), typeof(RunTypes), typeof(LoadSpec.Cli.Printing.PrintedTypes)];

    [Theory]
    [MemberData(nameof(Contexts))]
    public void Generated_code_has_the_fields_that_reflection_finds(Type context)
    {
        Assert.All(TypesOf(context), generated => Assert.Equal(Fields(ResultJson.Options.GetTypeInfo(generated.Type)), Fields(generated)));

        static IEnumerable<(string, Type, bool, bool)> Fields(JsonTypeInfo type) => type.Properties.Where(field => field.Get is not null)
            .Select(field => (field.Name, field.PropertyType, field.IsRequired, field.Set is not null && field.IsSetNullable));
    }

    [Theory]
    [InlineData(typeof(ResultTypes))]
    [InlineData(typeof(StoreTypes))]
    [InlineData(typeof(RunTypes))]
    public void No_stored_type_loses_an_initial_value_to_a_field_that_the_file_lacks(Type context) =>
        Assert.Empty(TypesOf(context).Where(type => type.ConstructorAttributeProvider is not null).SelectMany(type => type.Properties
            .Where(field => field.AssociatedParameter is { IsMemberInitializer: true }).Select(field => $"{type.Type.Name}.{field.Name}")));

    [Fact]
    public void A_field_that_the_file_lacks_keeps_its_initial_value()
    {
        LogResult log = JsonSerializer.Deserialize("{\"flights\": 2}", ResultJson.OptionsFor(ResultTypes.Default).For<LogResult>());

        Assert.Equal((2, ""), (log.Flights, log.Path));
        Assert.Empty(log.Warnings);
    }

    [Theory]
    [InlineData("\"cruising\"")]
    [InlineData("99")]
    [InlineData("null")]
    public void What_names_no_member_of_an_enum_is_refused(string json) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, ResultJson.OptionsFor(ResultTypes.Default).For<Phase>()));

    [Fact]
    public void A_program_may_still_serialize_a_type_of_its_own() => Assert.Equal(
        "{\n  \"flight_phase\": \"cruise\"\n}", ResultJson.Serialize(new { FlightPhase = Phase.Cruise }));

    private static JsonTypeInfo[] TypesOf(Type context)
    {
        JsonSerializerOptions options = ResultJson.OptionsFor((JsonSerializerContext)Activator.CreateInstance(context));
        JsonTypeInfo[] types = [.. context.GetProperties().Where(property => property.PropertyType.IsSubclassOf(typeof(JsonTypeInfo)))
            .Select(property => options.GetTypeInfo(property.PropertyType.GenericTypeArguments[0]))];
        Assert.NotEmpty(types);
        return types;
    }
}
