using LoadSpec.Reports.Tables;
using LoadSpec.Studies;
using LoadSpec.Studies.Export;
using LoadSpec.Studies.Files;

namespace LoadSpec.Reports;

/// <summary>A log that was written as a table, for another tool to read.</summary>
public sealed class LogExport
{
    private LogExport()
    {
    }

    public long Rows { get; private set; }

    /// <summary>Their headings.</summary>
    public IReadOnlyList<string> Columns { get; private init; } = [];

    /// <summary>What was skipped, left out or assumed.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>Writes a <see cref="LogTable"/> to a file, which replaces an earlier one only once it is whole.</summary>
    /// <param name="logPath">The log.</param>
    /// <param name="path">It ends in .csv or .parquet.</param>
    /// <param name="channels">Those to write as logged; by default all, or with a study's surfaces none.</param>
    /// <param name="study">With a surface, what a run counts is written: the phase, cleaned channels, torque and shaft angle.</param>
    /// <exception cref="StudyException">The path has another ending or is that of an input, or the study is wrong.</exception>
    /// <exception cref="LoadSpecException">The log cannot be read, or the file cannot be written.</exception>
    public static LogExport Write(string logPath, string path, IReadOnlyList<string>? channels = null, Study? study = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        bool isCsv = path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);
        if (!isCsv && !path.EndsWith(".parquet", StringComparison.OrdinalIgnoreCase))
        {
            throw new StudyException($"\"{path}\": its ending does not tell the format. Name a file that ends in .csv or .parquet.");
        }

        using var log = new LogTable(logPath, channels, study);
        if (log.IsInput(path))
        {
            throw new StudyException($"{path}: this is an input, and export never writes over one. Name another file.");
        }

        var export = new LogExport { Columns = [.. log.Columns.Select(column => column.Heading)], Warnings = log.Warnings };
        var table = OutputTable<int>.InBlocks(export.BlocksOf(log));
        foreach (LogColumn column in log.Columns)
        {
            table.Cells(column.Heading, column.HasText ? column.Text : null, column.Number);
        }

        WholeFile.Write(path, isCsv ? table.WriteCsv : table.WriteParquet);
        return export;
    }

    private IEnumerable<IEnumerable<int>> BlocksOf(LogTable log)
    {
        while (log.ReadRows() is > 0 and int rows)
        {
            Rows += rows;
            yield return Enumerable.Range(0, rows);
        }
    }
}
