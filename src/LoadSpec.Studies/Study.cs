using LoadSpec.Phases;
using LoadSpec.Studies.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies;

/// <summary>
/// A study file. Loading refuses unknown keys; each job then checks the parts that it needs before it reads a log, so a study for
/// <see cref="Plan"/> needs no channels and one for <see cref="FindFlights"/> no test.
/// </summary>
public sealed class Study
{
    private readonly SortedDictionary<string, string> _includes;
    private readonly string _text;
    private readonly bool _isStored;

    private Study(string path, string text, IReadOnlyDictionary<string, string>? storedIncludes)
    {
        _text = text;
        _isStored = storedIncludes is not null;
        _includes = new(storedIncludes?.ToDictionary() ?? [], StringComparer.Ordinal);
        Folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Root = TomlFile.Parse(text, path)
            .Allow("logs", "format", "channels", "surface", "counting", "life", "test", "gears", "fleet", "mission");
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
        Root.Section("counting")?.Allow(Recipe.CountingKeys);
        Root.Section("life")?.Allow(LifeSettings.Keys);
        Surfaces = SurfaceSection.ReadAll(Root);
        Fleet = FleetSettings.Read(Root);
    }

    /// <summary>What the study's paths are relative to.</summary>
    internal string Folder { get; }

    internal TomlSection Root { get; }

    internal IReadOnlyList<SurfaceSection> Surfaces { get; }

    internal FleetSettings Fleet { get; }

    /// <summary>The study as a result keeps it, with the files that it has included so far.</summary>
    internal StudySource Source => new() { Name = Path.GetFileName(Root.File), Text = _text, Includes = _includes };

    /// <exception cref="StudyException">The file cannot be read, is not TOML, or has an unknown key.</exception>
    public static Study Load(string path) => new(path, TomlFile.ReadText(path), null);

    /// <summary>
    /// The main job: counts the logs and plans the test. A log that cannot be used is rejected, and the others are counted.
    /// </summary>
    /// <exception cref="StudyException">The study is wrong.</exception>
    /// <exception cref="LoadSpecException">No log is left, or those left hold no flight time or no cycles.</exception>
    public RunResult Run(RunOptions? options = null) => StudyRun.Execute(this, options ?? new RunOptions());

    /// <summary>Plans this study's test from a stored result, or its folder, or a table of torque and cycles. It reads no log.</summary>
    /// <param name="spectrumPath">The result or table.</param>
    /// <param name="flightHours">The hours that a table stands for, where it does not say so itself.</param>
    public RunResult Plan(string spectrumPath, double? flightHours = null) => Replanning.Plan(this, spectrumPath, flightHours);

    /// <summary>The flights and phases of one log, from this study's channels.</summary>
    public Timeline FindFlights(string logPath) => FlightFinder.Find(logPath, ChannelSettings.Read(Root));

    /// <summary>The study that a result was made with. It reads no file.</summary>
    internal static Study From(StudySource source) => new(source.Name, source.Text, source.Includes);

    /// <summary>Another TOML file that the study names. Its text becomes part of <see cref="Source"/>.</summary>
    internal TomlSection Include(string relativePath)
    {
        string path = Path.Combine(Path.GetDirectoryName(Root.File) ?? "", relativePath);
        if (!_includes.TryGetValue(relativePath, out string? text))
        {
            text = _includes[relativePath] = _isStored
                ? throw Root.Error($"the stored study lacks {relativePath}. Run it again.")
                : TomlFile.ReadText(path);
        }

        return TomlFile.Parse(text, path);
    }

    /// <summary>The test of a surface, which is <c>[test]</c> alone for one that the study does not list.</summary>
    internal TestLayers TestOf(string surface) => SurfaceOf(surface)?.Test ?? new TestLayers([Root.SectionOrEmpty("test")]);

    internal SurfaceSection? SurfaceOf(string name) =>
        Surfaces.FirstOrDefault(listed => listed.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    internal Recipe ReadRecipe() => Recipe.Read(Root, Surfaces);
}
