using System.Globalization;

namespace LoadSpec.Reliability;

/// <summary>A place in the caller's input, and the checks of the values there. A value that is not given passes, and NaN never.</summary>
internal sealed class InputPath(params string[] path)
{
    public static InputPath Root { get; } = new();

    public InputPath In(string key) => new([.. path, key]);

    /// <summary>The entry of a list, by its index from 0.</summary>
    public InputPath In(string list, int index) => new([.. path, list, (index + 1).ToString(CultureInfo.InvariantCulture)]);

    public InputException Error(string problem) => new(path, problem);

    public InputException Error(string key, string problem) => In(key).Error(problem);

    public InputException Missing(string key, string what) => Error(key, $"this key is missing. Give {what}.");

    public static string Range(double min, double max) => $"from {Figures.Round(min, 6)} to {Figures.Round(max, 6)}";

    public void Require(string key, double value, bool isValid, string expected)
    {
        if (!isValid)
        {
            throw Error(key, $"{Figures.Exact(value)} is not allowed. It must be {expected}.");
        }
    }

    public void Within(string key, double? value, double min, double max)
    {
        if (value is { } x && !(x >= min && x <= max))
        {
            Require(key, x, isValid: false, Range(min, max));
        }
    }

    public void BothWithin(string key, (double X, double Y) pair, double min, double max)
    {
        if (!(Math.Min(pair.X, pair.Y) >= min && Math.Max(pair.X, pair.Y) <= max))
        {
            throw Error(key, $"each number must be {Range(min, max)}.");
        }
    }

    public void Known<T>(string key, T choice)
        where T : struct, Enum
    {
        if (!Enum.IsDefined(choice))
        {
            throw Error(key, $"{choice} is not known. Use one of {Spelling.Quoted(Enum.GetNames<T>())}.");
        }
    }
}
