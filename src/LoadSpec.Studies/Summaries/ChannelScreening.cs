using LoadSpec.Signals;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Suspicions;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Puts what the screen finds in one channel into words, with the study line that mends it.</summary>
internal sealed class ChannelScreening(ChannelFeed feed, SignalScreen screen, bool hasFlights, AirspeedKind airspeedKind)
{
    private const int MostValuesListed = 3;

    public ChannelFeed Feed => feed;

    public SignalScreen Screen => screen;

    private string Name => $"\"{feed.Channel.Name}\"";

    private string InService => hasFlights ? " in flight" : "";

    /// <param name="stepS">The channel's usual step.</param>
    /// <param name="worstDamage">Finds the surface whose damage they affect most, if any.</param>
    /// <param name="setsMaxDeflection">δ_max is observed from this channel.</param>
    public Diagnosis? Dropouts(double stepS, Func<(string Surface, double Share)?> worstDamage, bool setsMaxDeflection)
    {
        if (screen.FindDropouts(stepS) is not { } found)
        {
            return null;
        }

        (string carry, string them) = found.Count == 1 ? ("It carries", "it") : ("They carry", "them");
        string to = found.LoggedValues.Count is > 0 and <= MostValuesListed ? $" to {Values(found)}" : "";
        string finding = $"{Name} has {Figures.Count(found.Count, "dropout")}{to}, {When(found)}.";
        (string Surface, double Share)? damage = worstDamage();
        if (damage is var (surface, share))
        {
            finding += $" {carry} {DropoutDamage.Percent(share)} of the pitting damage of {surface} in this log.";
        }

        if (setsMaxDeflection && Extremes.Of(screen.WithoutDropouts) != Extremes.Of(feed.Series))
        {
            finding += " The observed max_deflection_deg takes in dropouts too.";
        }

        string remedy = found.CleanUp switch
        {
            null => "Its calibration table has no inverse, so find their logged values and list them under fill.",
            { IsApproximate: true } => $"To remove {them} (then check in the result how many samples went), write",
            _ => $"To remove {them}, write",
        };
        Diagnosis dropouts = Make(SuspicionKind.Dropouts, found, finding, remedy, Mended(found));
        return dropouts with { Suspicion = dropouts.Suspicion with { DamageShare = damage?.Share, Surface = damage?.Surface } };
    }

    /// <summary>This channel's fill values mark frames in which <paramref name="other"/> holds a fill that looks true.</summary>
    public Diagnosis? BadFrames(ChannelScreening other)
    {
        if (screen.FindBadFrames(other.Screen) is not var (frames, hiddenFill))
        {
            return null;
        }

        ChannelSpec spec = Mended(frames)!;
        return Make(
            SuspicionKind.BadFrames,
            frames,
            $"{Name} drops to {Values(frames)} in {Figures.Count(frames.Count, "sample")}, {When(frames)}, "
                + $"and {other.Name} then holds {StudyLines.Number(hiddenFill)}: the recorder seems to have filled whole frames.",
            "To remove those frames from every channel, add to [channels] the line",
            new ChannelSpec("channels.validity", spec.Name, null) { Fill = spec.Fill, Valid = spec.Valid, Missing = spec.Missing });
    }

    public Diagnosis? Stuck(bool isCounted)
    {
        if (screen.FindStuck() is not { } runs)
        {
            return null;
        }

        string finding = $"{Name} seems stuck at {Values(runs)} for {Figures.Round(runs.ServiceS, 3)} s{InService}, starting {When(runs)}.";
        return isCounted && Mended(runs) is { } mended
            ? Make(
                SuspicionKind.Stuck, runs, $"{finding} That time adds hours but no cycles.", "To leave it out of the hours, write", mended)
            : Make(SuspicionKind.Stuck, runs, finding, "No study line can restore it: name another sensor, or leave this log out.");
    }

    public IEnumerable<Diagnosis> Saturated() => screen.FindSaturation().Select(tops => Make(
        SuspicionKind.Saturated,
        tops,
        $"{Name} is cut off flat at {Values(tops)} {Figures.Count(tops.Count, "time")}{InService}, {When(tops)}.",
        "Unless that is a true stop, the peaks were larger than logged. "
            + "No study line can restore them: name another sensor, or leave this log out."));

    /// <param name="gaps">The channel's gaps that matter.</param>
    /// <param name="isCounted">It is a surface's own clock, and not interpolated to one.</param>
    public Diagnosis? Gaps(IReadOnlyList<Gap> gaps, bool isCounted)
    {
        if (screen.CountGaps(gaps) is not { } found)
        {
            return null;
        }

        string length = $"{Figures.Round(gaps.Sum(gap => gap.EndS - gap.StartS), 3)} s{(found.Count > 1 ? " in all" : "")}";
        string flown = found.ServiceS > 0 ? $"{Figures.Round(found.ServiceS, 3)} s" : "none";
        string inFlight = hasFlights ? $" ({flown} in flight)" : "";
        string scaling = hasFlights && found.ServiceS > 0
            ? ". The rest of the flight stands for all of it, with its share of the ground cycles. "
                + "If the missing part was calmer, as a cruise or a rest is, the test is too long."
            : ", so no study line is needed.";
        string remedy = isCounted
            ? $"A gap adds no hours, and counting goes on across it{scaling}"
            : "It is interpolated across a gap, so the torque there is an estimate. "
                + "If that will not do, name another sensor or leave this log out.";
        string finding = $"{Name} has {Figures.Count(found.Count, "gap")} of {length}{inFlight}, starting {When(found)}.";
        return Make(SuspicionKind.Gaps, found, finding, remedy);
    }

