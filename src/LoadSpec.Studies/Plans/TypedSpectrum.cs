using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Tables;

namespace LoadSpec.Studies.Plans;

/// <summary>
/// A spectrum typed in a spreadsheet, or a run's own <c>spectrum.csv</c>. Its torques are used as they stand, without binning.
/// </summary>
internal sealed class TypedSpectrum
{
    private const string DefaultSurface = "actuator";

    // The first that the table has is planned on.
    private static readonly string[] CountNames = ["design_cycles", "cycles", "count", "total"];

    // In a run's own spectrum.csv these follow from the counts, or are of no use without the logs.
    private static readonly string[] OwnColumns =
    [
        "bin", "pitting_damage_share", "bending_damage_share", "travel_positive_deg", "travel_negative_deg", "time_at_level_s", "plan_safe",
    ];

    private readonly Table _table;
    private readonly NamedColumns _columns;
    private readonly Channel _torque;
    private readonly Channel[] _counts;
    private readonly Channel[] _phases;
    private readonly Channel? _hours;
    private readonly Dictionary<Channel, CountScale> _scales;
    private readonly double _toAmplitudeNm;
    private readonly double _toHours;
    private readonly SortedDictionary<string, long> _skipped;

    private TypedSpectrum(Table table)
    {
        _table = table;
        _columns = new NamedColumns(table);
        _skipped = new(table.Skipped.ToDictionary(), StringComparer.Ordinal);
        _torque = _columns.Optional("torque_nm", "torque", "amplitude") ?? table.Find("torque");
        _counts = Present(CountNames) is [_, ..] counts ? counts : [table.Find("cycles")];
        _hours = _columns.Optional("flight_hours", "hours");

        // Phases are read only where all are given.
        string[] phaseNames = [.. Enum.GetValues<Phase>().Select(phase => Spelling.Word(phase))];
        _phases = phaseNames.All(name => _columns.Find(name) is not null) ? Present(phaseNames) : [];

        _toAmplitudeNm = SpectrumHeadings.ToAmplitudeNm(_columns.Notes(_torque), NamedColumns.IsNamed(_torque, "torque_nm"));
        _toHours = _hours is null ? 1 : SpectrumHeadings.ToHours(_columns.Notes(_hours));
        _scales = _counts.Concat(_phases).ToDictionary(column => column, column => SpectrumHeadings.ScaleOf(_columns.Notes(column)));
    }

    private Channel Cycles => _counts[0];

    public static (ServiceLoads[] Surfaces, LogResult File) Read(string path, StudyFile study, double? flightHours)
    {
        if (flightHours is { } given && !(given > 0 && double.IsFinite(given)))
        {
            throw new StudyException("--hours must be above 0.");
        }

        var spectrum = new TypedSpectrum(Table.Read(path, ChannelSettings.ReadFormat(study.Root)));
        Channel? surface = spectrum._columns.Optional("surface");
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
                Warnings = [.. spectrum.UnusedCounts(), .. spectrum.UnreadColumns()],
                Skipped = spectrum._skipped,
            });
    }

    private Channel[] Present(string[] names) => [.. names.Select(name => _columns.Optional(name)).OfType<Channel>()];

    /// <summary>An edit to a column of counts that is not planned on must not go unnoticed.</summary>
    private IEnumerable<string> UnusedCounts() => _counts
        .Where(other => _scales[other] != _scales[Cycles] || _columns.Rows.Any(row => _table.Text(row, other) != _table.Text(row, Cycles)))
        .Select(other => $"The plan is made from the column \"{Cycles.Name}\". \"{other.Name}\" holds other figures, which were not "
            + $"used. That is expected under a mix of missions; otherwise put the counts that you mean in \"{Cycles.Name}\".");

    private IEnumerable<string> UnreadColumns()
    {
        string[] unread = [.. _columns.Unread.Select(column => column.Heading ?? column.Name).Except(OwnColumns)];
        if (unread.Length > 0)
        {
            yield return $"The plan does not use {Spelling.Quoted(unread)}. Each row is taken as \"{Cycles.Name}\" fully reversed cycles "
                + $"of \"{_torque.Name}\": work into these whatever bears on the loads, and remove the other columns.";
        }
    }

    private double[] CyclesByPhase(int row, double hours)
    {
        double[] cycles = [.. _phases.Select(phase => _scales[phase].CyclesIn(hours, _table.Number(row, phase) ?? 0))];
        if (_columns.Find("total") is not { } column || _table.Number(row, column) is not { } typed)
        {
            return cycles;
        }

        double sum = cycles.Sum(), total = _scales[column].CyclesIn(hours, typed);
        if (Math.Abs(sum - total) > 1e-9 * Math.Abs(total))
        {
            throw _table.Error(row, column, $"the phases add up to {Figures.Exact(sum)}, not {Figures.Exact(total)}. Make them agree or "
                + $"remove their columns, and put the counts that you mean in \"{Cycles.Name}\".");
        }

        return cycles;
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
        double hours = HoursOf(rows, flightHours);

        // In the spectrum.csv of a plan that was itself typed, the columns of the phases are empty.
        bool hasPhases = rows.Any(row => _phases.Any(phase => _table.Number(row, phase) is not null));
        SpectrumRow[] levels = [.. rows.Select(row => LevelOf(row, hours, hasPhases)).OrderBy(level => level.TorqueNm)];

        // Phases that do not add up, as under a mix of missions, say nothing of this spectrum.
        bool phasesAddUp = levels.All(
            level => Math.Abs(Enum.GetValues<Phase>().Sum(phase => level.Cycles?[phase] ?? 0) - level.Total) <= 1e-9 * level.Total);
        SpectrumRow[] known = phasesAddUp ? levels : [.. levels.Select(level => level with { Cycles = null })];
        return ServiceMapping.Of(name, hours, known);
    }

    private SpectrumRow LevelOf(int row, double hours, bool hasPhases)
    {
        double[]? byPhase = hasPhases ? CyclesByPhase(row, hours) : null;
        double torqueNm = Amount(row, _torque) * _toAmplitudeNm, cycles = _scales[Cycles].CyclesIn(hours, Amount(row, Cycles));
        return new SpectrumRow
        {
            TorqueNm = torqueNm,
            Total = cycles,
            DesignCycles = cycles,
            Cycles = byPhase is null ? null : ByPhase.Of(phase => Math.Max(0, byPhase[(int)phase])),
        };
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
            if (_table.Number(row, _hours!) * _toHours is not { } typed)
            {
                continue;
            }

            if (typed <= 0)
            {
                throw _table.Error(row, _hours, "the hours must be above 0.");
            }

            // A change of unit rounds.
            hours ??= typed;
            if (Math.Abs(typed - hours.Value) > 1e-12 * typed)
            {
                throw _table.Error(row, _hours, $"{Figures.Exact(typed)} differs from {Figures.Exact(hours.Value)} "
                    + $"({(given is null ? "above" : "--hours")}). Give one figure: the hours that the whole spectrum stands for.");
            }
        }

        return hours ?? _scales[Cycles].PerHours ?? throw new StudyException(
            $"{_table.Name}: nothing says how many flight hours these cycles stand for. Add a column \"flight_hours\", or give --hours.");
    }
}
