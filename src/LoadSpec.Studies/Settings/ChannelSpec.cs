using LoadSpec.Logs;
using LoadSpec.Signals;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Settings;

/// <summary>A channel as a study names it: where to find it, what to remove from it, and how to convert it.</summary>
/// <param name="Key">Its place in the study, such as <c>surface.elevator.deflection</c>.</param>
/// <param name="Name">Its name in the log.</param>
/// <param name="Quantity">What it measures; null for a channel of states, which has no unit.</param>
internal sealed record ChannelSpec(string Key, string Name, Quantity? Quantity)
{
    private const double FillTolerance = 1e-6;

    /// <summary>The unit after scaling or calibration. It outranks the log's.</summary>
    public string? Unit { get; init; }

    /// <summary>The range of true values, as logged, both ends included.</summary>
    public Extremes? Valid { get; init; }

    public double[] Fill { get; init; } = [];

    public string[] Missing { get; init; } = [];

    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    public Calibration? Calibration { get; init; }

    /// <summary>The fastest true change, in <see cref="Unit"/> per second.</summary>
    public double? MaxRatePerS { get; init; }

    /// <summary>
    /// For a channel of states: each name in the study, the number that it becomes, and the logged numbers or words that mean it.
    /// </summary>
    public IReadOnlyList<(string Name, double State, object[] Logged)> States { get; init; } = [];

    public bool IsRescaled => Calibration is not null || Scale != 1 || Offset != 0;

    /// <summary>Reads <c>key = "name"</c> or <c>key = { name = …, … }</c>; null where the key is absent.</summary>
    public static ChannelSpec? Read(TomlSection owner, string key, string ownerKey, Quantity quantity, params string[] moreKeys)
    {
        if (!owner.IsSection(key))
        {
            return owner.Text(key) is { } name ? new ChannelSpec($"{ownerKey}.{key}", name, quantity) : null;
        }

        TomlSection section = owner.Section(key)!
            .Allow(["name", "unit", "valid", "fill", "missing", "scale", "offset", "calibration", "max_rate_per_s", .. moreKeys]);
        Calibration? calibration = ReadCalibration(section);
        return ReadCleanUp(section, $"{ownerKey}.{key}", quantity) with
        {
            Unit = ReadUnit(section, quantity) ?? (calibration is not null && quantity == Logs.Quantity.Angle ? "deg" : null),
            Scale = section.Number("scale", x => x != 0, "other than 0") ?? 1,
            Offset = section.Number("offset") ?? 0,
            Calibration = calibration,
            MaxRatePerS = section.Positive("max_rate_per_s"),
        };
    }

    /// <summary>Reads a channel of states, such as <c>{ name = "WOW", air = 1, ground = 0 }</c>; null where the key is absent.</summary>
    public static ChannelSpec? ReadStates(TomlSection channels, string key, string example, params (string Name, double State)[] states)
    {
        if (channels.IsText(key))
        {
            throw channels.Error(key, $"a name alone does not say what the values mean. Write it like {key} = {example}.");
        }

        if (channels.Section(key)?.Allow(["name", "valid", "fill", "missing", .. states.Select(state => state.Name)]) is not { } section)
        {
            return null;
        }

        (string Name, double State, object[] Logged)[] given =
            [.. states.Where(s => section.Has(s.Name)).Select(s => (s.Name, s.State, section.NumbersOrTexts(s.Name)!))];
        if (given.SelectMany(s => s.Logged.Distinct()).CountBy(x => x is string word ? word.ToUpperInvariant() : x).Any(x => x.Value > 1))
        {
            throw section.Error("one value is listed under two states. Keep it under one.");
        }

        return ReadCleanUp(section, $"channels.{key}", null) with { States = given };
    }

    public static string? ReadUnit(TomlSection section, Quantity quantity)
    {
        string? unit = section.Text("unit");
        return unit is null || Units.TryFactor(unit, quantity, out _)
            ? unit
            : throw section.Error(
                "unit",
                $"\"{unit}\" is not a unit of {Spelling.Word(quantity)}. Use one of {Spelling.Quoted(Units.Examples(quantity))}.");
    }

    /// <summary>Recorders often store single precision, so a fill value matches to one part in a million.</summary>
    public bool IsFill(double logged)
    {
        foreach (double fill in Fill)
        {
            if (Math.Abs(logged - fill) <= FillTolerance * Math.Abs(fill))
            {
                return true;
            }
        }

        return false;
    }

    public void Describe(Fingerprint settings)
    {
        settings.Add($"{Key}.name", Name);
        settings.Add($"{Key}.unit", Unit);
        settings.Add($"{Key}.valid", Valid is { } range ? new[] { range.Min, range.Max } : null);
        settings.Add($"{Key}.fill", Fill);
        settings.Add($"{Key}.missing", Missing);
        settings.Add($"{Key}.scale", Scale == 1 ? null : Scale);
        settings.Add($"{Key}.offset", Offset == 0 ? null : Offset);
        settings.Add($"{Key}.calibration", Calibration?.Points.Select(point => new[] { point.Logged, point.Physical }));
        settings.Add($"{Key}.max_rate_per_s", MaxRatePerS);
        foreach ((string name, _, object[] logged) in States)
        {
            settings.Add($"{Key}.{name}", logged);
        }
    }

    private static ChannelSpec ReadCleanUp(TomlSection section, string key, Quantity? quantity) =>
        new(key, section.Text("name") ?? throw section.Missing("name", "the channel's name in the log"), quantity)
        {
            Valid = section.Numbers("valid") switch
            {
                null => null,
                [double low, double high] when low <= high => new Extremes(low, high),
                _ => throw section.Error(
                    "valid", "this is not a range. Give the lowest and then the highest true value, such as [-30, 30]."),
            },
            Fill = section.Numbers("fill") ?? [],
            Missing = section.Texts("missing") ?? [],
        };

    private static Calibration? ReadCalibration(TomlSection section)
    {
        if (section.Rows("calibration") is not { } rows)
        {
            return null;
        }

        if (section.Has("scale") || section.Has("offset"))
        {
            throw section.Error("calibration", "a table cannot be used together with scale or offset. Keep one of them.");
        }

        return rows.Length >= 2 && rows.All(row => row.Length == 2) && rows.DistinctBy(row => row[0]).Count() == rows.Length
            ? new Calibration(rows.Select(row => (row[0], row[1])))
            : throw section.Error(
                "calibration", "give two or more [logged, true] pairs whose logged values differ, such as [[1000, -25], [2000, 25]].");
    }
}
