using LoadSpec.Signals;

namespace LoadSpec.Phases;

/// <summary>
/// Finds the flights of one log and their phases. Give it any of the channels, each in time order on its own clock, with finite
/// values and times in seconds from the log's first sample. How the samples are cut into blocks never changes the result.
/// </summary>
/// <remarks>
/// Lift-off and touchdown come from a recorded phase, else air/ground, else airspeed, else ground speed, else altitude. Less than 30 s on
/// the ground, as in a touch-and-go, does not end a flight.
/// </remarks>
public sealed class PhaseDetector
{
    private const string Remedy = "Name an airspeed, ground speed or air/ground channel to settle it.";

    private readonly SecondMeans altitudes;
    private readonly SecondMeans airspeeds;
    private readonly SecondMeans groundSpeeds;
    private readonly StateRuns airborne = new();
    private readonly StateRuns recorded = new();
    private double lastAirspeedS = double.MinValue, lastGroundSpeedS = double.MinValue;
    private double lastAirborneS = double.MinValue, lastRecordedS = double.MinValue;

    /// <summary>Holds about one value a second of each channel in memory.</summary>
    public PhaseDetector()
        : this(SeriesStore.InMemory())
    {
    }

    /// <summary>Holds them within the memory of <paramref name="store"/>, which must not be cleared before the finish.</summary>
    public PhaseDetector(SeriesStore store)
    {
        ArgumentNullException.ThrowIfNull(store);
        altitudes = new SecondMeans(ChannelScale.Altitude, store);
        airspeeds = new SecondMeans(ChannelScale.Airspeed, store);
        groundSpeeds = new SecondMeans(ChannelScale.GroundSpeed, store);
    }

    /// <summary>Pressure, barometric or satellite altitude, or height above the take-off point.</summary>
    public void AddAltitude(ReadOnlySpan<double> timesS, ReadOnlySpan<double> altitudesM)
    {
        SampleChecks.Paired(timesS, altitudesM);
        altitudes.Add(timesS, altitudesM);
    }

    /// <summary>Calibrated, equivalent or true airspeed.</summary>
    /// <exception cref="ArgumentException">The spans differ in length, a number is not finite, or a time falls.</exception>
    public void AddAirspeed(ReadOnlySpan<double> timesS, ReadOnlySpan<double> speedsMps)
    {
        lastAirspeedS = SampleChecks.Each(timesS, speedsMps, lastAirspeedS);
        airspeeds.Add(timesS, speedsMps);
    }

    /// <summary>The speed over the ground. It stands in for an airspeed where there is none.</summary>
    /// <exception cref="ArgumentException">The spans differ in length, a number is not finite, or a time falls.</exception>
    public void AddGroundSpeed(ReadOnlySpan<double> timesS, ReadOnlySpan<double> speedsMps)
    {
        lastGroundSpeedS = SampleChecks.Each(timesS, speedsMps, lastGroundSpeedS);
        groundSpeeds.Add(timesS, speedsMps);
    }

    /// <summary>An air/ground channel: 1 is airborne and 0 is on the ground.</summary>
    /// <exception cref="ArgumentException">The spans differ in length, a flag is neither, or a time falls or is not finite.</exception>
    public void AddAirborne(ReadOnlySpan<double> timesS, ReadOnlySpan<double> flags)
    {
        CheckStates(flags, 1, "1 (airborne) or 0 (on the ground)", nameof(flags));
        lastAirborneS = SampleChecks.Each(timesS, flags, lastAirborneS);
        airborne.Add(timesS, flags);
    }

    /// <summary>The phase as the aircraft recorded it: each value is the number of a <see cref="Phase"/>.</summary>
    /// <exception cref="ArgumentException">The spans differ in length, a value is no phase, or a time falls or is not finite.</exception>
    public void AddRecordedPhase(ReadOnlySpan<double> timesS, ReadOnlySpan<double> phases)
    {
        CheckStates(phases, (int)Phase.Landing, "the number of a Phase", nameof(phases));
        lastRecordedS = SampleChecks.Each(timesS, phases, lastRecordedS);
        recorded.Add(timesS, phases);
    }

