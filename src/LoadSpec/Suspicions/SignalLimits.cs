using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>What a true signal of one kind can do, in the library's units.</summary>
/// <param name="LeastJump">A smaller step is never taken for a dropout.</param>
/// <param name="FastestPerS">The fastest true change.</param>
/// <param name="LargestInFlight">The largest true move out and back within two steps, in flight.</param>
/// <param name="Largest">The same anywhere, as in a control check.</param>
/// <param name="FineResolution">At this resolution or finer, a live sensor in flight does not hold still for long.</param>
/// <param name="Plausible">The values that it may take; for a deflection, about its mean.</param>
internal sealed record SignalLimits(
    double LeastJump, double FastestPerS, double LargestInFlight, double Largest, double FineResolution, Extremes Plausible)
{
    public static SignalLimits DeflectionDeg { get; } = new(2, 80, 25, 45, 0.1, new(-35, 35));

    /// <summary>A vane swings freely in the wind on the ground.</summary>
    public static SignalLimits AngleOfAttackDeg { get; } = new(3, 60, 25, 45, 0.1, new(-90, 90)) { IdleOnGround = 90 };

    /// <summary>An airspeed flickers between zero and the least that it can show.</summary>
    public static SignalLimits AirspeedMps { get; } = new(8, 20, 30, 30, 0.15, new(-20, 350)) { IdleOnGround = 35 };

    public static SignalLimits DynamicPressurePa { get; } = new(300, 5_000, 5_000, 5_000, 10, new(-500, 100_000)) { IdleOnGround = 750 };

    public static SignalLimits AltitudeM { get; } = new(100, 150, 1_000, 1_000, 0, new(-700, 20_000));

    /// <summary>On the ground, jumps among values of less than this magnitude are normal.</summary>
    public double IdleOnGround { get; init; }

    public static SignalLimits Of(Signal signal) => signal.Kind switch
    {
        SignalKind.DeflectionDeg => DeflectionDeg,
        SignalKind.TorqueNm => TorqueNm(signal.MaxTorqueNm),
        SignalKind.AngleOfAttackDeg => AngleOfAttackDeg,
        SignalKind.DynamicPressurePa => DynamicPressurePa,
        SignalKind.AltitudeM => AltitudeM,
        _ => AirspeedMps,
    };

    /// <summary>Those of a deflection, with the actuator's largest torque standing for 20°.</summary>
    public static SignalLimits TorqueNm(double maxNm) =>
        new(0.1 * maxNm, 4 * maxNm, 1.25 * maxNm, 2.25 * maxNm, 0.005 * maxNm, new(-1.75 * maxNm, 1.75 * maxNm));
}
