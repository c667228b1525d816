using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Runs;

/// <summary>Tells whether two stored studies ask for the same thing, whatever their logs and layout.</summary>
internal static class StudyComparison
{
    // The settings describe these with their defaults filled in.
    private static readonly string[] CountingSections = ["format", "channels", "counting"];

    public static (string Key, string Here, string There)? FirstDifference(StudySource here, StudySource there) =>
        AreIdentical(here, there) ? null : Describe(here).FirstDifference(Describe(there));

    public static bool AreIdentical(StudySource here, StudySource there) => (here.Name, here.Text) == (there.Name, there.Text)
        && here.Includes.Count == there.Includes.Count
        && here.Includes.All(file => there.Includes.GetValueOrDefault(file.Key) == file.Value);

    private static Fingerprint Describe(StudySource source)
    {
        CountingSettings counting = StudyFile.From(source).ReadCounting();
        Fingerprint settings = counting.Describe();
        if (counting.IsFlank)
        {
            settings.Add("counting.level", "flank");
        }

        settings.Add("surface", counting.Surfaces.Select(surface => surface.Name));
        TomlSection root = TomlFile.Parse(source.Text, source.Name);
        foreach (string key in root.Keys.Except(["logs", .. CountingSections]))
        {
            Add(settings, key, root.Raw(key), key switch
            {
                "surface" => ["name", .. SurfaceSettings.Keys],
                "mission" => ["name", "logs"],
                _ => []
            });
        }

        foreach ((string path, string text) in source.Includes)
        {
            Add(settings, path, TomlFile.Parse(text, path), []);
        }

        return settings;
    }

    private static void Add(Fingerprint settings, string key, object? value, string[] leftOut)
    {
        if (value is TomlSection table)
        {
            foreach (string inner in table.Keys.Except(leftOut))
            {
                Add(settings, $"{key}.{inner}", table.Raw(inner), []);
            }
        }
        else if (value is IEnumerable<object?> list && list.Any(item => item is TomlSection))
        {
            foreach ((int i, object? item) in list.Index())
            {
                Add(settings, $"{key}.{(item as TomlSection)?.Raw("name") ?? i + 1}", item, leftOut);
            }
        }
        else
        {
            settings.Add(key, value);
        }
    }
}
