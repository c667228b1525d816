using LoadSpec.Phases;
using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>
/// Screens one channel of one log for what no true signal would do. Each check gives null, or nothing, where it finds no fault.
/// Dropouts are set aside first, and the other checks look at what is left. The signal is never changed.
/// </summary>
/// <remarks>"In service" is in flight or, in a log with no flight, at any time.</remarks>
public sealed class SignalScreen
{
    private const double FarFromNeutralDeg = 10;

    /// <summary>A parked surface may rest on its stop, and one in a brief flight may be held over throughout.</summary>
    private const double FarFromNeutralParkedDeg = 35;

    private readonly Signal _signal;
    private readonly ServiceTime _service;
    private readonly Dropouts? _dropouts;
    private readonly SignalSurvey _survey;

    /// <param name="signal">The channel.</param>
    /// <param name="timeline">The log's flights.</param>
    /// <param name="endS">The time of the log's last sample.</param>
    /// <exception cref="ArgumentException">The signal is empty, or one of its settings is impossible.</exception>
    public SignalScreen(Signal signal, Timeline timeline, double endS)
    {
        Check(signal);
        ArgumentNullException.ThrowIfNull(timeline);
        SampleChecks.NotNegative(endS);
        (_signal, _service) = (signal, new ServiceTime(timeline.Flights, endS));
        var survey = new SignalSurvey(signal.Samples, SignalLimits.Of(signal));
        _dropouts = Dropouts.Find(survey, _service);
        _survey = _dropouts?.Rest ?? survey;
    }

    public Series WithoutDropouts => _survey.Series;

    /// <summary>Whether the log's times seem to be in another unit than they were read in.</summary>
    /// <param name="timeline">The log's flights.</param>
    /// <param name="endS">The time of its last sample.</param>
    /// <param name="stepS">Its usual step.</param>
    /// <param name="altitude">Its altitude, if it has one.</param>
    /// <returns>
    /// Words to follow the time channel's name; what the times should be multiplied by; and whether true motion would pass for dropouts.
    /// </returns>
    public static (string Evidence, double Factor, bool SpoilsOtherChecks)? FindWrongTimeUnit(
        Timeline timeline, double endS, double stepS, SignalScreen? altitude)
    {
        ArgumentNullException.ThrowIfNull(timeline);
        SampleChecks.NotNegative(endS);
        SampleChecks.NotNegative(stepS);
        SignalSurvey? heights = SurveyOf(altitude, nameof(altitude), SignalKind.AltitudeM);
        if ((UnitChecks.TooLong(endS, timeline, stepS) ?? UnitChecks.TooShort(endS, heights)) is not var (evidence, factor))
        {
            return null;
        }

        // A clock that seems too slow may be right.
        return (evidence, factor, endS <= UnitChecks.LongestS);
    }

    /// <summary>Altitude and airspeed each help to judge the other. With a wrong unit, the other checks mean little.</summary>
    public UnitDoubt? FindWrongUnit(SignalScreen? altitude = null, SignalScreen? airspeed = null)
    {
        SignalSurvey? heights = SurveyOf(altitude, nameof(altitude), SignalKind.AltitudeM);
        SignalSurvey? speeds = SurveyOf(airspeed, nameof(airspeed), SignalKind.AirspeedMps, SignalKind.TrueAirspeedMps);
        var checks = new UnitChecks(_signal, _survey);
        return _signal.Kind switch
        {
            SignalKind.DeflectionDeg or SignalKind.AngleOfAttackDeg => checks.Angle(_service),
            SignalKind.TorqueNm => checks.Torque(),
            SignalKind.AltitudeM => checks.Altitude(speeds, _service),
            SignalKind.AirspeedMps or SignalKind.TrueAirspeedMps => checks.Airspeed(heights),
            _ => null,
        };
    }

    /// <summary>Samples that look like no measurement.</summary>
    /// <param name="stepS">The channel's usual step.</param>
    public SignalFault? FindDropouts(double stepS)
    {
        SampleChecks.NotNegative(stepS);
        if (_dropouts is not { } found)
        {
            return null;
        }

        if (!_signal.CanInvert)
        {
            return new SignalFault(found.Samples);
        }

        double[] values = found.StrayValues is { } strays ? [.. found.Fills, .. strays] : [];
        return new SignalFault(found.Samples)
        {
            LoggedValues = _signal.Logged(values),
            CleanUp = new CleanUpRules(_signal, found).Choose(stepS),
        };
    }

    /// <summary>Whether this channel's fill values mark frames in which <paramref name="other"/> holds a fill that looks true.</summary>
    /// <returns>This channel's samples in those frames, and the other's fill as logged.</returns>
    public (SignalFault Frames, double HiddenFill)? FindBadFrames(SignalScreen other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (_dropouts is not { Fills: [_, ..] fills } found || !_signal.CanInvert
            || BadFrames.HiddenFill(other._signal.Samples, _signal.Samples, fills) is not { } hidden)
        {
            return null;
        }

        double[] logged = _signal.Logged([.. fills, .. found.StrayValues ?? []]);
        return (new SignalFault(found.Samples) { LoggedValues = logged, CleanUp = new CleanUp(logged) }, other._signal.Logged(hidden));
    }

