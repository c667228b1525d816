namespace LoadSpec.Reliability.Prediction;

internal static class Finite
{
    /// <summary>JSON holds neither NaN nor infinity.</summary>
    public static double? OrNull(double value) => double.IsFinite(value) ? value : null;
}
