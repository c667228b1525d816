using System.Numerics;

namespace LoadSpec.Reliability.Prediction;

public enum BearingKind
{
    Ball,
    Roller,
}

/// <summary>A rolling bearing as its catalogue gives it, and an equivalent load that comes on top of the computed one.</summary>
public sealed record RatedBearing(string Name, BearingKind Kind, double? DynamicRatingN, double AddedLoadN = 0)
{
    internal const double MostN = 1e12;

    /// <summary>p of ISO 281.</summary>
    internal double LifeExponent => Kind == BearingKind.Ball ? 3 : 10.0 / 3;

    /// <summary>e of Lundberg and Palmgren.</summary>
    internal double WeibullSlope => Kind == BearingKind.Ball ? 10.0 / 9 : 9.0 / 8;

    internal static void CheckSpeed(double speedRpm, InputPath at) => at.Within("speed_rpm", speedRpm, 1e-3, 1e7);

    internal static void CheckStiffness((double X, double Y) nPerM, InputPath at) => at.BothWithin("stiffness_n_per_m", nPerM, 1e-3, 1e18);

    internal void Check(InputPath at)
    {
        at.Known("kind", Kind);
        at.Within("dynamic_rating_n", DynamicRatingN, 1e-3, MostN);
        at.Within("added_load_n", AddedLoadN, 0, MostN);
    }
}

/// <summary>A bearing's load and its Lundberg–Palmgren life: L10 = (C/P)^p × 10⁶ revolutions, R = 0.9^((L/L10)^e).</summary>
public sealed class BearingLife
{
    private const int StepsPerTurn = 720;

    public required string Name { get; init; }

    public required double SpeedRpm { get; init; }

    /// <summary>Zero to peak, without the steady load.</summary>
    public required double LoadXN { get; init; }

    public required double LoadYN { get; init; }

    /// <summary>From the rotor's weight, along y.</summary>
    public required double SteadyLoadN { get; init; }

    /// <summary>P: the constant load that gives the same life.</summary>
    public required double EquivalentLoadN { get; init; }

    /// <summary>Null without a rating or without a load.</summary>
    public required double? L10Revolutions { get; init; }

    public double? L10H => L10Revolutions / (60 * SpeedRpm);

    internal FailureLaw Law { get; private init; }

    internal bool IsRated { get; private init; }

    /// <summary>P is the p-th power mean, over a turn, of the size of the whole load: the orbit's plus the steady one.</summary>
    internal static BearingLife OfOrbit(RatedBearing bearing, double speedRpm, Complex x, Complex y, double steadyY)
    {
        double mean = Enumerable.Range(0, StepsPerTurn).Average(step =>
        {
            var turn = Complex.FromPolarCoordinates(1, 2 * Math.PI * step / StepsPerTurn);
            return Math.Pow(double.Hypot((x * turn).Real, (y * turn).Real + steadyY) + bearing.AddedLoadN, bearing.LifeExponent);
        });
        return Of(bearing, speedRpm, x.Magnitude, y.Magnitude, Math.Abs(steadyY), Math.Pow(mean, 1 / bearing.LifeExponent));
    }

    /// <summary>Without the phase between the planes, their vector sum is taken: no orbit of these amplitudes exceeds it.</summary>
    internal static BearingLife OfAmplitudes(RatedBearing bearing, double speedRpm, double xN, double yN) =>
        Of(bearing, speedRpm, xN, yN, 0, double.Hypot(xN, yN) + bearing.AddedLoadN);

    private static BearingLife Of(RatedBearing bearing, double speedRpm, double xN, double yN, double steadyN, double equivalentN)
    {
        double l10 = bearing.DynamicRatingN is { } c ? 1e6 * Math.Pow(c / equivalentN, bearing.LifeExponent) : double.PositiveInfinity;
        double e = bearing.WeibullSlope;
        return new BearingLife
        {
            Name = bearing.Name,
            SpeedRpm = speedRpm,
            LoadXN = xN,
            LoadYN = yN,
            SteadyLoadN = steadyN,
            EquivalentLoadN = equivalentN,
            L10Revolutions = Finite.OrNull(l10),
            Law = FailureLaw.OfWeibull(e, l10 / (60 * speedRpm) / Math.Pow(-Math.Log(0.9), 1 / e)),
            IsRated = bearing.DynamicRatingN is not null,
        };
    }
}
