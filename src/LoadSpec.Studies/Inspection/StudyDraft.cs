using LoadSpec.Damage;
using LoadSpec.Logs;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Inspection;

/// <summary>The channels that a study of one log would name, and the clean-up that its suspicions call for.</summary>
internal sealed class StudyDraft
{
    private const int MostSurfaces = LogSurvey.MostSurfaces;

    /// <summary>A mended unit or a removed frame may bring further faults to light.</summary>
    private const int MostRounds = 4;

    private readonly LogSurvey _survey;

    public StudyDraft(LogSurvey survey)
    {
        _survey = survey;
        Channel[] numeric =
            [.. survey.Channels.Where(channel => channel.IsNumeric).Select(channel => channel.Channel).Except(survey.TimeChannels)];
        ChannelSurvey[] altitudes = [.. ChannelRoles.Altitudes(numeric).Select(altitude => survey[altitude])];
        if (ChannelRoles.Airspeeds(numeric).FirstOrDefault() is { } airspeed)
        {
            UnitGuess unit = UnitEvidence.OfAirspeed(survey[airspeed], altitudes, survey.Format);
            Airspeed = DraftChannel.Of("channels.airspeed", survey[airspeed], Quantity.Speed, unit);
            AirspeedKind = ChannelRoles.KindOf(airspeed);
        }

        AirGround = FindAirGround(numeric, Airspeed?.Logged ?? altitudes.FirstOrDefault());
        string? airspeedUnit = Airspeed is { UnitIsLikely: true } ? Airspeed.Spec.Unit : Airspeed?.Logged!.Channel.Unit;
        DraftChannel[] drafts = [.. altitudes.Select(altitude => DraftChannel.Of(
            "channels.altitude", altitude, Quantity.Length, UnitEvidence.OfAltitude(altitude, airspeedUnit, survey.Format)))];
        Altitude = AltitudeChoice.Of(survey, drafts, Airspeed, AirGround, Comments);
        AddSurfaces(numeric);
    }

    public DraftChannel? Altitude { get; }

    public DraftChannel? Airspeed { get; }

    public AirspeedKind AirspeedKind { get; }

    public DraftChannel? AirGround { get; }

    public DraftChannel? Validity { get; private set; }

    /// <summary>Why the unit of time looks wrong, where it does.</summary>
    public string? TimeUnitDoubt { get; private set; }

    /// <summary>Null where the log's samples could not be looked at.</summary>
    public DraftCounting? Counting { get; private set; }

    public List<(string Name, DraftChannel Channel)> Surfaces { get; } = [];

    /// <summary>What the user should know of the log as a whole.</summary>
    public List<string> Comments { get; } = [];

    public IEnumerable<DraftChannel> Channels =>
        new[] { Altitude, Airspeed, AirGround, Validity }.OfType<DraftChannel>().Concat(Surfaces.Select(surface => surface.Channel));

    /// <summary>With a nominal actuator: no share of the damage depends on its size.</summary>
    public CountingSettings ToSettings() => new(
        new ChannelSettings
        {
            Log = _survey.Options,
            Altitude = Altitude?.Spec,
            Airspeed = Airspeed?.Spec,
            AirspeedKind = AirspeedKind,
            AirGround = AirGround?.Spec,
            Validity = Validity?.Spec,
        },
        [.. Surfaces.Where(surface => !surface.Channel.NeedsCalibration).Select(surface => Nominal(surface.Name, surface.Channel))],
        new CountingOptions(),
        Bench: false,
        [.. GearMode.StandardExponents]);

    /// <summary>Takes up the study line of each suspicion, and looks again until none is left.</summary>
    public void ProposeCleanUp()
    {
        for (int round = 1; ; round++)
        {
            (LogSummary summary, IReadOnlyList<Diagnosis> diagnoses) = LogInspector.Screen(_survey, ToSettings());

            // Bad frames hold the dropouts of every channel. Whether a sensor was stuck is for the user to judge.
            Diagnosis[] mending = [.. diagnoses.Where(found => found.Kind == SuspicionKind.BadFrames)];
            mending = mending.Length > 0
                ? mending
                : [.. diagnoses.Where(found => found.Kind is SuspicionKind.Dropouts or SuspicionKind.Neutral or SuspicionKind.Unit)];
            bool isMended = false;
            foreach (Diagnosis found in round < MostRounds ? mending : [])
            {
                isMended |= TakeUp(found);
            }

            if (!isMended)
            {
                foreach (Diagnosis left in diagnoses)
                {
                    if (left.Suspicion.Key == LogSurvey.TimeKey)
                    {
                        TimeUnitDoubt = left.Finding;
                        continue;
                    }

                    (ChannelOf(left)?.Comments ?? Comments).Add($"Note: {left.Suspicion.Message}");
                }

                if (summary.Log.Flights == 0)
                {
                    Comments.Add("No flight was found in this log. For logs from a bench, set bench = true under [counting].");
                }

                return;
            }
        }
    }

    /// <summary>For after the clean-up, as a dropout is neither noise nor load.</summary>
    public void ProposeCounting() => Counting = new DraftCounting(_survey.Path, ToSettings());

