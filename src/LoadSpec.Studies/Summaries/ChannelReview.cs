using LoadSpec.Signals;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Suspicions;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Runs the detectors over one channel and puts what they find into words. All but gaps are sought without its dropouts.</summary>
internal sealed class ChannelReview
{
    private const double FarFromNeutralDeg = 10;

    /// <summary>A parked surface may rest on its stop, and one in a brief flight may be held over throughout.</summary>
    private const double FarFromNeutralParkedDeg = 35;

    private readonly ServiceTime _service;
    private readonly AirspeedKind _airspeedKind;
    private readonly Remedies _remedies;

    public ChannelReview(ChannelFeed feed, SignalLimits limits, ServiceTime service, AirspeedKind airspeedKind)
    {
        (Feed, _service, _airspeedKind, _remedies) = (feed, service, airspeedKind, new Remedies(feed));
        var survey = new SignalSurvey(feed.Series, limits);
        Dropouts = Dropouts.Find(survey, service);
        Survey = Dropouts?.Rest ?? survey;
    }

    public ChannelFeed Feed { get; }

    public Dropouts? Dropouts { get; }

    public SignalSurvey Survey { get; }

    public double? Mean => Survey.Mean(_service);

    private string Name => $"\"{Feed.Channel.Name}\"";

    private string InService => _service.HasFlights ? " in flight" : "";

    /// <param name="stepS">The channel's usual step.</param>
    /// <param name="damage">The surface whose damage they affect most, if any.</param>
    /// <param name="setsMaxDeflection">δ_max is observed from this channel.</param>
    public Suspicion DescribeDropouts(double stepS, (string Surface, double Share)? damage, bool setsMaxDeflection)
    {
        Dropouts found = Dropouts!;
        bool one = found.Samples.Count == 1;
        string to = found.StrayValues is { } strays && strays.Length + found.Fills.Length <= 3 && _remedies.CanInvert
            ? $" to {_remedies.Listed([.. found.Fills, .. strays])}"
            : "";
        string finding = $"{Name} has {Figures.Count(found.Samples.Count, "dropout")}{to}, {found.Samples.When}."
            + (damage is var (surface, share)
                ? $" {(one ? "It carries" : "They carry")} {Share(share)} of the pitting damage of {surface} in this log."
                : "")
            + (setsMaxDeflection && Survey.Range != Extremes.Of(Feed.Series)
                ? " The observed max_deflection_deg takes in dropouts too."
                : "");
        (ChannelSpec? mended, bool isExact) = _remedies.For(found, stepS);
        string remedy = mended is null ? "Its calibration table has no inverse, so find their logged values and list them under fill."
            : $"To remove {(one ? "it" : "them")}{(isExact ? "" : " (then check in the result how many samples went)")}, write";
        Suspicion dropouts = Make(SuspicionKind.Dropouts, found.Samples, finding, remedy, mended);
        return dropouts with { DamageShare = damage?.Share, Surface = damage?.Surface };
    }

    /// <summary>
    /// This channel's fill values mark frames in which one of the <paramref name="others"/> holds a fill that looks true.
    /// </summary>
    public Suspicion? DescribeBadFrames(IEnumerable<ChannelReview> others)
    {
        if (Dropouts is not { Fills: [_, ..] fills } found || _remedies.WithFills([.. fills, .. found.StrayValues ?? []]) is not { } spec)
        {
            return null;
        }

        foreach (ChannelReview other in others)
        {
            if (BadFrames.HiddenFill(other.Feed.Series, Feed.Series, fills) is { } hidden)
            {
                return Make(
                    SuspicionKind.BadFrames,
                    found.Samples,
                    $"{Name} drops to {_remedies.Listed([.. fills, .. found.StrayValues ?? []])} "
                        + $"in {Figures.Count(found.Samples.Count, "sample")}, "
                        + $"{found.Samples.When}, and {other.Name} then holds {other._remedies.Listed([hidden])}: "
                        + "the recorder seems to have filled whole frames.",
                    "To remove those frames from every channel, add to [channels] the line",
                    new ChannelSpec("channels.validity", spec.Name, null) { Fill = spec.Fill, Valid = spec.Valid, Missing = spec.Missing });
            }
        }

        return null;
    }

    public Suspicion? Stuck(bool isCounted)
    {
        if (HeldValues.Stuck(Survey, _service) is not var (runs, values))
        {
            return null;
        }

        string finding =
            $"{Name} seems stuck at {_remedies.Listed(values)} for {Figures.Round(runs.Seconds, 3)} s{InService}, starting {runs.When}.";
        return isCounted && Survey.Range.Min < Survey.Range.Max && _remedies.WithFills(values) is { } mended
            ? Make(
                SuspicionKind.Stuck, runs, $"{finding} That time adds hours but no cycles.", "To leave it out of the hours, write", mended)
            : Make(SuspicionKind.Stuck, runs, finding, "No study line can restore it: name another sensor, or leave this log out.", null);
    }

