using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Summaries;

/// <summary>A suspicion, with what drafting a study needs of it and a result does not store.</summary>
/// <param name="Suspicion">What is stored.</param>
/// <param name="Finding">The warning without its remedy.</param>
internal sealed record Diagnosis(Suspicion Suspicion, string Finding)
{
    public SuspicionKind Kind => Suspicion.Kind;

    /// <summary>The channel as <see cref="Suspicion.StudyLine"/> has it.</summary>
    public ChannelSpec? Mended { get; init; }

    public double? NeutralDeg { get; init; }
}
