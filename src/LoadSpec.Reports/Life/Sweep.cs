namespace LoadSpec.Reports.Life;

internal static class Sweep
{
    private const int Steps = 60;

    /// <summary>Enough evenly spaced values for a smooth curve, with both ends.</summary>
    public static double[] Between(double from, double to) =>
        [.. Enumerable.Range(0, Steps + 1).Select(i => from + ((to - from) * i / Steps))];
}