    public IEnumerable<Suspicion> Saturated(bool hasFloor)
    {
        foreach (double limit in hasFloor ? [Survey.Range.Max] : (double[])[Survey.Range.Min, Survey.Range.Max])
        {
            if (HeldValues.Saturated(Survey, _service, limit) is { } tops)
            {
                yield return Make(
                    SuspicionKind.Saturated,
                    tops,
                    $"{Name} is cut off flat at {_remedies.Listed([limit])} {Figures.Count(tops.Count, "time")}{InService}, {tops.When}.",
                    "Unless that is a true stop, the peaks were larger than logged. "
                        + "No study line can restore them: name another sensor, or leave this log out.",
                    null);
            }
        }
    }

    /// <param name="gaps">The channel's gaps that matter.</param>
    /// <param name="isCounted">It is a surface's own clock, and not interpolated to one.</param>
    public Suspicion? Gaps(IEnumerable<Gap> gaps, bool isCounted)
    {
        var found = new Sightings();
        double inServiceS = 0;
        foreach ((double startS, double endS) in gaps)
        {
            found.Add(startS, endS - startS);
            inServiceS += _service.SecondsWithin(startS, endS);
        }

        string inFlight = !_service.HasFlights ? ""
            : inServiceS > 0 ? $" ({Figures.Round(inServiceS, 3)} s in flight)" : " (none in flight)";
        return found.Count == 0 ? null : Make(
            SuspicionKind.Gaps,
            found,
            $"{Name} has {Figures.Count(found.Count, "gap")} of {Figures.Round(found.Seconds, 3)} s{(found.Count > 1 ? " in all" : "")}"
                + $"{inFlight}, starting {found.When}.",
            isCounted
                ? "A gap adds no hours, and counting goes on across it, so no study line is needed."
                : "It is interpolated across a gap, so the torque there is an estimate. "
                    + "If that will not do, name another sensor or leave this log out.",
            null);
    }

    public Suspicion? Neutral(double neutralDeg)
    {
        bool isSettled = _service.HasFlights && _service.Spans.Sum(span => span.EndS - span.StartS) >= 300;
        if (Mean is not { } meanDeg || Math.Abs(meanDeg - neutralDeg) <= (isSettled ? FarFromNeutralDeg : FarFromNeutralParkedDeg))
        {
            return null;
        }

        double proposedDeg = Math.Round(meanDeg, 1);
        string line = $"neutral_deg = {StudyLines.Number(proposedDeg)}";
        string finding =
            $"{Name} averages {StudyLines.Number(proposedDeg)}°{InService}, far from a neutral of {StudyLines.Number(neutralDeg)}°, "
            + "which puts a steady load under every cycle.";
        Suspicion neutral = Make(SuspicionKind.Neutral, null, finding, $"If that is the sensor's offset, write {line}", null);
        return neutral with { StudyLine = line, NeutralDeg = proposedDeg };
    }

    public Suspicion? LowRate(double stepS) => stepS == 0 || SharpPeaks.Find(Survey) is not { } peaks ? null : Make(
        SuspicionKind.LowRate,
        peaks,
        $"{Name} is sampled at {Figures.Round(1 / stepS, 3)} Hz, too slowly for its motion: "
            + $"{Figures.Count(peaks.Count, "large peak")} rest on one sample each, {peaks.When}.",
        "Unless they are noise, the true peaks were higher and the test comes out too short. "
            + "No study line can restore them: use a faster recording.",
        null);

    /// <param name="finding">What shows that the unit is wrong, after the channel's name.</param>
    /// <param name="unit">The likely one, where a unit alone mends it.</param>
    /// <param name="otherwise">What to do where none does.</param>
    public Suspicion WrongUnit(string finding, string? unit, string otherwise = "Check its unit, scale and calibration.") =>
        unit is null
            ? Make(SuspicionKind.Unit, null, $"{Name} {finding}", otherwise, null)
            : Make(SuspicionKind.Unit, null, $"{Name} {finding}", "If so, write", Feed.Spec with { Unit = unit });

    /// <summary>A share that is short of the whole, or above nothing, is never rounded to it.</summary>
    internal static string Share(double share) => share > 0.999 ? "over 99.9 %" : share < 0.001 ? "under 0.1 %" : Figures.Percent(share);

    private Suspicion Make(SuspicionKind kind, Sightings? seen, string finding, string remedy, ChannelSpec? mended)
    {
        string? line = mended is null ? null : StudyLines.Of(mended, _airspeedKind);
        return new Suspicion
        {
            Kind = kind,
            Key = Feed.Spec.Key,
            Channel = Feed.Channel.Name,
            Count = seen?.Count ?? 1,
            FirstTimesS = [.. seen?.FirstS ?? []],
            StudyLine = line,
            Message = $"{finding} {remedy} {line}".TrimEnd(),
            Finding = finding,
            Mended = mended,
        };
    }
}
