using System.Diagnostics.CodeAnalysis;

namespace LoadSpec.Reliability.Life;

/// <summary>The ranges of the inputs that the life methods share. A value that is not given passes.</summary>
internal static class Checks
{
    public const double LeastShape = 0.1, MostShape = 100;

    public static void Positive(double? value, string name) =>
        That(value is null or (> 0 and <= 1e100), $"{name} must be above 0, and 1e100 at most.");

    public static void Shape(double? shape) => That(shape is null or (>= LeastShape and <= MostShape), "--shape must be from 0.1 to 100.");

    public static void Confidence(double? confidence) =>
        That(confidence is null or (> 0 and < 1), "--confidence must be above 0 and below 1: 0.95 for 95 %.");

    public static void Percent(double? percent) =>
        That(percent is null or (> 0 and < 100), "--b-percent must be above 0 and below 100: 10 for a B10 life.");

    public static void That([DoesNotReturnIf(false)] bool holds, string problem)
    {
        if (!holds)
        {
            throw new LoadSpecException(problem);
        }
    }

    /// <summary>A result that must be a positive number, and has neither overflowed nor vanished.</summary>
    public static double Result(double value, string what) => double.IsNormal(value) && value > 0
        ? value
        : throw new LoadSpecException($"{what} is too large or too small to be a number. Check the inputs and their units.");
}