    /// <summary>The flights of a log whose last sample, of any channel, is at <paramref name="endS"/>.</summary>
    public Timeline Finish(double endS)
    {
        List<string> warnings = [];
        if (!recorded.IsEmpty)
        {
            List<(Phase Phase, double StartS)> changes = recorded.PhaseChanges(endS);
            return Build(FromStates(recorded, "phase", endS, warnings), _ => changes, endS, warnings);
        }

        var steps = new Occurrences();
        Trace? altitude = Trace.Clean(altitudes, out PagedList<MeanSample> badMeans, steps);
        Occurrences bad = altitudes.Strays.With(badMeans, _ => true);
        Warn(warnings, bad, $"Passed over {Figures.Count(bad.Count, "bad altitude sample")} {bad.When} in finding the phases.");
        Warn(warnings, steps, $"Took {Figures.Count(steps.Count, "sudden step")} out of the altitude {steps.When}, "
            + "as from a new altimeter setting or a fault in the record.");

        List<AirborneSpan> spans = FindFlights(altitude, endS, warnings);
        var unlabelled = new Occurrences();
        Timeline timeline = Build(spans, Label, endS, warnings);
        Warn(warnings, unlabelled,
            $"With no altitude to tell the phases, all the airborne time of {Figures.Count(unlabelled.Count, "flight")} "
            + $"{unlabelled.When} is labelled cruise.");
        return timeline;

        List<(Phase, double)> Label(AirborneSpan span)
        {
            if (altitude is not null && altitude.IndexAt(span.StartS) < altitude.IndexAt(span.EndS))
            {
                return FlightPhases.Changes(altitude, span);
            }

            unlabelled.Add(span.StartS, span.EndS, 1);
            return [(Phase.Cruise, span.StartS)];
        }
    }

    private static void CheckStates(ReadOnlySpan<double> states, int highest, string expected, string name)
    {
        foreach (double state in states)
        {
            if (state < 0 || state > highest || !double.IsInteger(state))
            {
                throw new ArgumentException(FormattableString.Invariant($"Each value must be {expected}, but one is {state}."), name);
            }
        }
    }

    private static void Warn(List<string> warnings, Occurrences occurrences, string warning)
    {
        if (occurrences.Count > 0)
        {
            warnings.Add(warning);
        }
    }

    private static List<AirborneSpan> FromStates(StateRuns states, string channel, double endS, List<string> warnings)
    {
        Occurrences hops = new(), contacts = new();
        List<AirborneSpan> spans = states.Flights(endS, hops, contacts);
        Warn(warnings, hops,
            $"The {channel} channel shows {Figures.Count(hops.Count, "moment")} in the air {hops.When}, too brief to be a flight.");
        Warn(warnings, contacts,
            $"The {channel} channel shows {Figures.Count(contacts.Count, "ground contact")} of under 30 s {contacts.When}, "
            + "counted as flight time.");
        return spans;
    }

    private static Timeline Build(
        List<AirborneSpan> spans, Func<AirborneSpan, List<(Phase Phase, double StartS)>> label, double endS, List<string> warnings)
    {
        // A channel's first and last means lie a little inside the log.
        const double EdgeS = 30;
        List<Flight> flights = [];
        var lost = new Occurrences();
        for (int i = 0; i < spans.Count; i++)
        {
            AirborneSpan span = spans[i];
            double fromS = i == 0 && span.OpenStart && span.StartS <= EdgeS ? 0 : span.StartS;
            double toS = i == spans.Count - 1 && span.OpenEnd && span.EndS >= endS - EdgeS ? endS : Math.Min(span.EndS, endS);
            if (toS <= fromS)
            {
                continue;
            }

            flights.Add(
                new Flight { Phases = Cut(label(span), fromS, toS, span.StartS), BeginsInAir = span.OpenStart, EndsInAir = span.OpenEnd });
            if (span.OpenStart && fromS > 0)
            {
                lost.Add(fromS);
            }

            if (span.OpenEnd && toS < endS)
            {
                lost.Add(toS);
            }
        }

        Warn(warnings, lost, $"The record breaks off or resumes in the air {Figures.Count(lost.Count, "time")} {lost.When}. "
            + "Only the part that it shows counts as flight.");
        return new Timeline { Flights = flights, Warnings = warnings };
    }

