using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Reliability.Life;

namespace LoadSpec.Studies.Life;

/// <summary>The columns that tables of lives and of wear share. It keeps track of which columns were taken, so that none is lost.</summary>
internal sealed class LifeTable
{
    private readonly HashSet<Channel> _taken = [];
    private readonly Channel[] _stressColumns;

    public LifeTable(Table table, IReadOnlyList<Stress> stresses, IReadOnlyList<string> ignore)
    {
        Table = table;
        Skipped = new(table.Skipped.ToDictionary(), StringComparer.Ordinal);
        _stressColumns = [.. stresses.Select(stress => table.Find(stress.Name))];
        foreach (Channel column in ignore.Select(table.Find).Distinct().Concat(_stressColumns))
        {
            if (!_taken.Add(column))
            {
                throw Error(column, "it is named twice among --stress and --ignore. Name it once.");
            }
        }

        Time = Take("time") ?? TimeByAnotherName();
        _taken.Add(Time);
        Stresses = [.. stresses.Zip(_stressColumns, (stress, column) => stress with
        {
            Unit = stress.Law == StressLaw.Arrhenius ? TemperatureUnit(stress, column) : stress.Unit ?? column.Unit,
        })];
    }

    public Table Table { get; }

    public Channel Time { get; }

    /// <summary>With their units.</summary>
    public Stress[] Stresses { get; }

    public SortedDictionary<string, long> Skipped { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>The columns that hold something and have not been taken.</summary>
    public IEnumerable<Channel> Unused =>
        Table.Columns.Where(column => !_taken.Contains(column) && Rows.Any(row => Table.Text(row, column).Length > 0));

    public IEnumerable<int> Rows => Enumerable.Range(0, Table.RowCount);

    /// <summary>The column of this name, unless it is a stress or is to be ignored.</summary>
    public Channel? Take(string name) => Table.TryFind(name) is { } column && _taken.Add(column) ? column : null;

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

    public void WarnOfUnused()
    {
        if (Unused.Select(column => column.Name).ToArray() is { Length: > 0 } names)
        {
            Warnings.Add($"the fit does not use {Spelling.Quoted(names)}. Name a stress with --stress, or silence this with --ignore.");
        }
    }

    private Channel TimeByAnotherName()
    {
        // In a bare list, a "heading" such as 450+ is a life that was not understood.
        IEnumerable<Channel> likely = Table.Columns.Where(column => Table.Columns.Count == 1
            ? char.IsLetter(column.Name[0])
            : column.Name.ToLowerInvariant() is "time_h" or "hours" or "cycles" or "life");
        return likely.Except(_taken).ToArray() is [Channel only] ? only : Need("time");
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