    private static SurfaceSettings Nominal(string name, DraftChannel draft)
    {
        ChannelSurvey logged = draft.Logged!;
        Units.TryFactor(draft.Spec.Unit ?? logged.Channel.Unit!, draft.Spec.Quantity!.Value, out double factor);
        double largest = logged.Range.Magnitude > 0 ? factor * logged.Range.Magnitude : 1;

        // The limits of a torque follow from its size, which a fill value must not set. Its dropouts must still fit the bins.
        double maxNm = Math.Max(factor * logged.UsualMagnitude(), 2 * largest / TorqueBins.MaxOverload);
        return draft.Spec.Quantity == Quantity.Torque
            ? new(name, TorqueModel.Measured, maxNm) { Torque = draft.Spec }
            : new(name, TorqueModel.Proportional, 1) { Deflection = draft.Spec, NeutralDeg = draft.NeutralDeg, MaxDeflectionDeg = largest };
    }

    private DraftChannel? ChannelOf(Diagnosis found) => Channels.FirstOrDefault(channel => channel.Spec.Key == found.Suspicion.Key);

    private bool TakeUp(Diagnosis found)
    {
        switch (found, ChannelOf(found))
        {
            case ({ Kind: SuspicionKind.BadFrames, Mended: { } spec }, _):
                Validity = new DraftChannel(spec) { Comments = { $"{found.Finding} This removes them from every channel." } };
                return true;
            case ({ NeutralDeg: { } neutralDeg }, { } channel):
                (channel.NeutralDeg, channel.NeutralReason) = (neutralDeg, found.Finding);
                return true;
            case ({ Kind: SuspicionKind.Unit, Mended: null }, { Spec.Quantity: Quantity.Angle, NeedsCalibration: false } channel):
                (channel.NeedsCalibration, channel.UnitIsBlank) = (true, false);
                channel.Comments.Add(found.Finding);
                return true;
            case ({ Mended: { } spec }, { } channel):
                string rule = spec switch
                {
                    _ when found.Kind == SuspicionKind.Unit => "unit",
                    _ when spec.MaxRatePerS != channel.Spec.MaxRatePerS => "max_rate_per_s",
                    _ when spec.Valid != channel.Spec.Valid => "valid",
                    _ => "fill",
                };
                channel.Comments.Add($"{rule}: {found.Finding}");
                channel.Spec = spec;
                if (found.Kind == SuspicionKind.Unit)
                {
                    // This is better evidence than any that came before.
                    (channel.UnitIsBlank, channel.UnitIsLikely) = (true, true);
                    channel.Comments.RemoveAll(comment => comment == channel.UnitNote);
                }

                return true;
            default:
                return false;
        }
    }

    private DraftChannel? FindAirGround(Channel[] numeric, ChannelSurvey? witness)
    {
        Channel[] flags = [.. ChannelRoles.AirGrounds(numeric)];
        foreach (Channel flag in flags)
        {
            if (AirGroundSense.Of(_survey[flag], witness) is var (air, ground, reason))
            {
                var spec = new ChannelSpec("channels.air_ground", flag.Name, null)
                {
                    States = [("air", 1, [air]), ("ground", 0, [ground])],
                    Missing = [.. _survey[flag].Tally.Examples],
                };
                return new DraftChannel(spec) { Logged = _survey[flag], Comments = { reason } };
            }
        }

        Comments.AddRange(flags.Take(1)
            .Select(flag => $"\"{flag.Name}\" may serve as air_ground, but this log does not show which of its values means airborne."));
        return null;
    }

    private void AddSurfaces(Channel[] numeric)
    {
        (Channel Channel, string? Surface)[] torques = [.. ChannelRoles.Torques(numeric)];
        (Channel Channel, string Surface)[] angles = [.. ChannelRoles.Deflections(numeric)];
        ChannelSurvey[] unitless = [.. angles.Where(a => string.IsNullOrEmpty(a.Channel.Unit)).Select(a => _survey[a.Channel])];

        // A measured torque is better than one modelled from the deflection.
        (Channel Channel, string Surface, Quantity Quantity)[] found =
        [
            .. torques.Where(torque => torque.Surface is not null || angles.Length == 0)
                .Select(t => (t.Channel, t.Surface ?? "actuator", Quantity.Torque)),
            .. angles.Where(angle => !torques.Any(torque => torque.Surface == angle.Surface))
                .Select(a => (a.Channel, a.Surface, Quantity.Angle)),
        ];
        foreach ((Channel channel, string surface, Quantity quantity) in found.Take(MostSurfaces))
        {
            string stem = found.Count(other => other.Surface == surface) == 1
                ? surface
                : string.Join('_', [surface, .. ChannelRoles.Side(channel)]);
            string name = stem;
            for (int copy = 2; Surfaces.Exists(other => other.Name == name); copy++)
            {
                name = FormattableString.Invariant($"{stem}_{copy}");
            }

            (string key, UnitGuess unit) = quantity == Quantity.Torque
                ? ("torque", UnitEvidence.OfTorque(_survey[channel]))
                : ("deflection", UnitEvidence.OfDeflection(_survey[channel], unitless));
            Surfaces.Add((name, DraftChannel.Of($"surface.{name}.{key}", _survey[channel], quantity, unit)));
        }

        Comments.AddRange(
            found.Length > MostSurfaces ? [$"Only the first {MostSurfaces} of {Figures.Count(found.Length, "surface")} are listed."] : []);
    }
}