    /// <summary>Runs at one value, as no live sensor would hold it. An altitude may, and has none.</summary>
    public SignalFault? FindStuck()
    {
        if (_signal.Kind == SignalKind.AltitudeM || HeldValues.Stuck(_survey, _service) is not var (runs, values))
        {
            return null;
        }

        double[] logged = _signal.Logged(values);
        bool canRemove = _survey.Range.Min < _survey.Range.Max && _signal.CanInvert;
        return new SignalFault(runs) { LoggedValues = logged, CleanUp = canRemove ? new CleanUp(logged) : null };
    }

    /// <summary>Peaks in service that are cut off flat: a fault for each end of the range. An altitude has none.</summary>
    public IEnumerable<SignalFault> FindSaturation()
    {
        double[] limits = _signal.Kind switch
        {
            SignalKind.AltitudeM => [],

            // These rest on the least that they can show.
            SignalKind.AirspeedMps or SignalKind.TrueAirspeedMps or SignalKind.DynamicPressurePa => [_survey.Range.Max],
            _ => [_survey.Range.Min, _survey.Range.Max],
        };
        foreach (double limit in limits)
        {
            if (HeldValues.Saturated(_survey, _service, limit) is { } tops)
            {
                yield return new SignalFault(tops) { LoggedValues = [_signal.Logged(limit)] };
            }
        }
    }

    /// <summary>Large peaks that rest on one sample each, so often that the sample rate is too low for the motion.</summary>
    public SignalFault? FindSharpPeaks() => SharpPeaks.Find(_survey) is { } peaks ? new SignalFault(peaks) : null;

    /// <summary>A deflection's mean in service, to 0.1°, where that is far from <paramref name="neutralDeg"/>.</summary>
    /// <exception cref="InvalidOperationException">The signal is not a deflection.</exception>
    public double? FindOffNeutralDeg(double neutralDeg)
    {
        if (_signal.Kind != SignalKind.DeflectionDeg)
        {
            throw new InvalidOperationException("Only a deflection has a neutral.");
        }

        if (!double.IsFinite(neutralDeg))
        {
            throw new ArgumentOutOfRangeException(nameof(neutralDeg), neutralDeg, "It must be finite.");
        }

        bool isSettled = _service.HasFlights && _service.Spans.Sum(span => span.EndS - span.StartS) >= 300;
        double farDeg = isSettled ? FarFromNeutralDeg : FarFromNeutralParkedDeg;
        return _survey.Mean(_service) is { } meanDeg && Math.Abs(meanDeg - neutralDeg) > farDeg ? Math.Round(meanDeg, 1) : null;
    }

    /// <summary>Counts those of the channel's gaps that matter to the caller, and their time in service.</summary>
    public SignalFault? CountGaps(IEnumerable<Gap> gaps)
    {
        ArgumentNullException.ThrowIfNull(gaps);
        var found = new Sightings();
        foreach (Gap gap in gaps)
        {
            found.Add(gap.StartS, _service.SecondsWithin(gap.StartS, gap.EndS));
        }

        return found.Count == 0 ? null : new SignalFault(found);
    }

    private static SignalSurvey? SurveyOf(SignalScreen? screen, string name, params SignalKind[] kinds)
    {
        if (screen is not null && !kinds.Contains(screen._signal.Kind))
        {
            throw new ArgumentException($"This is not an {name}, but {screen._signal.Kind}.", name);
        }

        return screen?._survey;
    }

    private static void Check(Signal signal)
    {
        ArgumentNullException.ThrowIfNull(signal);
        Require(Enum.IsDefined(signal.Kind), "Kind must be a SignalKind.");
        Require(signal.Samples is { Count: > 0 }, "Samples must hold one sample or more.");
        Require(signal.Kind != SignalKind.TorqueNm || signal.MaxTorqueNm > 0, "A torque needs a MaxTorqueNm above 0.");
        Require(double.IsFinite(signal.UnitFactor) && signal.UnitFactor > 0, "UnitFactor must be finite and above 0.");
        Require(double.IsFinite(signal.Scale) && signal.Scale != 0, "Scale must be finite and other than 0.");
        Require(double.IsFinite(signal.Offset), "Offset must be finite.");
        Require(signal.Calibration is null || (signal.Scale == 1 && signal.Offset == 0), "Give Calibration, or Scale and Offset.");

        static void Require(bool holds, string rule)
        {
            if (!holds)
            {
                throw new ArgumentException(rule, nameof(signal));
            }
        }
    }
}
