using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Rainflow;
using LoadSpec.Spectra;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>Every setting that shapes a log's summary. Of the test, only its damage modes are among them.</summary>
/// <param name="Channels">How a log is opened, and its shared channels.</param>
/// <param name="Surfaces">In the study's order.</param>
/// <param name="Counting">How torque is counted.</param>
/// <param name="Bench">A log with no flight is service for its whole duration.</param>
/// <param name="Exponents">Those to keep unbinned damage for, rising: the standard ones and any of the study's own.</param>
internal sealed record CountingSettings(
    ChannelSettings Channels, IReadOnlyList<SurfaceSettings> Surfaces, CountingOptions Counting, bool Bench, double[] Exponents)
{
    public const int MaxBins = 1024;

    public static readonly string[] CountingKeys =
        ["bins", "level", "gate_nm", "residue", "scope", "ground", "bench", "travel_deadband_deg"];

    /// <summary>Its level is "flank". That changes the plan and no count.</summary>
    public bool IsFlank { get; init; }

    /// <summary>For each surface, the damage modes to sum; none where only the log itself is looked at.</summary>
    public IReadOnlyList<IReadOnlyList<DamageMode>> Modes { get; init; } = [];

    /// <summary>The rule of a study's level; null where it gives none.</summary>
    public static DamageRule? ReadRule(TomlSection study) => ReadLevel(study) switch
    {
        null => null,
        StudyLevel.Flank => DamageRule.Flank,
        _ => DamageRule.Amplitude,
    };

    public static CountingSettings Read(TomlSection study, IReadOnlyList<SurfaceSection> surfaces)
    {
        var channels = ChannelSettings.Read(study);
        (CountingOptions counting, bool bench) = ReadCounting(study);
        if (surfaces.Count == 0)
        {
            throw study.Missing("surface", "one [[surface]] or more");
        }

        if (!bench && !channels.PhaseChannels.Any())
        {
            throw study.SectionOrEmpty("channels").Missing(
                "altitude",
                "the altitude, or else air_ground, airspeed or phase. For logs without flights, set bench = true under [counting]");
        }

        IEnumerable<double> own = surfaces.SelectMany(surface => TestReader.OwnExponents(surface.Test));
        return new CountingSettings(
            channels,
            [.. surfaces.Select(surface => SurfaceSettings.Read(surface.Section, surface.Name, channels))],
            counting,
            bench,
            [.. GearMode.StandardExponents.Union(own).Order()])
        {
            IsFlank = ReadLevel(study) == StudyLevel.Flank,
        };
    }

    public static (CountingOptions Counting, bool Bench) ReadCounting(TomlSection study)
    {
        TomlSection section = study.SectionOrEmpty("counting");
        var counting = new CountingOptions
        {
            Bins = section.Integer("bins", 1, MaxBins) ?? new CountingOptions().Bins,
            Level = ReadLevel(study) == StudyLevel.Peak ? CycleLevel.Peak : CycleLevel.Amplitude,
            GateNm = section.NotNegative("gate_nm") ?? 0,
            Residue = section.Choice<Residue>("residue") ?? Residue.Half,
            Scope = section.Choice<CountingScope>("scope") ?? CountingScope.Log,
            Ground = section.Choice<GroundCycles>("ground") ?? GroundCycles.Include,
            TravelDeadbandDeg = section.NotNegative("travel_deadband_deg") ?? 0,
        };
        return (counting, section.Flag("bench") ?? false);
    }

    public static Fingerprint Describe(CountingOptions counting, bool bench)
    {
        var settings = new Fingerprint();
        settings.Add("counting.bins", counting.Bins);
        settings.Add("counting.level", counting.Level);
        settings.Add("counting.gate_nm", counting.GateNm);
        settings.Add("counting.residue", counting.Residue);
        settings.Add("counting.scope", counting.Scope);
        settings.Add("counting.ground", counting.Ground);
        settings.Add("counting.bench", bench);
        settings.Add("counting.travel_deadband_deg", counting.TravelDeadbandDeg == 0 ? null : counting.TravelDeadbandDeg);
        return settings;
    }

    /// <summary>All that changes a count: not the exponents, the modes, or the flank level.</summary>
    public Fingerprint Describe()
    {
        Fingerprint settings = Describe(Counting, Bench);
        Channels.Describe(settings);
        foreach (SurfaceSettings surface in Surfaces)
        {
            surface.Describe(settings);
        }

        return settings;
    }

    private static StudyLevel? ReadLevel(TomlSection study) => study.SectionOrEmpty("counting").Choice<StudyLevel>("level");

    private enum StudyLevel
    {
        Amplitude,
        Peak,
        Flank,
    }
}
