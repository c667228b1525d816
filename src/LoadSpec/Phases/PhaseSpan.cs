namespace LoadSpec.Phases;

/// <summary>
/// One phase, in seconds from the log's first sample. A sample on the boundary of two airborne phases belongs to the later.
/// </summary>
public readonly record struct PhaseSpan(Phase Phase, double StartS, double EndS);
