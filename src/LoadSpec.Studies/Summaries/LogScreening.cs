using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Suspicions;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>
/// Decides which of a log's channels are screened for what. A channel whose unit looks wrong is screened for nothing else.
/// </summary>
/// <param name="settings">The study's settings.</param>
/// <param name="log">The channels after clean-up.</param>
/// <param name="timeline">The log's flights.</param>
/// <param name="allAirData">Report also on air data that no torque needs.</param>
internal sealed class LogScreening(CountingSettings settings, LoadedLog log, Timeline timeline, bool allAirData)
{
    private readonly ChannelSettings _shared = settings.Channels;
    private readonly Dictionary<string, Lazy<ChannelScreening>> _screens = [];
    private readonly List<Lazy<Diagnosis?>> _offNeutral = [];

    /// <summary>The share of a surface's damage that goes with <paramref name="rest"/> for a channel, and this kind of airspeed.</summary>
    public delegate double? DamageShare(int surface, ChannelSpec channel, Series rest, AirspeedKind kind);

    /// <summary>Adds the passes over whole channels to <paramref name="steps"/>. It comes before <see cref="Find"/>.</summary>
    public void Prepare(SideBySide steps)
    {
        Add(_shared.Altitude, SignalKind.AltitudeM);
        Add(_shared.Airspeed, _shared.AirspeedKind == AirspeedKind.True ? SignalKind.TrueAirspeedMps : SignalKind.AirspeedMps);
        Add(_shared.AngleOfAttack, SignalKind.AngleOfAttackDeg);
        Add(_shared.DynamicPressure, SignalKind.DynamicPressurePa);
        foreach (SurfaceSettings surface in settings.Surfaces)
        {
            Add(surface.Torque, SignalKind.TorqueNm, surface.MaxTorqueNm / surface.LinkageRatio);
            Add(surface.Deflection, SignalKind.DeflectionDeg);
        }

        foreach (SurfaceSettings surface in settings.Surfaces)
        {
            _offNeutral.Add(steps.Add(() => surface.Torque is null ? Screen(surface.Deflection)?.Neutral(surface.NeutralDeg) : null));
        }

        void Add(ChannelSpec? spec, SignalKind kind, double maxTorqueNm = 0)
        {
            if (log.Samples(spec) is not null)
            {
                _screens[spec!.Key] = steps.Add(() => Survey(log[spec], kind, maxTorqueNm));
            }
        }
    }

    /// <param name="samplings">Of each surface's own clock.</param>
    /// <param name="damageShare">Counts a surface again.</param>
    public List<Diagnosis> Find(Sampling[] samplings, DamageShare damageShare)
    {
        ChannelScreening? altitude = Screen(_shared.Altitude), airspeed = Screen(_shared.Airspeed);
        List<Diagnosis?> ofLog = [];
        if (log.NumericTime is var (name, unit)
            && SignalScreen.FindWrongTimeUnit(timeline, log.EndS, StepS(samplings), altitude?.Screen) is { } doubt)
        {
            Diagnosis time = WrongTimeUnit(name, unit, doubt.Evidence, doubt.Factor);
            if (doubt.SpoilsOtherChecks)
            {
                return [time];
            }

            ofLog.Add(time);
        }

        List<Diagnosis?> found = [];
        List<ChannelScreening> drivers = [];
        foreach ((int i, SurfaceSettings surface) in settings.Surfaces.Index())
        {
            if (Screen(surface.Torque) is { } torque)
            {
                drivers.Add(torque);
                found.AddRange(torque.WrongUnit() is { } wrongUnit ? [wrongUnit] : OfDriver(torque, i));
            }

            if (Screen(surface.Deflection) is { } angle)
            {
                drivers.Add(angle);
                found.AddRange(angle.WrongUnit() is { } wrongUnit ? [wrongUnit] : OfDeflection(angle, i));
            }
        }

        Diagnosis? badFrames = _shared.Validity is null ? BadFrames(altitude) ?? BadFrames(airspeed) : null;
        ofLog.Add(badFrames);
        AddAirData(altitude);
        AddAirData(airspeed);
        AddAirData(Screen(_shared.AngleOfAttack));
        AddAirData(Screen(_shared.DynamicPressure));
        return [.. ofLog.Concat(found).OfType<Diagnosis>()];

        Diagnosis? BadFrames(ChannelScreening? witness) =>
            drivers.Select(driver => witness?.BadFrames(driver)).FirstOrDefault(frames => frames is not null);

        IEnumerable<Diagnosis?> OfDriver(ChannelScreening driver, int i) =>
        [
            Dropouts(driver, samplings[i].StepS, [i]),
            driver.Stuck(isCounted: true),
            .. driver.Saturated(),
            driver.Gaps(samplings[i].Gaps, isCounted: true),
            driver.LowRate(samplings[i].StepS),
        ];

        // Beside a measured torque, a deflection gives only the travel.
        IEnumerable<Diagnosis?> OfDeflection(ChannelScreening angle, int i) => settings.Surfaces[i].Torque is null
            ? [.. OfDriver(angle, i), _offNeutral[i].Value]
            : [Dropouts(angle, samplings[i].StepS, [])];

        void AddAirData(ChannelScreening? channel)
        {
            if (channel is null)
            {
                return;
            }

            ChannelSpec spec = channel.Feed.Spec;
            int[] users = [.. Enumerable.Range(0, settings.Surfaces.Count).Where(i => Feeds(spec, settings.Surfaces[i]))];
            if (channel.WrongUnit(altitude, airspeed) is { } wrongUnit)
            {
                found.Add(wrongUnit);
            }
            else if (users.Length > 0 || allAirData)
            {
                if (channel == airspeed && users.Length > 0)
                {
                    double? Share(int i) => damageShare(i, spec, channel.Feed.Series, AirspeedKind.True);
                    found.Add(channel.TrueAirspeed(() => WorstDamage(users, Share)));
                }

                var sampling = new Sampling(channel.Feed.Series, log.EndS);
                bool onlyMarksFrames = badFrames?.Suspicion.Key == spec.Key && users.Length == 0;
                found.Add(onlyMarksFrames ? null : Dropouts(channel, sampling.StepS, users));
                found.AddRange([channel.Stuck(isCounted: false), .. channel.Saturated()]);
                bool IsBridged(Gap gap) => users.Any(i => samplings[i].RecordedS(gap.StartS, gap.EndS) > sampling.LongestStepS);
                found.Add(channel.Gaps([.. sampling.Gaps.Where(IsBridged)], isCounted: false));
            }
        }

        Diagnosis? Dropouts(ChannelScreening channel, double stepS, int[] users)
        {
            bool setsMaxDeflection = !allAirData && users.Any(i => settings.Surfaces[i].ObservesMaxDeflection);
            double? Share(int i) => damageShare(i, channel.Feed.Spec, channel.Screen.WithoutDropouts, _shared.AirspeedKind);
            return channel.Dropouts(stepS, () => WorstDamage(users, Share), setsMaxDeflection);
        }
    }