    /// <summary>
    /// The phases between two times, without those of no length. The first is the one that holds at <paramref name="seenS"/>.
    /// </summary>
    private static List<PhaseSpan> Cut(List<(Phase Phase, double StartS)> changes, double fromS, double toS, double seenS)
    {
        int i = changes.BinarySearch((default, seenS), Comparer<(Phase, double StartS)>.Create((a, b) => a.StartS.CompareTo(b.StartS)));
        i = i >= 0 ? i : Math.Max(0, ~i - 1);
        List<PhaseSpan> phases = [];
        for (; i < changes.Count && (phases.Count == 0 || changes[i].StartS < toS); i++)
        {
            if (i + 1 < changes.Count && changes[i + 1].StartS <= changes[i].StartS)
            {
                continue;
            }

            if (phases.Count == 0)
            {
                phases.Add(new PhaseSpan(changes[i].Phase, fromS, toS));
            }
            else if (phases[^1].Phase != changes[i].Phase)
            {
                phases[^1] = phases[^1] with { EndS = changes[i].StartS };
                phases.Add(new PhaseSpan(changes[i].Phase, changes[i].StartS, toS));
            }
        }

        return phases;
    }

    private List<AirborneSpan> FindFlights(Trace? altitude, double endS, List<string> warnings)
    {
        var doubts = new LevelDoubts();
        List<AirborneSpan> byAltitude = altitude is null ? [] : AltitudeFlights.Find(altitude, doubts);
        if (!airborne.IsEmpty)
        {
            List<AirborneSpan> spans = FromStates(airborne, "air/ground", endS, warnings);
            var denied = new Occurrences();
            foreach (AirborneSpan span in byAltitude)
            {
                double agreedS =
                    span.Overlapping(spans).Sum(other => Math.Min(span.EndS, other.EndS) - Math.Max(span.StartS, other.StartS));
                if (agreedS < span.DurationS / 2)
                {
                    denied.Add(span.StartS, span.EndS, 1);
                }
            }

            Warn(warnings, denied, $"The altitude shows {Figures.Count(denied.Count, "flight")} {denied.When} that the air/ground channel "
                + "mostly calls ground. The channel is followed: check that it works, and which of its values means airborne.");
            return spans;
        }

        List<AirborneSpan>? bySpeed =
            FromSpeed(airspeeds, altitude, byAltitude, warnings) ?? FromSpeed(groundSpeeds, altitude, byAltitude, warnings);
        if (bySpeed is not null)
        {
            return bySpeed;
        }

        (Occurrences ground, Occurrences flight) = (doubts.TakenAsGround, doubts.TakenAsFlight);
        Warn(warnings, ground,
            $"Took {Figures.Count(ground.Count, "level part")} {ground.When} as the ground, but it may be flight. {Remedy}");
        Warn(warnings, flight,
            $"Took {Figures.Count(flight.Count, "level part")} {flight.When} as flight, but it may be the ground. {Remedy}");
        Occurrences low = doubts.LowFlights;
        Warn(warnings, low,
            $"Counted {Figures.Count(low.Count, "flight")} of under 40 m {low.When}, but it may be the altimeter straying. {Remedy}");
        return byAltitude;
    }

    /// <summary>Null where the channel has no samples.</summary>
    private List<AirborneSpan>? FromSpeed(SecondMeans channel, Trace? altitude, List<AirborneSpan> byAltitude, List<string> warnings)
    {
        if (Trace.Clean(channel, out PagedList<MeanSample> badMeans) is not { } speed)
        {
            return null;
        }

        bool isOverGround = channel == groundSpeeds;
        string name = isOverGround ? "ground speed" : "airspeed";
        (List<AirborneSpan> spans, Disagreements? disagreements) = new SpeedFlights(speed, isOverGround, altitude, byAltitude).Find();

        // On the ground it is normal for a speed to flicker between zero and the least that it can show.
        Occurrences bad = channel.Strays.With(badMeans, timeS => new AirborneSpan(timeS, timeS, false, false).Overlapping(spans).Any());
        Warn(warnings, bad, $"Passed over {Figures.Count(bad.Count, $"bad {name} sample")} {bad.When} in finding the flights.");
        if (disagreements is not null)
        {
            Say(disagreements.SlowFlight, $"as flight, which the altitude shows and the {name} does not. Unless the aircraft hovered or "
                + $"flew slowly, check the {name}.");
            Say(disagreements.LevelFlight, $"as flight, which the {name} shows and the altitude does not. Unless the aircraft flew level "
                + "and low, check both.");
            Say(disagreements.AtRest, $"as ground: the altitude alone would make it flight, but the {name} is too low. If the aircraft "
                + "hovered, name an air/ground channel.");
        }

        return spans;

        void Say(Occurrences seconds, string how) =>
            Warn(warnings, seconds, $"Counted {Occurrences.Time(seconds.Count)} {seconds.When} {how}");
    }
}
