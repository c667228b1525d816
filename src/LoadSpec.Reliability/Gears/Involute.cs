namespace LoadSpec.Reliability.Gears;

internal static class Involute
{
    public static double Of(double angle) => Math.Tan(angle) - angle;

    /// <summary>
    /// By Newton's method, which descends to the root from this start. NaN unless <paramref name="involute"/> is above 0.
    /// </summary>
    public static double Angle(double involute)
    {
        double angle = involute > 0 ? Math.Min(Math.Cbrt(3 * involute), 1.5) : double.NaN;
        for (int i = 0; i < 30; i++)
        {
            angle -= (Of(angle) - involute) / Math.Pow(Math.Tan(angle), 2);
        }

        return angle;
    }
}
