namespace LoadSpec.Studies.Inspection;

/// <summary>A commented study for one log.</summary>
public sealed class DraftedStudy
{
    /// <summary>The TOML.</summary>
    public string Text { get; init; } = "";

    /// <summary>The values that start with "FILL IN". A study is refused until each is replaced.</summary>
    public int Blanks { get; init; }
}
