using System.Globalization;
using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>Opens the tables that a system file names, and keeps count of what they pass over.</summary>
internal sealed class SystemTables(TomlSection root, SystemModel model)
{
    public const int MostRows = 100_000;

    private readonly LogOptions _format = Format(root);
    private readonly Dictionary<string, (Table Table, Channel? Column)> _sources = [];

    /// <summary>Notes the table whose rows are the model's list of this name, and the column to blame for a row.</summary>
    public void SetSource(string list, Table table, Channel? column) => _sources[list] = (table, column);

    /// <summary>The model's complaint about the entry of this number, from 1.</summary>
    public LogException Located(string list, string number, string problem) =>
        _sources[list].Table.Error(int.Parse(number, CultureInfo.InvariantCulture) - 1, _sources[list].Column, problem);

    /// <summary>The path is relative to the system file.</summary>
    public T Read<T>(TomlSection section, string key, string what, Func<NamedColumns, T> read)
    {
        string name = section.Text(key) is { Length: > 0 } text && !text.Contains('\0') ? text : throw section.Missing(key, what);
        var table = Table.Read(Path.Combine(Path.GetDirectoryName(root.File) ?? "", name.Replace('\\', '/')), _format);
        if (table.RowCount is 0 or > MostRows)
        {
            throw new LogException(table.Name, null, table.RowCount == 0
                ? "it has no rows. Add them below the headings."
                : $"this table may have {Figures.Count(MostRows, "row")} at most. Join like rows.");
        }

        if (table.Skipped.Count > 0)
        {
            model.Skipped[name] = table.Skipped;
        }

        var columns = new NamedColumns(table);
        T result = read(columns);

        // A mistyped "quantity" would otherwise change the result unseen.
        if (columns.Unused.Where(columns.HasNumbers).Select(column => column.Name).ToArray() is { Length: > 0 } unused)
        {
            model.Warnings.Add(
                $"{name}: the numbers under {Spelling.Quoted(unused)} are not used. If they should be, correct the heading.");
        }

        return result;
    }

    private static LogOptions Format(TomlSection root)
    {
        root.SectionOrEmpty("format").Allow("decimal", "separator", "encoding");
        return ChannelSettings.ReadFormat(root);
    }
}
