using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Excel;

/// <summary>Opens the worksheet of an .xlsx or .xls workbook that holds the data.</summary>
internal static class ExcelLog
{
    /// <summary>The log disposes the source.</summary>
    public static FormatReader Open(LogSource source, LogOptions options)
    {
        Layout layout = FindLayout(source, options, mayBeText: false);
        try
        {
            return new TableLog(layout, options);
        }
        catch (LogException)
        {
            layout.Grid.Dispose();
            throw;
        }
    }

    /// <summary>It starts as a zip archive or a compound file does.</summary>
    public static bool IsWorkbook(LogSource source)
    {
        using Stream stream = source.OpenForward();
        Span<byte> start = stackalloc byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
    }

    public static Layout FindLayout(LogSource source, LogOptions options, bool mayBeText)
    {
        var workbook = new Workbook(source);
        try
        {
            return options.Sheet is null ? Likeliest(workbook, options, mayBeText) : Named(workbook, options.Sheet, options, mayBeText);
        }
        catch (LogException)
        {
            workbook.Dispose();
            throw;
        }
    }

    private static Layout Named(Workbook workbook, string name, LogOptions options, bool mayBeText)
    {
        Sheet sheet = workbook.Sheets.Find(sheet => sheet.Title.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new LogException(
                workbook.Name,
                null,
                $"there is no sheet \"{name}\". Set format.sheet to one of {Spelling.Quoted(workbook.Sheets.Select(s => s.Title))}.");
        return Layout.Find(sheet, options, mayBeText) ?? throw Layout.NoTable(workbook.Name);
    }

    private static Layout Likeliest(Workbook workbook, LogOptions options, bool mayBeText)
    {
        List<(Sheet Sheet, Layout Layout, int Rank)> found = [];
        LogException? fault = null;
        foreach (Sheet sheet in workbook.Sheets.Where(sheet => sheet.IsVisible))
        {
            try
            {
                if (Layout.Find(sheet, options, mayBeText) is { } layout)
                {
                    found.Add((sheet, layout, Rank(layout, options, mayBeText)));
                }
            }
            catch (LogException noNames) when (options.HeaderLine is not null && noNames.InnerException is null)
            {
                // The line that was given need not exist on a sheet of notes.
                fault ??= noNames;
            }
        }

        int best = found.Count > 0
            ? found.Max(sheet => sheet.Rank)
            : throw fault ?? new LogException(workbook.Name, null, "the workbook is empty.");
        found.RemoveAll(sheet => sheet.Rank < best);
        return found.Count == 1 ? found[0].Layout : throw new LogException(
            workbook.Name,
            null,
            $"the data could be on any of the sheets {Spelling.Quoted(found.Select(sheet => sheet.Sheet.Title))}. "
            + "Set format.sheet in the study, "
            + "or save that sheet alone.");
    }

    /// <summary>Notes rank below a table, and a table below a log.</summary>
    private static int Rank(Layout layout, LogOptions options, bool mayBeText)
    {
        bool hasTime = options.Time is null
            ? TimeColumn.Find(layout.Grid.Name, layout.Channels, new LogOptions()) is not null
            : ChannelNames.TryFind(layout.Grid.Name, layout.Channels, options.Time) is not null;
        bool hasNumbers = layout.RowsSeen > 0 && layout.Values >= layout.RowsSeen;
        bool isTable = layout.RowsSeen > 0 && layout.Channels.Length > 1 && layout.HasNames;
        return mayBeText ? (isTable ? 2 : hasNumbers ? 1 : 0) : (hasNumbers && hasTime ? 3 : hasNumbers ? 2 : isTable ? 1 : 0);
    }
}
