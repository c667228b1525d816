using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>One surface of a result.</summary>
internal sealed class ReportedSurface(RunResult result, int index)
{
    public RunResult Result => result;

    public int Index => index;

    public SurfaceResult Plan => result.Surfaces[index];

    public ModeResult Governing => Plan[Plan.Governing];

    /// <summary>The modes, the trust and the AF table are then those of a fixed wave that is not run.</summary>
    public bool IsOptimal => Plan.Test.Programme == Programme.Optimal;

    public bool IsByFlank => Plan.Test.DamageRule == DamageRule.Flank;

    public PlanBasis Basis => result.BasisOf(index);

    public ServiceLoads Service => Basis.Service;

    /// <summary>The level of the spectrum, and the one that it might have had. Null for a typed spectrum.</summary>
    public (CycleLevel Used, CycleLevel Other, CountingVariant Variant)? Levels => Service.Logged?.Counting.Level switch
    {
        CycleLevel.Amplitude => (CycleLevel.Amplitude, CycleLevel.Peak, CountingVariant.LevelPeak),
        CycleLevel.Peak => (CycleLevel.Peak, CycleLevel.Amplitude, CountingVariant.LevelAmplitude),
        _ => null,
    };

    public static ReportedSurface[] AllOf(RunResult result) => [.. result.Surfaces.Select((_, i) => new ReportedSurface(result, i))];

    /// <summary>A section's heading, which names the surface where there are several.</summary>
    public string Heading(string topic) => result.Surfaces.Count == 1 ? Words.Capital(topic) : $"{Plan.Name}: {topic}";
}
