using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace LoadSpec.Studies.Files;

/// <summary>The one JSON style of every output: snake_case names, enums as the study spells them, numbers that round-trip.</summary>
public static class Json
{
    private const string Reflects = "It reflects on the result's type. Pass a JsonSerializerContext, or call RunResult.ToJson.";

    /// <summary>For any type, by reflection.</summary>
    internal static JsonSerializerOptions Options
    {
        [RequiresUnreferencedCode(Reflects)]
        [RequiresDynamicCode(Reflects)]
        get => field ??= Style(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new DefaultJsonTypeInfoResolver());
    }

    /// <summary>Any result of this library, as its command prints it with <c>--json</c>.</summary>
    [RequiresUnreferencedCode(Reflects)]
    [RequiresDynamicCode(Reflects)]
    public static string Serialize<T>(T result) => JsonSerializer.Serialize(result, Options);

    /// <summary>The same in a trimmed or native program. A <c>RunResult</c> has members that no context sees: call its ToJson.</summary>
    /// <param name="result">What to write.</param>
    /// <param name="types">Generated for <typeparamref name="T"/>. Its own options are not used.</param>
    public static string Serialize<T>(T result, JsonSerializerContext types) =>
        JsonSerializer.Serialize(result, OptionsFor(types).For<T>());

    internal static JsonSerializerOptions OptionsFor(JsonSerializerContext types) =>
        Style(new WordConverter(), types.WithAddedModifier(KeepInitialValues));

    internal static JsonTypeInfo<T> For<T>(this JsonSerializerOptions options) => (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));

    private static JsonSerializerOptions Style(JsonConverter enums, IJsonTypeInfoResolver types) => new()
    {
        TypeInfoResolver = types,
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { enums, new NumberListConverter() },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        RespectNullableAnnotations = true,
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <summary>
    /// Generated code sets every <c>init</c> property, to null or 0 where the file lacks it. A file of an earlier format lacks many, which
    /// must keep their initial values. So the object is made first, and only what the file has is set.
    /// </summary>
    private static void KeepInitialValues(JsonTypeInfo type)
    {
        const BindingFlags Plainly = BindingFlags.DoNotWrapExceptions;
        JsonPropertyInfo[] initialized =
            [.. type.Properties.Where(property => property.AssociatedParameter is { IsMemberInitializer: true })];
        if (initialized.Length > 0 && type.ConstructorAttributeProvider is ConstructorInfo constructor && constructor.GetParameters() is [])
        {
            type.CreateObject = () => constructor.Invoke(Plainly, null, null, null);
            foreach (JsonPropertyInfo property in initialized)
            {
                MethodInvoker? setter = null;
                property.Set = (owner, value) =>
                    (setter ??= MethodInvoker.Create(((PropertyInfo)property.AttributeProvider!).SetMethod!)).Invoke(owner, value);
            }
        }
    }
}
