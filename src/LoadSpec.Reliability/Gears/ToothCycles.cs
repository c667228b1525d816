namespace LoadSpec.Reliability.Gears;

/// <summary>Load cycles on the two flanks of a gear's most loaded tooth.</summary>
internal readonly record struct ToothCycles(double Positive, double Negative)
{
    /// <summary>The root takes the loads of both flanks.</summary>
    public double Root => Positive + Negative;

    public double WorseFlank => Math.Max(Positive, Negative);

    /// <summary>
    /// For each level, the largest of three counts: the gear's revolutions, which is the mean over its teeth; one cycle for each swing
    /// of the load, since a gear that barely turns takes them all on the same teeth; and, where the stroke is known, the revolutions
    /// begun in each pass.
    /// </summary>
    /// <param name="duty">The levels.</param>
    /// <param name="turns">Turns of the gear for one of the output.</param>
    public static ToothCycles[] Of(IReadOnlyList<DutyLevel> duty, double turns)
    {
        bool anyPositive = duty.Any(level => level.PositiveTravelDeg > 0), anyNegative = duty.Any(level => level.NegativeTravelDeg > 0);

        // Applications carry no sign. They spare a flank only if the travel shows that the other alone is ever loaded.
        return [.. duty.Select(level => new ToothCycles(
            anyPositive || !anyNegative ? OnFlank(level, level.PositiveTravelDeg, turns) : 0,
            anyNegative || !anyPositive ? OnFlank(level, level.NegativeTravelDeg, turns) : 0))];
    }

    /// <summary>
    /// How often one pass loads the worst tooth. Rounding error must not turn a whole number of revolutions into one more.
    /// </summary>
    public static double PerStroke(double strokeDeg, double turns) => Math.Ceiling(strokeDeg * turns / 360 * (1 - 1e-12));

    private static double OnFlank(DutyLevel level, double travelDeg, double turns)
    {
        double byTravel = level.StrokeDeg is > 0 and { } stroke ? travelDeg / stroke * PerStroke(stroke, turns) : travelDeg * turns / 360;
        return Math.Max(byTravel, level.Applications / 2);
    }
}
