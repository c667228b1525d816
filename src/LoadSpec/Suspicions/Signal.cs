using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>What a channel measures, and in which unit the library takes it.</summary>
public enum SignalKind
{
    DeflectionDeg,
    TorqueNm,
    AngleOfAttackDeg,

    /// <summary>Calibrated or equivalent.</summary>
    AirspeedMps,
    TrueAirspeedMps,
    DynamicPressurePa,
    AltitudeM,
}

/// <summary>A channel to screen, and how its samples were made from the log's numbers: (logged · scale + offset) · unit factor.</summary>
public sealed class Signal
{
    /// <summary>Well inside the tolerance of a fill value, and wider than the rounding of single precision.</summary>
    private const double FillPrecision = 2e-7;

    public required SignalKind Kind { get; init; }

    /// <summary>One or more, in the unit of <see cref="Kind"/>, with times from the log's first sample.</summary>
    public required Series Samples { get; init; }

    /// <summary>Needed for a torque, whose limits follow from it: the actuator's largest, as this channel would show it.</summary>
    public double MaxTorqueNm { get; init; }

    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>Stands in place of scale and offset.</summary>
    public Calibration? Calibration { get; init; }

    /// <summary>From the unit that the channel was read in to the library's, such as 0.3048 for feet.</summary>
    public double UnitFactor { get; init; } = 1;

    /// <summary>False where a calibration table gives one value for several logged ones.</summary>
    internal bool CanInvert => Calibration?.Points is not { } points
        || Math.Abs(points.Zip(points.Skip(1), (a, b) => Math.Sign(b.Physical - a.Physical)).Sum()) == points.Count - 1;

    /// <summary>A value in the library's unit as the log holds it.</summary>
    internal double Logged(double value)
    {
        double scaled = value / UnitFactor, atZero = Calibration?.Apply(0) ?? Offset;
        if (Math.Abs(scaled - atZero) <= 1e-13 * Math.Abs(atZero))
        {
            return 0;
        }

        double logged = Calibration is { } table && CanInvert
            ? new Calibration(table.Points.Select(point => (point.Physical, point.Logged))).Apply(scaled)
            : (scaled - Offset) / Scale;
        return FewestDigits.Near(logged, FillPrecision);
    }

    internal double[] Logged(IEnumerable<double> values) => [.. values.Select(Logged).Order()];
}
