namespace LoadSpec.Studies.Results;

/// <summary>A study's own text, and that of the files that it names.</summary>
public sealed class StudySource
{
    /// <summary>Of the study's file.</summary>
    public string Name { get; init; } = "";

    public string Text { get; init; } = "";

    /// <summary>By their relative paths.</summary>
    public IReadOnlyDictionary<string, string> Includes { get; init; } = new Dictionary<string, string>();
}
