using System.Globalization;
using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Tables;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>Opens the tables that a system file names, and keeps count of what they pass over.</summary>
internal sealed class SystemTables(TomlSection root, SystemModel model)
{
    public const int MostRows = 100_000;

    private static readonly string[] Remarks = ["note", "remark", "comment", "description", "source", "function", "cause", "action"];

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
        string[] unread = [.. columns.Unread.Where(column => !IsRemark(column)).Select(column => column.Name)];
        if (unread.Length > 0)
        {
            model.Warnings.Add($"{name}: the cells under {Spelling.Quoted(unread)} are not used. "
                + "If they should be, correct the heading; if not, begin it with \"note\".");
        }

        return result;
    }

    private static bool IsRemark(Channel column) =>
        Remarks.Any(word => column.Name.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private static LogOptions Format(TomlSection root)
    {
        root.SectionOrEmpty("format").Allow("decimal", "separator", "encoding");
        return ChannelSettings.ReadFormat(root);
    }
}
