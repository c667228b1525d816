using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Inspection;

/// <summary>Of several altitudes, takes the likeliest by name among those whose flights agree with the log's other channels.</summary>
internal static class AltitudeChoice
{
    // An altitude shows lift-off late and touchdown early, by some tens of seconds for each.
    private const double SlackS = 30, SlackShare = 0.05;

    // Beyond any height or speed, and safe to sum.
    private const double LargestValue = 1e9;

    /// <param name="survey">The log.</param>
    /// <param name="altitudes">The likeliest first.</param>
    /// <param name="airspeed">A witness, where there is one.</param>
    /// <param name="airGround">A better one.</param>
    /// <param name="notes">Takes the reason, where the first is passed over.</param>
    public static DraftChannel? Of(
        LogSurvey survey, DraftChannel[] altitudes, DraftChannel? airspeed, DraftChannel? airGround, List<string> notes)
    {
        // A radio height times a flight well, but has no top of climb.
        DraftChannel[] rivals = [.. altitudes.Where(altitude => altitude.Logged is { Kept: not null } logged
            && logged.Range.Max > logged.Range.Min && !ChannelRoles.IsAboveGround(logged.Channel))];
        if (rivals.Length == 0 || !survey.HasTime)
        {
            return altitudes.FirstOrDefault();
        }

        DraftChannel first = altitudes[0];
        IReadOnlyList<Flight> witnessed = rivals.Length > 1 ? Flights(survey, null, airspeed, airGround) : [];
        double[] disputedS =
            [.. rivals.Select(rival => witnessed.Count > 0 ? DisputedS(Flights(survey, rival, null, null), witnessed) : 0)];
        double slackS = Math.Max(SlackS * witnessed.Count, SlackShare * AirborneS(witnessed));
        int best = Array.FindIndex(disputedS, seconds => seconds <= disputedS.Min() + slackS);
        if (rivals[best] != first)
        {
            string reason = rivals[0] != first
                ? "never changes"
                : $"disagrees with \"{(airGround ?? airspeed)!.Spec.Name}\" on {Figures.Round(disputedS[0], 2)} s of flight, "
                    + $"and this on {Figures.Round(disputedS[best], 2)} s";
            notes.Add($"\"{rivals[best].Spec.Name}\" is taken as the altitude: \"{first.Spec.Name}\" {reason}.");
        }

        return rivals[best];
    }

    private static double AirborneS(IReadOnlyList<Flight> flights) => flights.Sum(flight => flight.EndS - flight.StartS);

    /// <summary>The time that only one of the two calls flight.</summary>
    private static double DisputedS(IReadOnlyList<Flight> some, IReadOnlyList<Flight> others)
    {
        double agreedS = some.Sum(one =>
            others.Sum(other => Math.Max(0, Math.Min(one.EndS, other.EndS) - Math.Max(one.StartS, other.StartS))));
        return Math.Max(0, AirborneS(some) + AirborneS(others) - (2 * agreedS));
    }

    private static IReadOnlyList<Flight> Flights(LogSurvey survey, DraftChannel? altitude, DraftChannel? airspeed, DraftChannel? airGround)
    {
        var detector = new PhaseDetector();
        Feed(altitude, detector.AddAltitude);
        Feed(airspeed, detector.AddAirspeed);
        Feed(airGround, detector.AddAirborne);
        return detector.Finish(survey.Summary.EndS).Flights;
    }

    private static void Feed(DraftChannel? channel, Action<ReadOnlySpan<double>, ReadOnlySpan<double>> add)
    {
        if (channel?.Logged?.Kept is not { } samples)
        {
            return;
        }

        Func<double, double> convert = Conversion(channel);
        double[] values = new double[Series.BlockLength];
        foreach (SampleBlock block in samples)
        {
            for (int i = 0; i < block.Length; i++)
            {
                values[i] = convert(block.Values[i]);
            }

            add(block.TimesS, values.AsSpan(0, block.Length));
        }
    }

    private static Func<double, double> Conversion(DraftChannel channel)
    {
        if (channel.Spec.Quantity is not { } quantity)
        {
            double air = (double)channel.Spec.States.First(state => state.Name == "air").Logged[0];
            return logged => logged == air ? 1 : 0;
        }

        Units.TryFactor(channel.Spec.Unit ?? channel.Logged!.Channel.Unit!, quantity, out double factor);
        return logged => Math.Clamp(logged * factor, -LargestValue, LargestValue);
    }
}
