using LoadSpec.Logs;
using LoadSpec.Signals;
using LoadSpec.Studies.Settings;
using LoadSpec.Suspicions;

namespace LoadSpec.Studies.Summaries;

/// <summary>Chooses the clean-up that removes a channel's dropouts and is least likely to remove true samples from other logs.</summary>
internal sealed class Remedies(ChannelFeed feed)
{
    /// <summary>Well inside the tolerance of <c>fill</c>, and wider than the rounding of single precision.</summary>
    private const double FillPrecision = 2e-7;

    private readonly ChannelSpec _spec = feed.Spec;

    /// <summary>False where a calibration table gives one value for several logged ones.</summary>
    public bool CanInvert => _spec.Calibration?.Points is not { } points
        || Math.Abs(points.Zip(points.Skip(1), (a, b) => Math.Sign(b.Physical - a.Physical)).Sum()) == points.Count - 1;

    /// <summary>A value in the library's unit as the log holds it, which is what <c>fill</c> and <c>valid</c> apply to.</summary>
    public double Logged(double value)
    {
        double scaled = value / feed.UnitFactor, atZero = _spec.Calibration?.Apply(0) ?? _spec.Offset;
        return Math.Abs(scaled - atZero) <= 1e-13 * Math.Abs(atZero) ? 0 : StudyLines.Short(
            _spec.Calibration is { } table && CanInvert
                ? new Calibration(table.Points.Select(point => (point.Physical, point.Logged))).Apply(scaled)
                : (scaled - _spec.Offset) / _spec.Scale,
            FillPrecision);
    }

    public string Listed(IEnumerable<double> values) => string.Join(" or ", values.Select(Logged).Order().Select(StudyLines.Number));

    public ChannelSpec? WithFills(IEnumerable<double> values) =>
        CanInvert ? _spec with { Fill = [.. _spec.Fill.Union(values.Select(Logged)).Order()] } : null;

    /// <returns>The channel with its clean-up, and whether that was seen to take the dropouts alone.</returns>
    public (ChannelSpec? Spec, bool IsExact) For(Dropouts found, double stepS)
    {
        if (WithFills(found.Fills) is not { } spec)
        {
            return (null, false);
        }

        if (found.Strays == 0)
        {
            return (spec, true);
        }

        Extremes seen = found.Rest.Range, plausible = found.Rest.Limits.Plausible;
        double centre = ReferenceEquals(found.Rest.Limits, SignalLimits.DeflectionDeg) ? (seen.Min + seen.Max) / 2 : 0;
        if (WithValid(spec, found, new Extremes(centre + plausible.Min, centre + plausible.Max)) is { } wide)
        {
            return (wide, true);
        }

        double AsWritten(double ratePerS) => StudyLines.Short(ratePerS / feed.UnitFactor, 0.03);
        if (found.SeparatingRatePerS(stepS, rate => AsWritten(rate) * feed.UnitFactor) is { } separating)
        {
            return (spec with { MaxRatePerS = AsWritten(separating) }, true);
        }

        // An airspeed of 0 is true on the ground, where removing it would leave the last speed in its place.
        if (found.StrayValues is { } values
            && (found.Rest.Limits.IdleOnGround == 0 || values.All(value => value < seen.Min || value > seen.Max)))
        {
            return (WithFills([.. found.Fills, .. values]), true);
        }

        double ratePerS = Math.Min(0.8 * found.SlowestStrayPerS, found.Rest.Limits.FastestPerS);
        return (_spec.Quantity == Quantity.Angle ? WithValid(spec, found, seen) : null) is { } tight
            ? (tight, false)
            : (spec with { MaxRatePerS = AsWritten(ratePerS) }, false);
    }

    /// <summary>Null where the range, widened to hold all true samples, lets a stray in.</summary>
    private ChannelSpec? WithValid(ChannelSpec spec, Dropouts found, Extremes range)
    {
        Extremes seen = found.Rest.Range;
        double margin = 0.1 * (seen.Max - seen.Min);
        range = range.With(new Extremes(seen.Min - margin, seen.Max + margin));
        double slack = 0.02 * (range.Max - range.Min);
        if (found.Clearing.Min >= range.Min - (2 * slack) || found.Clearing.Max <= range.Max + (2 * slack))
        {
            return null;
        }

        double Rounded(double value) => Logged(value) is var logged && logged != 0
            ? StudyLines.Short(logged, Math.Abs((Logged(value + slack) - logged) / logged))
            : 0;
        (double a, double b) = (Rounded(range.Min - slack), Rounded(range.Max + slack));
        Extremes stated = spec.Valid ?? new Extremes(double.NegativeInfinity, double.PositiveInfinity);
        return spec with { Valid = new Extremes(Math.Max(stated.Min, Math.Min(a, b)), Math.Min(stated.Max, Math.Max(a, b))) };
    }
}
