using LoadSpec.Logs;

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
        Add(0, rate => rate, "failures_per_million_h", "failures_per_million_hours", "fpmh");
        Add(0, rate => 1e6 * rate, "failures_per_h", "failures_per_hour");
        Add(0, rate => 1e-3 * rate, "fit");
        Add(1e-6, hours => 1e6 / hours, "mtbf_h");
        if (columns.Table.TryFind("mtbf")?.Unit is { } unit && Units.TryFactor(unit, Quantity.Time, out double seconds))
        {
            Add(1e-6, time => 1e6 / (time * seconds / 3600), "mtbf");
        }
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

    private void Add(double least, Func<double, double> perMillionH, params string[] names)
    {
        if (_columns.Optional(names) is { } column)
        {
            _given.Add((column, least, perMillionH));
        }
    }
}
