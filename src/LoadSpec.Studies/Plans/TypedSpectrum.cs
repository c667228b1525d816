using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Plans;

/// <summary>
/// A spectrum typed in a spreadsheet, or a run's own <c>spectrum.csv</c>. Its torques are used as they stand, without binning.
/// </summary>
internal sealed class TypedSpectrum
{
    private const string DefaultSurface = "actuator";

    // The first that the table has is planned on.
    private static readonly string[] CountNames = ["design_cycles", "cycles", "count", "total"];

    private readonly Table _table;
    private readonly Channel _torque;
    private readonly Channel _cycles;
    private readonly Channel? _hours;
    private readonly double _toNm;
    private readonly SortedDictionary<string, long> _skipped;

    private TypedSpectrum(Table table)
    {
        _table = table;
        _skipped = new(table.Skipped.ToDictionary(), StringComparer.Ordinal);
        _torque = First("torque_nm", "torque", "amplitude") ?? table.Find("torque");
        _cycles = First(CountNames) ?? table.Find("cycles");
        _hours = First("flight_hours", "hours");
        string? unit = _torque == table.TryFind("torque_nm") ? "Nm" : _torque.Unit;
        if (unit is null || !Units.TryFactor(unit, Quantity.Torque, out _toNm))
        {
            throw new LogException(
                table.Name, $"column \"{_torque.Name}\"", $"{(unit is null ? "it has no unit" : $"\"{unit}\" is not a unit of torque")}. "
                    + "Head it torque_nm, or put the unit in brackets, as in \"torque (lbf ft)\".");
        }
    }

    public static (ServiceLoads[] Surfaces, LogResult File) Read(string path, StudyFile study, double? flightHours)
    {
        if (flightHours is { } given && !(given > 0 && double.IsFinite(given)))
        {
            throw new StudyException("--hours must be above 0.");
        }

        var spectrum = new TypedSpectrum(Table.Read(path, ChannelSettings.ReadFormat(study.Root)));
        Channel? surface = spectrum.First("surface");
        if (surface is null && study.Surfaces.Count > 1)
        {
            throw new LogException(
                path, null, "the study has several surfaces, and nothing says whose spectrum this is. Add a column \"surface\".");
        }

        // A name that is typed once holds for the rows below it.
        string name = study.Surfaces is [var only] ? only.Name : DefaultSurface;
        ServiceLoads[] services = [.. Enumerable.Range(0, spectrum._table.RowCount).Where(spectrum.IsLoad)
            .GroupBy(
                row => name = surface is not null && spectrum._table.Text(row, surface) is { Length: > 0 } text ? text : name,
                StringComparer.OrdinalIgnoreCase)
            .Select(rows => spectrum.ServiceOf(rows.Key, [.. rows], flightHours))];
        return services.Length == 0
            ? throw new LogException(path, null, "it has no rows of torque and cycles. Add them below the headings.")
            : (services, new LogResult
            {
                Path = Path.GetFileName(path),
                Sha256 = FileHash.Sha256(path),
                FlightHours = services.Max(service => service.Hours),
                Warnings = [.. spectrum.UnusedCounts()],
                Skipped = spectrum._skipped,
            });
    }

    private Channel? First(params string[] names) => names.Select(_table.TryFind).FirstOrDefault(column => column is not null);

    /// <summary>An edit to a column of counts that is not planned on must not go unnoticed.</summary>
    private IEnumerable<string> UnusedCounts() => CountNames.Select(_table.TryFind).OfType<Channel>()
        .Where(other => Enumerable.Range(0, _table.RowCount).Any(row => _table.Text(row, other) != _table.Text(row, _cycles)))
        .Select(other => $"The plan is made from the column \"{_cycles.Name}\". \"{other.Name}\" holds other figures, which were not "
            + $"used. That is expected under a mix of missions; otherwise put the counts that you mean in \"{_cycles.Name}\".");

    private void CheckTotal(int row, Channel?[] phases)
    {
        if (!phases.Contains(null) && _table.TryFind("total") is { } column && _table.Number(row, column) is { } total
            && phases.Sum(phase => _table.Number(row, phase!) ?? 0) is var sum && Math.Abs(sum - total) > 1e-9 * Math.Abs(total))
        {
            throw _table.Error(row, column, $"the phases add up to {Figures.Exact(sum)}, not {Figures.Exact(total)}. Make them agree or "
                + $"remove their columns, and put the counts that you mean in \"{_cycles.Name}\".");
        }
    }

    private bool IsLoad(int row)
    {
        bool isSum = _table.Text(row, _torque).TrimEnd(':').ToUpperInvariant() is "TOTAL" or "SUM";
        if (isSum)
        {
            _skipped["rows of totals"] = _skipped.GetValueOrDefault("rows of totals") + 1;
        }

        return !isSum;
    }

    private ServiceLoads ServiceOf(string name, int[] rows, double? flightHours)
    {
        Channel?[] phases = [.. Enum.GetValues<Phase>().Select(phase => _table.TryFind(Spelling.Word(phase)))];
        Array.ForEach(rows, row => CheckTotal(row, phases));
        SpectrumRow[] levels = [.. rows.Select(row => new SpectrumRow
        {
            TorqueNm = Amount(row, _torque) * _toNm,
            Total = Amount(row, _cycles),
            DesignCycles = Amount(row, _cycles),
            Cycles = phases.Contains(null)
                ? null
                : ByPhase.Of(phase => _table.Number(row, phases[(int)phase]!) is > 0 and double cycles ? cycles : 0),
        }).OrderBy(level => level.TorqueNm)];

        // Phases that do not add up, as under a mix of missions, say nothing of this spectrum.
        bool phasesAddUp = levels.All(
            level => Math.Abs(Enum.GetValues<Phase>().Sum(phase => level.Cycles?[phase] ?? 0) - level.Total) <= 1e-9 * level.Total);
        SpectrumRow[] known = phasesAddUp ? levels : [.. levels.Select(level => level with { Cycles = null })];
        return ServiceMapping.Of(name, HoursOf(rows, flightHours), known);
    }

    private double Amount(int row, Channel column) => _table.Number(row, column) switch
    {
        null => throw _table.Error(row, column, "the cell is empty. Fill it in, or remove the row."),
        < 0 => throw _table.Error(
            row, column, $"{_table.Text(row, column)} is below 0. Give each cycle's amplitude, and counts of 0 or more."),
        > 1e100 => throw _table.Error(row, column, $"{_table.Text(row, column)} is too large to be meant. Correct it."),
        double amount => amount,
    };

    private double HoursOf(int[] rows, double? given)
    {
        double? hours = given;
        foreach (int row in _hours is null ? [] : rows)
        {
            if (_table.Number(row, _hours!) is not { } typed)
            {
                continue;
            }

            hours = typed > 0 && typed == (hours ?? typed) ? typed : throw _table.Error(row, _hours, typed > 0
                ? $"{Figures.Exact(typed)} differs from {Figures.Exact(hours!.Value)} ({(given is null ? "above" : "--hours")}). "
                    + "Give one figure: the hours that the whole spectrum stands for."
                : "the hours must be above 0.");
        }

        return hours ?? throw new StudyException(
            $"{_table.Name}: nothing says how many flight hours these cycles stand for. Add a column \"flight_hours\", or give --hours.");
    }
}
