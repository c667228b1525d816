using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Suspicions;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>
/// Decides which of a log's channels are searched for what. A channel whose unit looks wrong is searched for nothing else.
/// </summary>
/// <param name="recipe">The study's settings.</param>
/// <param name="log">The channels after clean-up.</param>
/// <param name="timeline">The log's flights.</param>
/// <param name="allAirData">Report also on air data that no torque needs.</param>
internal sealed class LogReview(Recipe recipe, LoadedLog log, Timeline timeline, bool allAirData)
{
    private readonly ServiceTime _service = new(timeline.Flights, log.EndS);
    private readonly ChannelSettings _shared = recipe.Channels;

    /// <summary>The share of a surface's damage that goes when <paramref name="rest"/> stands in for a channel.</summary>
    public delegate double? DamageShare(int surface, ChannelSpec channel, Series rest);

    /// <summary>That of damage shares. It is fixed, so that a log's summary does not depend on the study's test.</summary>
    public static double Exponent => Exponents.Of(HeatTreatment.CaseCarburized).Pitting;

    /// <param name="samplings">Of each surface's own clock.</param>
    /// <param name="damageShare">Counts a surface again.</param>
    public List<Suspicion> Find(Sampling[] samplings, DamageShare damageShare)
    {
        ChannelReview? altitude = Review(_shared.Altitude, SignalLimits.AltitudeM);
        ChannelReview? airspeed = Review(_shared.Airspeed, SignalLimits.AirspeedMps);
        Series? clock = log.Samples(_shared.PhaseChannels.FirstOrDefault());
        double stepS = samplings.Length > 0 ? samplings[0].StepS : clock is null ? 0 : new Sampling(clock, log.EndS).StepS;
        Suspicion? time = UnitReview.Time(log, timeline, altitude?.Survey, stepS);

        // On a clock that is read too fast, all motion looks like dropouts. One that seems too slow may be right, so it hides nothing.
        if (time is not null && log.EndS <= UnitReview.LongestS)
        {
            return [time];
        }

        List<Suspicion?> found = [];
        List<ChannelReview> drivers = [];
        foreach ((int i, SurfaceSettings surface) in recipe.Surfaces.Index())
        {
            double maxNm = surface.MaxTorqueNm / surface.LinkageRatio;
            if (Review(surface.Torque, SignalLimits.TorqueNm(maxNm)) is { } torque)
            {
                drivers.Add(torque);
                found.AddRange(UnitReview.Torque(torque, maxNm) is { } unit ? [unit] : OfDriver(torque, i));
            }

            if (Review(surface.Deflection, SignalLimits.DeflectionDeg) is { } angle)
            {
                drivers.Add(angle);
                found.AddRange(UnitReview.Angle(angle, _service) is { } unit ? [unit]
                    : surface.Torque is null ? [.. OfDriver(angle, i), angle.Neutral(surface.NeutralDeg)]
                    : [Dropouts(angle, samplings[i].StepS, [])]);
            }
        }

        Suspicion? badFrames = _shared.Validity is null
            ? altitude?.DescribeBadFrames(drivers) ?? airspeed?.DescribeBadFrames(drivers)
            : null;
        AddAirData(altitude, review => UnitReview.Altitude(review, airspeed, timeline));
        AddAirData(airspeed, review => UnitReview.Airspeed(review, _shared.AirspeedKind == AirspeedKind.True, altitude?.Survey.Range.Max));
        AddAirData(Review(_shared.AngleOfAttack, SignalLimits.AngleOfAttackDeg), review => UnitReview.Angle(review, _service));
        AddAirData(Review(_shared.DynamicPressure, SignalLimits.DynamicPressurePa), _ => null);
        return [.. found.Prepend(badFrames).Prepend(time).OfType<Suspicion>()];

        IEnumerable<Suspicion?> OfDriver(ChannelReview driver, int i) =>
        [
            Dropouts(driver, samplings[i].StepS, [i]),
            driver.Stuck(isCounted: true),
            .. driver.Saturated(hasFloor: false),
            driver.Gaps(samplings[i].Gaps, isCounted: true),
            driver.LowRate(samplings[i].StepS),
        ];

        void AddAirData(ChannelReview? review, Func<ChannelReview, Suspicion?> wrongUnit)
        {
            if (review is null)
            {
                return;
            }

            ChannelSpec spec = review.Feed.Spec;
            int[] users = [.. Enumerable.Range(0, recipe.Surfaces.Count).Where(i => Feeds(spec, recipe.Surfaces[i]))];
            if (wrongUnit(review) is { } unit)
            {
                found.Add(unit);
            }
            else if (users.Length > 0 || allAirData)
            {
                var sampling = new Sampling(review.Feed.Series, log.EndS);
                bool isAltitude = spec.Key == _shared.Altitude?.Key;
                found.Add(badFrames?.Key == spec.Key && users.Length == 0 ? null : Dropouts(review, sampling.StepS, users));
                found.AddRange(isAltitude
                    ? []
                    : [review.Stuck(isCounted: false), .. review.Saturated(hasFloor: spec.Key != _shared.AngleOfAttack?.Key)]);
                bool IsBridged(Gap gap) => users.Any(i => samplings[i].RecordedS(gap.StartS, gap.EndS) > sampling.LongestStepS);
                found.Add(review.Gaps(sampling.Gaps.Where(IsBridged), isCounted: false));
            }
        }

        Suspicion? Dropouts(ChannelReview review, double ownStepS, int[] users)
        {
            if (review.Dropouts is not { } dropouts)
            {
                return null;
            }

            (string Surface, double Share)? worst = null;
            foreach (int i in users)
            {
                double? share = damageShare(i, review.Feed.Spec, dropouts.Rest.Series);
                worst = share > (worst?.Share ?? -1) ? (recipe.Surfaces[i].Name, share.Value) : worst;
            }

            return review.DescribeDropouts(ownStepS, worst, !allAirData && users.Any(i => recipe.Surfaces[i].ObservesMaxDeflection));
        }
    }

    private ChannelReview? Review(ChannelSpec? spec, SignalLimits limits) =>
        log.Samples(spec) is null ? null : new ChannelReview(log[spec!], limits, _service, _shared.AirspeedKind);

    /// <summary>The altitude turns any airspeed but an equivalent one into dynamic pressure.</summary>
    private bool Feeds(ChannelSpec airData, SurfaceSettings surface) => surface.Channels(_shared).Any(used => used.Key == airData.Key
        || (airData.Key == _shared.Altitude?.Key && used.Key == _shared.Airspeed?.Key && _shared.AirspeedKind != AirspeedKind.Equivalent));
}
