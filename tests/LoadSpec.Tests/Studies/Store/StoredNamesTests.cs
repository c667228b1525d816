using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Store;

namespace LoadSpec.Tests.Studies.Store;

/// <summary>A public name is held by the API files. Any other that is stored must be spelt out, so that a rename changes no file.</summary>
public sealed class StoredNamesTests
{
    [Fact]
    public void Every_stored_member_is_public_or_names_its_field()
    {
        var options = new JsonSerializerOptions(LoadSpec.Studies.Files.Json.Options)
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
        };
        Stack<Type> open = new([typeof(RunResult), typeof(StoredLog), typeof(RunRecord), typeof(FleetListing), typeof(OutputSeal)]);
        HashSet<Type> seen = [];
        List<string> unnamed = [];
        while (open.TryPop(out Type type))
        {
            type = Nullable.GetUnderlyingType(type) ?? type;
            if (!seen.Add(type))
            {
                continue;
            }

            JsonTypeInfo info = options.GetTypeInfo(type);
            unnamed.AddRange(type is { IsEnum: true, IsVisible: false } ? [type.Name] : []);
            Array.ForEach([.. new[] { info.ElementType, info.KeyType }.OfType<Type>()], open.Push);
            foreach (JsonPropertyInfo field in info.Properties.Where(field => field.Get is not null))
            {
                var member = (PropertyInfo)field.AttributeProvider;
                bool isHeld = (type.IsVisible && member.GetMethod.IsPublic) || member.IsDefined(typeof(JsonPropertyNameAttribute));
                unnamed.AddRange(isHeld ? [] : [$"{type.Name}.{member.Name}"]);
                open.Push(field.PropertyType);
            }
        }

        Assert.Contains(typeof(LoadSpec.Studies.Formats.StoredEnvelope), seen);
        Assert.Empty(unnamed);
    }
}
