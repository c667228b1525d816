namespace LoadSpec.Reliability.Gears;

/// <summary>What the output shaft does at one level of torque, over a whole life or test.</summary>
internal sealed record DutyLevel
{
    /// <summary>The magnitude; for a bin, its upper edge.</summary>
    public required double TorqueNm { get; init; }

    /// <summary>The mean speed while moving. It may be 0.</summary>
    public required double SpeedRpm { get; init; }

    /// <summary>Travel in either sense while the torque is positive.</summary>
    public double PositiveTravelDeg { get; init; }

    public double NegativeTravelDeg { get; init; }

    /// <summary>Half cycles of load that peak at this level. Two of them load each flank once.</summary>
    public double Applications { get; init; }

    /// <summary>
    /// The travel of one pass, where every pass covers the same arc at this torque. Leave it null where the torque changes along the
    /// stroke and is split over levels: different teeth then carry different levels.
    /// </summary>
    public double? StrokeDeg { get; init; }

    /// <summary>
    /// A reversed test as one level, for a rating: all its travel counts at the peak torque. The passes are those of a spring load,
    /// out and back on each side of neutral, which are twice those of a load that opposes the motion.
    /// </summary>
    public static DutyLevel Oscillation(double torqueNm, double amplitudeDeg, double frequencyHz, double periods) => new()
    {
        TorqueNm = torqueNm,
        SpeedRpm = 4 * amplitudeDeg * frequencyHz * 60 / 360,
        PositiveTravelDeg = 2 * amplitudeDeg * periods,
        NegativeTravelDeg = 2 * amplitudeDeg * periods,
        Applications = 2 * periods,
        StrokeDeg = amplitudeDeg,
    };
}
