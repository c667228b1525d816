using LoadSpec.Logs;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Export;

/// <summary>
/// A log as rows in time order, a block at a time. Nothing is resampled: a cell is empty where its channel has no sample. What does not
/// fit in memory waits in a temporary file.
/// </summary>
public sealed class LogTable : IDisposable
{
    private const int CellsPerBlock = 1 << 20, FewestRows = 1 << 10, MostRows = 1 << 16;

    private readonly SeriesStore _store = LoadedLog.NewStore();
    private readonly List<LogColumn> _columns = [new("time", "s", null)];
    private readonly List<string> _warnings = [];
    private readonly string[] _inputs;
    private readonly RowMerge _merge;

    /// <summary>Reads the log.</summary>
    /// <param name="logPath">The log.</param>
    /// <param name="channels">
    /// The names of channels to give as logged. Where there are none, and the study has no surface, it is all but the clocks.
    /// </param>
    /// <param name="study">
    /// Gives the format and time. If it has a surface, the table holds what a run counts: the phase, the cleaned channels, and each
    /// shaft's torque and angle.
    /// </param>
    /// <exception cref="LoadSpecException">The log cannot be read or lacks a channel, or the study is wrong.</exception>
    public LogTable(string logPath, IReadOnlyList<string>? channels = null, Study? study = null)
    {
        ArgumentNullException.ThrowIfNull(logPath);
        _inputs = study is null ? [logPath] : [logPath, study.File.Root.File];
        try
        {
            _merge = Read(logPath, channels ?? [], study?.File);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The first is the time, in seconds from the log's first sample. No two have one name.</summary>
    public IReadOnlyList<LogColumn> Columns => _columns;

    /// <summary>What was skipped, left out or assumed.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Puts the next block of rows into the columns.</summary>
    /// <returns>How many; 0 after the last.</returns>
    public int ReadRows() => _merge.Fill();

    /// <summary>
    /// Whether a path is that of the log or the study, through links too. Letter case is passed over on every system, as the folder may
    /// be on a share.
    /// </summary>
    public bool IsInput(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return _inputs.Select(RealPath.Of).Contains(RealPath.Of(path), StringComparer.OrdinalIgnoreCase);
    }

    public void Dispose() => _store.Dispose();

    private RowMerge Read(string logPath, IReadOnlyList<string> names, StudyFile? study)
    {
        CountingSettings? settings = study?.Surfaces.Count > 0 ? study.ReadCounting() : null;
        using var log = FlightLog.Open(logPath, study is null ? null : ChannelSettings.Read(study.Root).Log);
        Channel[] chosen = names.Count == 0 && settings is null
            ? [.. log.Channels.Except(log.TimeChannels).Where(channel => !channel.IsClock)]
            : [.. names.Select(log.Find).Distinct()];
        IReadOnlyDictionary<string, long> skipped = new Dictionary<string, long>();
        IReadOnlyList<Flight> flights = [];
        LogColumn? phase = null;
        if (settings is not null)
        {
            var cleaned = new LoadedLog(
                log, settings.Channels, settings.Surfaces.SelectMany(surface => surface.Channels(settings.Channels)), _store);
            Timeline timeline = cleaned.FindFlights();
            (flights, skipped) = (timeline.Flights, cleaned.Skipped);
            _warnings.AddRange([.. cleaned.Warnings, .. timeline.Warnings]);
            phase = new LogColumn("phase", null, null, [.. Enum.GetValues<Phase>().Select(each => Spelling.Word(each))]);
            _columns.AddRange([phase, .. CountedColumns.Of(cleaned, settings, _warnings)]);
        }

        if (chosen.Length > 0)
        {
            _columns.AddRange(LoggedColumns.Read(log, chosen, _store, _warnings, out skipped));
        }

        if (!_columns.Exists(column => column.Samples?.Count > 0))
        {
            throw new LogException(log.Name, null, "there are no samples to export. loadspec inspect lists the channels that have some.");
        }

        _warnings.AddRange(skipped.OrderBy(kind => kind.Key, StringComparer.Ordinal)
            .Select(kind => $"Skipped or repaired in reading: {kind.Key} ({Figures.Round(kind.Value)})."));
        PrepareColumns();
        return new RowMerge(_columns[0], phase, flights, _columns.Where(column => column.Samples is not null));
    }

    private void PrepareColumns()
    {
        HashSet<string> taken = new(StringComparer.Ordinal);
        foreach (LogColumn column in _columns)
        {
            while (!taken.Add(column.Name))
            {
                column.Name += "_logged";
            }

            column.Cells = new double[Math.Clamp(CellsPerBlock / _columns.Count, FewestRows, MostRows)];
        }
    }
}
