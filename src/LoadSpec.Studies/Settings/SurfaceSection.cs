using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>One <c>[[surface]]</c> of a study, with the <c>[test]</c> that holds for it.</summary>
internal sealed record SurfaceSection(string Name, TomlSection Section, TestLayers Test)
{
    public const int MaxSurfaces = 256;

    /// <summary>A measured torque without a deflection brings no angle, and that is known before any log is read.</summary>
    public bool HasTorqueAlone => Section.Has("torque") && !Section.Has("deflection");

    public static SurfaceSection[] ReadAll(TomlSection study)
    {
        TomlSection test = study.SectionOrEmpty("test").Allow(TestReader.Keys);
        TomlSection[] sections = study.Sections("surface");
        if (sections.Length > MaxSurfaces)
        {
            throw study.Error("surface", $"a study may have {MaxSurfaces} surfaces at most. Split it.");
        }

        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        return [.. sections.Select(section =>
        {
            section.Allow(["name", .. SurfaceSettings.Keys, "gears", "part", "test", .. TestReader.Keys]);
            PartReader.SectionsOf(section);
            string name = section.Text("name") is { } text && !string.IsNullOrWhiteSpace(text)
                ? text
                : throw section.Missing("name", "the surface a name");
            return names.Add(name)
                ? new SurfaceSection(
                    name, section, new TestLayers([section.SectionOrEmpty("test").Allow(TestReader.Keys), section, test]))
                : throw section.Error("name", $"two surfaces are called \"{name}\". Rename one.");
        })];
    }
}

/// <summary>
/// The places where a key of the test may stand, the strongest first: <c>[surface.test]</c>, the surface itself, <c>[test]</c>.
/// </summary>
internal sealed class TestLayers(TomlSection[] layers)
{
    /// <summary>The strongest section that has any of the keys, or else the weakest.</summary>
    public TomlSection With(params string[] keys) => layers.FirstOrDefault(layer => keys.Any(layer.Has)) ?? layers[^1];

    public T Get<T>(string key, Func<TomlSection, string, T> read) => read(With(key), key);

    public T? Choice<T>(string key)
        where T : struct, Enum => With(key).Choice<T>(key);

    public double? Positive(string key) => With(key).Positive(key);

    public StudyException Error(string key, string problem) => With(key).Error(key, problem);

    public StudyException Missing(string key, string what) => layers[^1].Missing(key, what);
}
