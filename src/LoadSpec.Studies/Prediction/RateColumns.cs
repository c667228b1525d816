using LoadSpec.Logs;
using LoadSpec.Studies.Tables;

namespace LoadSpec.Studies.Prediction;

/// <summary>
/// A failure rate under any of its headings. The heading must state the unit, as handbooks differ by factors of a thousand.
/// </summary>
internal sealed class RateColumns
{
    public const string Headings = "failures_per_million_h, failures_per_h, fit or mtbf_h";

    private readonly NamedColumns _columns;
    private readonly List<(Channel Column, double Least, Func<double, double> PerMillionH)> _given = [];

    public RateColumns(NamedColumns columns)
    {
        _columns = columns;
        AddRate(1, "failures_per_million_h", "failures_per_million_hours", "fpmh");
        AddRate(1e6, "failures_per_h", "failures_per_hour");
        AddRate(1e-3, "fit");
        AddMtbf("mtbf_h", isNamedHours: true);
        AddMtbf("mtbf", isNamedHours: false);
    }

    public bool Any => _given.Count > 0;

    /// <summary>Null where the row gives none. Where it gives several they must agree, and the first heading's is taken.</summary>
    public double? PerMillionH(int row)
    {
        (Channel Column, double Rate)? first = null;
        foreach ((Channel column, double least, Func<double, double> convert) in _given)
        {
            if (_columns.Number(row, column, least, 1e15) is not { } typed)
            {
                continue;
            }

            first ??= (column, convert(typed));
            if (Math.Abs(convert(typed) - first.Value.Rate) > 0.01 * first.Value.Rate)
            {
                throw _columns.Table.Error(row, column, $"this stands for {Figures.Round(convert(typed))} failures per million hours, but "
                    + $"\"{first.Value.Column.Name}\" gives {Figures.Round(first.Value.Rate)}. Keep the right one.");
            }
        }

        return first?.Rate;
    }

    /// <summary>The failures per million hours that a unit of rate stands for; null for other words.</summary>
    private static double? PerMillionHIn(string unit) =>
        unit.ToLowerInvariant().Replace("1/", "per ", StringComparison.Ordinal).Replace("/", "per ", StringComparison.Ordinal)
            .Replace("hours", "h", StringComparison.Ordinal).Replace("hour", "h", StringComparison.Ordinal) switch
        {
            "per h" => 1e6,
            "fpmh" or "per million h" or "per 1e6 h" or "per 10^6 h" or "per 10⁶ h" => 1,
            "fit" or "per billion h" or "per 1e9 h" or "per 10^9 h" or "per 10⁹ h" => 1e-3,
            _ => null,
        };

    /// <summary>No multiplier is applied to a rate: tables print "×10⁶" both for millions and for millionths.</summary>
    private void AddRate(double toPerMillionH, params string[] names)
    {
        if (_columns.Optional(names) is not { } column)
        {
            return;
        }

        HeadingNotes notes = _columns.Notes(column);
        notes.Take(unit => PerMillionHIn(unit) == toPerMillionH ? 1 : null);
        notes.RefuseRest($"The name alone gives the unit: {Headings}.", "failures", "each");
        _given.Add((column, 0, rate => toPerMillionH * rate));
    }

    private void AddMtbf(string name, bool isNamedHours)
    {
        // A bare "mtbf" states no unit.
        if (_columns.Find(name) is not { } column || (!isNamedHours && HeadingNotes.UnitOf(column) is null))
        {
            return;
        }

        HeadingNotes notes = _columns.Notes(_columns.Use(column));
        double multiplier = notes.Take(HeadingNotes.Multiplier) ?? 1;
        double? unitH = notes.Take(HeadingNotes.Hours);
        const string Fix = "Head it mtbf_h, or put a unit of time in brackets, as in \"mtbf (days)\".";
        notes.RefuseRest(Fix);
        if (isNamedHours ? unitH is not (null or 1) : unitH is null)
        {
            throw notes.Error($"its heading must give one unit of time. {Fix}");
        }

        _given.Add((column, 1e-6, time => 1e6 / (time * multiplier * (unitH ?? 1))));
    }
}
