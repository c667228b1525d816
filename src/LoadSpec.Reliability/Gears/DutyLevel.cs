namespace LoadSpec.Reliability.Gears;

/// <summary>What the output shaft does at one level of torque, over a whole life or test.</summary>
public sealed record DutyLevel
{
    /// <summary>Of a torque or speed. It serves to keep every product finite.</summary>
    internal const double Largest = 1e30;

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

    /// <summary>Running for a time. A reversed load spends half of it on each flank.</summary>
    public static DutyLevel ForHours(double torqueNm, double speedRpm, double hours, bool reversed = false, double? strokeDeg = null)
    {
        int flanks = reversed ? 2 : 1;
        return ForTravel(torqueNm, speedRpm, hours * 60 * speedRpm * 360 / flanks, reversed, strokeDeg);
    }

    /// <summary>Running until each loaded flank of the output gear's most loaded tooth has had this many load cycles.</summary>
    public static DutyLevel ForCycles(double torqueNm, double speedRpm, double cycles, bool reversed = false, double? strokeDeg = null)
    {
        double degreesPerCycle = strokeDeg is { } stroke ? stroke / ToothCycles.PerStroke(stroke, 1) : 360;
        return ForTravel(torqueNm, speedRpm, cycles * degreesPerCycle, reversed, strokeDeg);
    }

    internal void Check(InputPath at)
    {
        at.Within("torque_nm", TorqueNm, 0, Largest);
        at.Within("stroke_deg", StrokeDeg, 0, Largest);
        at.Within("speed_rpm", SpeedRpm, 0, Largest);
        Amount("positive_travel_deg", PositiveTravelDeg);
        Amount("negative_travel_deg", NegativeTravelDeg);
        Amount("applications", Applications);

        void Amount(string key, double value) => at.Require(key, value, value >= 0 && double.IsFinite(value), "finite, and 0 or more");
    }

    private static DutyLevel ForTravel(double torqueNm, double speedRpm, double degreesPerFlank, bool reversed, double? strokeDeg) => new()
    {
        TorqueNm = torqueNm,
        SpeedRpm = speedRpm,
        PositiveTravelDeg = degreesPerFlank,
        NegativeTravelDeg = reversed ? degreesPerFlank : 0,
        StrokeDeg = strokeDeg,
    };
}
