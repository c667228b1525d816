using System.Globalization;
using System.Text;
using LoadSpec.Signals;
using LoadSpec.Studies.Settings;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Settings as the TOML that a study would hold.</summary>
internal static class StudyLines
{
    /// <summary>The whole line, so that it can stand in place of the study's own.</summary>
    public static string Of(ChannelSpec spec, AirspeedKind kind = default)
    {
        (string Key, string? Value)[] keys =
        [
            ("name", Text(spec.Name)),
            ("unit", spec.Unit is null ? null : Text(spec.Unit)),
            ("kind", kind != default && spec.Key == "channels.airspeed" ? Text(Spelling.Word(kind)) : null),
            .. spec.States.Select(
                state => (state.Name, (string?)(state.Logged is [var one] ? Value(one) : List(state.Logged.Select(Value))))),
            ("scale", spec.Scale == 1 ? null : Number(spec.Scale)),
            ("offset", spec.Offset == 0 ? null : Number(spec.Offset)),
            ("calibration", spec.Calibration is null
                ? null
                : List(spec.Calibration.Points.Select(p => List([Number(p.Logged), Number(p.Physical)])))),
            ("missing", spec.Missing.Length == 0 ? null : List(spec.Missing.Select(Text))),
            ("fill", spec.Fill.Length == 0 ? null : List(spec.Fill.Select(Number))),
            ("valid", spec.Valid is Extremes valid ? List([Number(valid.Min), Number(valid.Max)]) : null),
            ("max_rate_per_s", spec.MaxRatePerS is { } rate ? Number(rate) : null),
        ];
        string[] given = [.. keys.Where(key => key.Value is not null).Select(key => $"{key.Key} = {key.Value}")];
        string value = given.Length == 1 ? Text(spec.Name) : $"{{ {string.Join(", ", given)} }}";
        return $"{spec.Key[(spec.Key.LastIndexOf('.') + 1)..]} = {value}";
    }

    /// <summary>A basic string. Whatever it holds, it stays one value on one line.</summary>
    public static string Text(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (Rune letter in text.EnumerateRunes())
        {
            quoted.Append(letter.Value switch
            {
                '"' or '\\' => $"\\{letter}",
                _ when Rune.IsControl(letter) || letter.Value is 0x2028 or 0x2029 =>
                    "\\u" + letter.Value.ToString("X4", CultureInfo.InvariantCulture),
                _ => letter.ToString(),
            });
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>A TOML integer has 64 bits, so larger numbers are written with an exponent.</summary>
    public static string Number(double value) =>
        Math.Abs(value) < 1e15 ? Figures.Exact(value + 0.0) : value.ToString("0.0################e0", CultureInfo.InvariantCulture);

    private static string Value(object logged) => logged is string word ? Text(word) : Number((double)logged);

    private static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";
}
