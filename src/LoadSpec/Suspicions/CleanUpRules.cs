using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>Chooses the clean-up that removes a channel's dropouts and is least likely to remove true samples from other logs.</summary>
internal sealed class CleanUpRules(Signal signal, Dropouts found)
{
    private readonly Extremes _seen = found.Rest.Range;
    private readonly SignalLimits _limits = found.Rest.Limits;

    /// <param name="stepS">The channel's usual step.</param>
    public CleanUp Choose(double stepS)
    {
        double[] fill = signal.Logged(found.Fills);
        if (found.Strays == 0)
        {
            return new CleanUp(fill);
        }

        double centre = signal.Kind == SignalKind.DeflectionDeg ? (_seen.Min + _seen.Max) / 2 : 0;
        if (Valid(new Extremes(centre + _limits.Plausible.Min, centre + _limits.Plausible.Max)) is { } wide)
        {
            return new CleanUp(fill) { Valid = wide };
        }

        if (found.SeparatingRatePerS(stepS, rate => AsWritten(rate) * signal.UnitFactor) is { } separating)
        {
            return new CleanUp(fill) { MaxRatePerS = AsWritten(separating) };
        }

        // An airspeed of 0 is true on the ground, where removing it would leave the last speed in its place.
        if (found.StrayValues is { } values && (_limits.IdleOnGround == 0 || values.All(value => value < _seen.Min || value > _seen.Max)))
        {
            return new CleanUp(signal.Logged([.. found.Fills, .. values]));
        }

        if (signal.Kind is SignalKind.DeflectionDeg or SignalKind.AngleOfAttackDeg && Valid(_seen) is { } tight)
        {
            return new CleanUp(fill) { Valid = tight, IsApproximate = true };
        }

        double ratePerS = Math.Min(0.8 * found.SlowestStrayPerS, _limits.FastestPerS);
        return new CleanUp(fill) { MaxRatePerS = AsWritten(ratePerS), IsApproximate = true };
    }

    private double AsWritten(double ratePerS) => FewestDigits.Near(ratePerS / signal.UnitFactor, 0.03);

    /// <summary>As logged. Null where the range, widened to hold all true samples, lets a stray in.</summary>
    private Extremes? Valid(Extremes range)
    {
        double margin = 0.1 * (_seen.Max - _seen.Min);
        range = range.With(new Extremes(_seen.Min - margin, _seen.Max + margin));
        double slack = 0.02 * (range.Max - range.Min);
        if (found.Clearing.Min >= range.Min - (2 * slack) || found.Clearing.Max <= range.Max + (2 * slack))
        {
            return null;
        }

        (double a, double b) = (Rounded(range.Min - slack), Rounded(range.Max + slack));
        return new Extremes(Math.Min(a, b), Math.Max(a, b));

        double Rounded(double value)
        {
            double logged = signal.Logged(value);
            return logged == 0 ? 0 : FewestDigits.Near(logged, Math.Abs((signal.Logged(value + slack) - logged) / logged));
        }
    }
}
