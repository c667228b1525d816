namespace LoadSpec.Rainflow;

/// <summary>What becomes of the turning points that the four-point rule leaves open when a history ends.</summary>
public enum Residue
{
    /// <summary>Each open range is half a cycle, as in ASTM E1049 §5.4.4.</summary>
    Half,

    /// <summary>The history repeats, so every cycle closes, as in ASTM E1049 §5.4.5.</summary>
    Repeat,

    /// <summary>Open ranges are not counted. They include the largest one.</summary>
    Discard,
}