    /// <param name="worstDamage">Finds the surface whose damage the right kind would lower most.</param>
    public Diagnosis? TrueAirspeed(Func<(string Surface, double Share)?> worstDamage)
    {
        if (airspeedKind != AirspeedKind.Calibrated || ChannelRoles.KindOf(feed.Channel) != AirspeedKind.True)
        {
            return null;
        }

        string line = StudyLines.Of(feed.Spec, AirspeedKind.True);
        string finding = $"{Name} is named like a true airspeed, but its kind is taken as calibrated, "
            + "which overstates the torque at height.";
        Diagnosis found = Make(SuspicionKind.TrueAirspeed, null, finding, $"If it is a true airspeed, write {line}");
        (string Surface, double Share)? damage = worstDamage();
        return found with { Suspicion = found.Suspicion with { StudyLine = line, DamageShare = damage?.Share, Surface = damage?.Surface } };
    }

    public Diagnosis? Neutral(double neutralDeg)
    {
        if (screen.FindOffNeutralDeg(neutralDeg) is not { } meanDeg)
        {
            return null;
        }

        string line = $"neutral_deg = {StudyLines.Number(meanDeg)}";
        string finding = $"{Name} averages {StudyLines.Number(meanDeg)}°{InService}, "
            + $"far from a neutral of {StudyLines.Number(neutralDeg)}°, which puts a steady load under every cycle.";
        Diagnosis neutral = Make(SuspicionKind.Neutral, null, finding, $"If that is the sensor's offset, write {line}");
        return neutral with { Suspicion = neutral.Suspicion with { StudyLine = line }, NeutralDeg = meanDeg };
    }

    public Diagnosis? LowRate(double stepS) => stepS == 0 || screen.FindSharpPeaks() is not { } peaks ? null : Make(
        SuspicionKind.LowRate,
        peaks,
        $"{Name} is sampled at {Figures.Round(1 / stepS, 3)} Hz, too slowly for its motion: "
            + $"{Figures.Count(peaks.Count, "large peak")} rest on one sample each, {When(peaks)}.",
        "Unless they are noise, the true peaks were higher and the test comes out too short. "
            + "No study line can restore them: use a faster recording.");

    public Diagnosis? WrongUnit(ChannelScreening? altitude = null, ChannelScreening? airspeed = null)
    {
        if (screen.FindWrongUnit(altitude?.Screen, airspeed?.Screen) is not { } doubt)
        {
            return null;
        }

        string remedy = doubt switch
        {
            { LikelyUnit: not null } => "If so, write",
            { NeedsCalibration: true } =>
                "If so, give its scale and offset, or a table of [logged, degrees] pairs such as calibration = [[1000, -25], [2000, 25]].",
            _ => "Check its unit, scale and calibration.",
        };
        ChannelSpec? mended = doubt.LikelyUnit is { } unit ? feed.Spec with { Unit = unit } : null;
        return Make(SuspicionKind.Unit, null, $"{Name} {doubt.Evidence}", remedy, mended);
    }

    private static string Values(SignalFault fault) => string.Join(" or ", fault.LoggedValues.Select(StudyLines.Number));

    /// <summary>"at 526 s, 528 s, 530 s and later".</summary>
    private static string When(SignalFault fault)
    {
        string[] times = [.. fault.FirstTimesS.Take(3).Select(timeS => Figures.Round(timeS, timeS < 100 ? 3 : 5) + " s")];
        string[] items = fault.Count > times.Length ? [.. times, "later"] : times;
        return "at " + (items.Length < 2 ? string.Concat(items) : $"{string.Join(", ", items[..^1])} and {items[^1]}");
    }

    /// <summary>The channel with the fault's clean-up added to the study's own.</summary>
    private ChannelSpec? Mended(SignalFault fault)
    {
        if (fault.CleanUp is not { } cleanUp)
        {
            return null;
        }

        ChannelSpec spec = feed.Spec;
        Extremes? valid = cleanUp.Valid ?? spec.Valid;
        if (cleanUp.Valid is { } proposed && spec.Valid is { } stated)
        {
            valid = new Extremes(Math.Max(stated.Min, proposed.Min), Math.Min(stated.Max, proposed.Max));
        }

        double[] fill = [.. spec.Fill.Union(cleanUp.Fill).Order()];
        return spec with { Fill = fill, Valid = valid, MaxRatePerS = cleanUp.MaxRatePerS ?? spec.MaxRatePerS };
    }

    private Diagnosis Make(SuspicionKind kind, SignalFault? fault, string finding, string remedy, ChannelSpec? mended = null)
    {
        string? line = mended is null ? null : StudyLines.Of(mended, airspeedKind);
        var suspicion = new Suspicion
        {
            Kind = kind,
            Key = feed.Spec.Key,
            Channel = feed.Channel.Name,
            Count = fault?.Count ?? 1,
            FirstTimesS = [.. fault?.FirstTimesS ?? []],
            StudyLine = line,
            Message = $"{finding} {remedy} {line}".TrimEnd(),
        };
        return new Diagnosis(suspicion, finding) { Mended = mended };
    }
}
