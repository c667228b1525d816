using LoadSpec.Reliability.Gears;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Gears;

/// <summary>The gear train that a study gives a surface: its own <c>gears</c>, or else the study's.</summary>
internal sealed class StudyGears(GearTrain train)
{
    private const string Key = "gears";

    public GearTrain Train => train;

    /// <summary>For each surface; null where it has none.</summary>
    public static StudyGears?[] Read(Study study, IReadOnlyList<string> surfaces)
    {
        StudyGears? shared = study.Root.Has(Key) ? Read(study, study.Root) : null;
        return [.. surfaces.Select(name => study.SurfaceOf(name)?.Section is { } own && own.Has(Key) ? Read(study, own) : shared)];
    }

    private static StudyGears Read(Study study, TomlSection owner) =>
        new(GearTrainReader.Read(owner.IsSection(Key) ? owner.Section(Key)! : study.Include(owner.Text(Key)!)));
}
