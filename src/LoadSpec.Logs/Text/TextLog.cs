using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>Opens delimited text, whatever its encoding, separator and header.</summary>
internal static class TextLog
{
    /// <summary>The log disposes the source.</summary>
    public static FormatReader Open(LogSource source, LogOptions options) =>
        new TableLog(FindLayout(source, options, mayBeText: false), options);

    public static Layout FindLayout(LogSource source, LogOptions options, bool mayBeText)
    {
        var grid = new TextGrid(source, options);
        var layout = Layout.Find(grid, options, mayBeText);

        // In binary data, a digit stands alone between two separators now and then. In a log, most rows have a number.
        if (grid.HasBinaryBytes && !mayBeText && (layout is null || 2 * layout.Values <= layout.RowsSeen))
        {
            throw grid.NotText();
        }

        return layout ?? throw Layout.NoTable(source.Name);
    }
}
