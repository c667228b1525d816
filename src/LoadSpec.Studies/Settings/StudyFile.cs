using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Gears;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>The text of a study, parsed. Its keys are known to exist; their values are checked by whoever reads them.</summary>
internal sealed class StudyFile
{
    private readonly SortedDictionary<string, string> _includes;
    private readonly string _text;
    private readonly bool _isStored;

    private StudyFile(string path, string text, IReadOnlyDictionary<string, string>? storedIncludes)
    {
        _text = text;
        _isStored = storedIncludes is not null;
        _includes = new(storedIncludes?.ToDictionary() ?? [], StringComparer.Ordinal);
        Folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Root = TomlFile.Parse(text, path)
            .Allow("logs", "format", "channels", "surface", "counting", "life", "test", "gears", "fleet", "mission", "part");
        foreach (string table in ((string[])["format", "channels", "counting", "life", "test", "fleet"]).Where(Root.IsSection))
        {
            TomlSection section = Root.Section(table)!;
            if (((string[])["logs", "gears"]).FirstOrDefault(section.Has) is { } key)
            {
                throw section.Error(key, $"this key does not belong under [{table}]. Move it above the first [table] of the study.");
            }
        }

        Root.Section("format")?.Allow(ChannelSettings.FormatKeys);
        Root.Section("channels")?.Allow(ChannelSettings.Keys);
        Root.Section("counting")?.Allow(CountingSettings.CountingKeys);
        Root.Section("life")?.Allow(LifeReader.Keys);
        PartReader.SectionsOf(Root);
        Surfaces = SurfaceSection.ReadAll(Root);
        Fleet = FleetSettings.Read(Root);
    }

    /// <summary>What the study's paths are relative to.</summary>
    public string Folder { get; }

    public TomlSection Root { get; }

    public IReadOnlyList<SurfaceSection> Surfaces { get; }

    public FleetSettings Fleet { get; }

    /// <summary>Whether a surface has its torque model, so that the study could count logs itself.</summary>
    public bool HasModels => Surfaces.Any(surface => SurfaceSettings.Keys.Any(surface.Section.Has));

    public bool SaysHowToCount => HasModels || Root.Has("counting");

    /// <summary>The study as a result keeps it, with the files that it has included so far.</summary>
    public StudySource Source => new() { Name = Path.GetFileName(Root.File), Text = _text, Includes = _includes };

    public static StudyFile Load(string path) => new(path, TomlFile.ReadText(path), null);

    /// <summary>The study that a result was made with. It reads no file.</summary>
    public static StudyFile From(StudySource source) => new(source.Name, source.Text, source.Includes);

    /// <summary>For each surface its own <c>gears</c>, or else the study's; null where it has none.</summary>
    public GearTrain?[] ReadGears(IEnumerable<string> surfaces)
    {
        GearTrain? shared = GearsOf(Root);
        return [.. surfaces.Select(name => GearsOf(SurfaceOf(name)?.Section) ?? shared)];
    }

    /// <summary>The test of a surface, which is <c>[test]</c> alone for one that the study does not list.</summary>
    public TestLayers TestOf(string surface) => SurfaceOf(surface)?.Test ?? new TestLayers([Root.SectionOrEmpty("test")]);

    public SurfaceSection? SurfaceOf(string name) =>
        Surfaces.FirstOrDefault(listed => listed.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Without the damage modes, which need the study's test.</summary>
    public CountingSettings ReadCounting() => CountingSettings.Read(Root, Surfaces);

    public CountingSettings ReadCountingAndModes() => ReadCounting() with
    {
        Modes = [.. Surfaces.Select(surface => TestReader.ModesToCount(surface.Test, PartReader.Read(Root, surface)))],
    };

    private GearTrain? GearsOf(TomlSection? owner)
    {
        const string Key = "gears";
        if (owner is null || !owner.Has(Key))
        {
            return null;
        }

        return GearTrainReader.Read(owner.IsSection(Key) ? owner.Section(Key)! : Include(owner.Text(Key)!));
    }

    /// <summary>Another TOML file that the study names. Its text becomes part of <see cref="Source"/>.</summary>
    private TomlSection Include(string relativePath)
    {
        string path = Path.Combine(Path.GetDirectoryName(Root.File) ?? "", relativePath.Replace('\\', '/'));
        if (!_includes.TryGetValue(relativePath, out string? text))
        {
            if (_isStored)
            {
                throw Root.Error($"the stored study lacks {relativePath}. Run it again.");
            }

            text = _includes[relativePath] = TomlFile.ReadText(path);
        }

        return TomlFile.Parse(text, path);
    }
}
