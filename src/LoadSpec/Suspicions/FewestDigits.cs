using System.Globalization;

namespace LoadSpec.Suspicions;

/// <summary>Rounds a proposed setting to what a person would write.</summary>
internal static class FewestDigits
{
    /// <summary>The number of fewest digits within a share <paramref name="tolerance"/> of <paramref name="value"/>.</summary>
    public static double Near(double value, double tolerance) => Enumerable.Range(1, 17)
        .Select(digits => double.Parse(
            value.ToString(FormattableString.Invariant($"G{digits}"), CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        .First(rounded => Math.Abs(rounded - value) <= tolerance * Math.Abs(value));
}