    /// <param name="name">The time channel.</param>
    /// <param name="unit">Its unit, where one is stated.</param>
    /// <param name="evidence">What shows that the unit is wrong.</param>
    /// <param name="factor">What the times should be multiplied by.</param>
    private static Diagnosis WrongTimeUnit(string name, string? unit, string evidence, double factor)
    {
        double readS = Units.TimeFactor(name, unit) ?? 1;
        bool Fits(string other) =>
            Units.TryFactor(other, Quantity.Time, out double seconds) && Math.Abs((seconds / readS / factor) - 1) < 1e-9;
        string? likely = Units.Examples(Quantity.Time).FirstOrDefault(Fits);
        string? line = likely is null ? null : $"time = {{ name = {StudyLines.Text(name)}, unit = \"{likely}\" }}";
        string finding = $"\"{name}\" {evidence}. {(likely is null ? "Its unit may be wrong." : $"It may be in {likely}.")}";
        var suspicion = new Suspicion
        {
            Kind = SuspicionKind.Unit,
            Key = "channels.time",
            Channel = name,
            Count = 1,
            StudyLine = line,
            Message = $"{finding} {(line is null ? "Check channels.time.unit." : $"If so, write {line}")}",
        };
        return new Diagnosis(suspicion, finding);
    }

    /// <summary>The log's usual step: that of its first surface, else that of the first channel for phases.</summary>
    private double StepS(Sampling[] samplings)
    {
        if (samplings.Length > 0)
        {
            return samplings[0].StepS;
        }

        return log.Samples(_shared.PhaseChannels.FirstOrDefault()) is { } clock ? new Sampling(clock, log.EndS).StepS : 0;
    }

    private (string Surface, double Share)? WorstDamage(int[] users, Func<int, double?> damageShare)
    {
        (string Surface, double Share)? worst = null;
        foreach (int i in users)
        {
            double? share = damageShare(i);
            worst = share > (worst?.Share ?? -1) ? (settings.Surfaces[i].Name, share.Value) : worst;
        }

        return worst;
    }

    private ChannelScreening? Screen(ChannelSpec? spec) => spec is null ? null : _screens.GetValueOrDefault(spec.Key)?.Value;

    private ChannelScreening Survey(ChannelFeed feed, SignalKind kind, double maxTorqueNm)
    {
        var signal = new Signal
        {
            Kind = kind,
            Samples = feed.Series,
            MaxTorqueNm = maxTorqueNm,
            Scale = feed.Spec.Scale,
            Offset = feed.Spec.Offset,
            Calibration = feed.Spec.Calibration,
            UnitFactor = feed.UnitFactor,
        };
        var screen = new SignalScreen(signal, timeline, log.EndS);
        return new ChannelScreening(feed, screen, timeline.Flights.Count > 0, _shared.AirspeedKind);
    }

    /// <summary>The altitude turns any airspeed but an equivalent one into dynamic pressure.</summary>
    private bool Feeds(ChannelSpec airData, SurfaceSettings surface) => surface.Channels(_shared).Any(used => used.Key == airData.Key
        || (airData.Key == _shared.Altitude?.Key && used.Key == _shared.Airspeed?.Key && _shared.AirspeedKind != AirspeedKind.Equivalent));
}
