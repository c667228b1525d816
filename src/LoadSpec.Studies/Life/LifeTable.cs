using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Reliability.Life;
using LoadSpec.Studies.Tables;

namespace LoadSpec.Studies.Life;

/// <summary>The columns that tables of lives and of wear share. It keeps track of which columns were taken, so that none is lost.</summary>
internal sealed class LifeTable
{
    private readonly Channel[] _stressColumns;

    public LifeTable(Table table, IReadOnlyList<Stress> stresses, IReadOnlyList<string> ignore)
    {
        Columns = new NamedColumns(table);
        Skipped = new(table.Skipped.ToDictionary(), StringComparer.Ordinal);
        _stressColumns = [.. stresses.Select(stress => table.Find(stress.Name))];
        foreach (Channel column in ignore.Select(table.Find).Distinct().Concat(_stressColumns))
        {
            if (!Columns.Unused.Contains(column))
            {
                throw Error(column, "it is named twice among --stress and --ignore. Name it once.");
            }

            Columns.Use(column);
        }

        Time = Columns.Use(Take("time") ?? TimeByAnotherName());
        TimeUnit = HeadingNotes.UnitOf(Time);
        if (NamedColumns.IsNamed(Time, "time_h") && TimeUnit is not null && HeadingNotes.Hours(TimeUnit) is not (null or 1))
        {
            throw Error(Time, $"its name says hours, and its unit says {TimeUnit}. Head it \"time\", with the right unit in brackets.");
        }

        Stresses = [.. stresses.Zip(_stressColumns, (stress, column) => stress with
        {
            Unit = stress.Law == StressLaw.Arrhenius ? TemperatureUnit(stress, column) : StressUnit(stress, column),
        })];
    }

    public NamedColumns Columns { get; }

    public Table Table => Columns.Table;

    public Channel Time { get; }

    /// <summary>All that the heading says of the times, which the results are in too.</summary>
    public string? TimeUnit { get; }

    /// <summary>With their units.</summary>
    public Stress[] Stresses { get; }

    public SortedDictionary<string, long> Skipped { get; }

    public List<string> Warnings { get; } = [];

    public IEnumerable<int> Rows => Columns.Rows;

    /// <summary>The column of this name, unless it is a stress or is to be ignored.</summary>
    public Channel? Take(string name) => Columns.Find(name) is { } column && Columns.Unused.Contains(column) ? Columns.Use(column) : null;

    public Channel Need(string name) =>
        Take(name) ?? throw Error(Table.Find(name), "it is needed, and cannot be a --stress or be ignored.");

    public double? Amount(int row, Channel column) => Table.Number(row, column) switch
    {
        < 0 => throw Table.Error(row, column, $"{Table.Text(row, column)} is below 0. Correct it."),
        > 1e100 or (> 0 and < 1e-100) =>
            throw Table.Error(row, column, $"{Table.Text(row, column)} is too large or too small to be meant. Correct it."),
        var amount => amount,
    };

    public LogException Empty(int row, Channel column) => Table.Error(row, column, "the cell is empty. Fill it in, or remove the row.");

    public double[] Levels(int row)
    {
        double[] levels = Stresses.Length == 0 ? [] : new double[Stresses.Length];
        for (int j = 0; j < levels.Length; j++)
        {
            Channel column = _stressColumns[j];
            levels[j] = Table.Number(row, column) ?? throw Empty(row, column);
            if (Stresses[j].Fault(levels[j]) is { } fault)
            {
                throw Table.Error(row, column, $"{Table.Text(row, column)} {fault}. Correct it.");
            }
        }

        return levels;
    }

    public void Skip(string what) => Skipped[what] = Skipped.GetValueOrDefault(what) + 1;

    public LogException Error(Channel column, string problem) => new(Table.Name, $"column \"{column.Name}\"", problem);

    /// <summary>Refuses a column of times that is in another unit than <see cref="Time"/>, or may be.</summary>
    public void CheckTimeUnit(Channel column)
    {
        string? timeUnit = TimeUnit ?? Time.Name.ToLowerInvariant() switch
        {
            "time_h" or "hours" => "h",
            "cycles" => "cycles",
            _ => null,
        };
        if (HeadingNotes.UnitOf(column) is not { } unit || unit.Equals(timeUnit, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        if (HeadingNotes.Hours(unit) is not { } hours || hours != HeadingNotes.Hours(timeUnit ?? ""))
        {
            throw Error(column, $"it is in {unit}, and the time in {timeUnit ?? "no stated unit"}. Give both in one unit.");
        }
    }

    public void WarnOfUnused()
    {
        if (Columns.Unread.Select(column => column.Name).ToArray() is { Length: > 0 } names)
        {
            Warnings.Add($"the fit does not use {Spelling.Quoted(names)}. Name a stress with --stress, or silence this with --ignore.");
        }
    }

    private Channel TimeByAnotherName()
    {
        // In a bare list, a "heading" such as 450+ is a life that was not understood.
        IEnumerable<Channel> likely = Table.Columns.Where(column => Table.Columns.Count == 1
            ? char.IsLetter(column.Name[0])
            : HeadingNotes.NameOf(column).ToLowerInvariant() is "time_h" or "hours" or "cycles" or "life");
        return likely.Intersect(Columns.Unused).ToArray() is [Channel only] ? only : Need("time");
    }

    private string? StressUnit(Stress stress, Channel column)
    {
        // The name of a stress is printed with it, so only what is not in the name need be in the unit.
        string? own = column.Unit is null ? null : HeadingNotes.UnitOf(column);
        if (stress.Unit is not null && own is not null && !stress.Unit.Equals(own, StringComparison.OrdinalIgnoreCase))
        {
            throw Error(column, $"its heading says {own}, but --stress says {stress.Unit}. Correct one of them.");
        }

        return stress.Unit ?? own;
    }

    private string TemperatureUnit(Stress stress, Channel column)
    {
        string fix = $"Head it \"{column.Name} (C)\" or \"{column.Name} (K)\", or give --stress \"{stress.Name}:arrhenius:C\".";
        string? Known(string? unit) =>
            unit is null ? null : Temperature.UnitOf(unit) ?? throw Error(column, $"\"{unit}\" is not C, K or F. {fix}");

        // A name of one letter is a symbol, not a unit.
        string? stated = Known(stress.Unit);
        string? own = Known(column.Unit) ?? (column.Name.Length > 1 ? Temperature.UnitOf(column.Name.Split('_', ' ', '/', '-')[^1]) : null);
        if (stated is not null && own is not null && stated != own)
        {
            throw Error(column, $"its heading says {own}, but --stress says {stated}. Correct one of them.");
        }

        if ((stated ?? own) is { } unit)
        {
            return unit;
        }

        if (Rows.Min(row => Table.Number(row, column)) is not (< Temperature.LeastKelvin and double lowest))
        {
            throw Error(column, $"the temperatures have no unit, and could be °C or kelvin. {fix}");
        }

        Warnings.Add($"\"{column.Name}\" has no unit. It is read as °C, as {Figures.Exact(lowest)} K is too cold to be meant. {fix}");
        return Temperature.Celsius;
    }
}
