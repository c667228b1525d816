using LoadSpec.Spectra;
using LoadSpec.Studies;
using LoadSpec.Studies.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>One surface of a result, with what is worked out again from the result's loads.</summary>
internal sealed class Subject(RunResult result, int index, Study study)
{
    public RunResult Result => result;

    public int Index => index;

    public SurfaceResult Plan => result.Surfaces[index];

    public ModeResult Governing => Plan[Plan.Governing];

    public Study Study => study;

    /// <summary>Its <see cref="Service.Counted"/> is null for a typed spectrum.</summary>
    public Service Service => field ??= Replanning.ServiceOf(result, index, study);

    /// <summary>The level of the spectrum, and the one that it might have had. Null for a typed spectrum.</summary>
    public (Level Used, Level Other, Variant Variant)? Levels => result.Loads?.Counting.Level switch
    {
        Level.Amplitude => (Level.Amplitude, Level.Peak, Variant.LevelPeak),
        Level.Peak => (Level.Peak, Level.Amplitude, Variant.LevelAmplitude),
        _ => null,
    };

    public static Subject[] AllOf(RunResult result)
    {
        var study = Study.From(result.Study);
        return [.. result.Surfaces.Select((_, i) => new Subject(result, i, study))];
    }

    /// <summary>A section's heading, which names the surface where there are several.</summary>
    public string Heading(string topic) => result.Surfaces.Count == 1 ? Words.Capital(topic) : $"{Plan.Name}: {topic}";
}
