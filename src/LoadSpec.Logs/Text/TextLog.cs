using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>Opens delimited text, whatever its encoding, separator and header.</summary>
internal static class TextLog
{
    /// <summary>The log disposes the source.</summary>
    public static FormatReader Open(LogSource source, LogOptions options) =>
        new TableLog(FindLayout(source, options, mayBeText: false), options);

    public static Layout FindLayout(LogSource source, LogOptions options, bool mayBeText) =>
        Layout.Find(new TextGrid(source, options), options, mayBeText) ?? throw Layout.NoTable(source.Name);
}
