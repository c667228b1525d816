using LoadSpec.Logs;

namespace LoadSpec.Studies.Life;

/// <summary>Refuses a column that seems to deny what the fit would assume: that each row is one unit, which failed at its time.</summary>
internal static class StrayColumns
{
    private static readonly string[] StateWords = ["state", "status", "cens", "event", "failed", "susp", "surviv", "running", "runout"];
    private static readonly string[] CountWords = ["count", "cnt", "qty", "quant", "freq", "units", "number", "failures"];
    private static readonly string[] LabelWords = ["serial", "part", "unitn", "specimen", "sample", "test"];
    private static readonly string[] FromWords = ["from", "start", "begin", "lower", "left", "inspect", "previous", "time0", "time1"];
    private static readonly string[] Flags = ["", "0", "1", "true", "false", "yes", "no", "y", "n", "x", "+", "*"];

    public static void Refuse(LifeTable table, bool hasState, bool hasCount, bool hasFrom)
    {
        foreach (Channel column in table.Columns.Unread)
        {
            string name = string.Concat(column.Name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
            HashSet<string> cells = [.. table.Rows.Select(row => table.Table.Text(row, column).ToLowerInvariant())];
            bool Says(string[] words) => words.Any(word => name.Contains(word, StringComparison.Ordinal));
            bool hasNumbers = cells.Any(cell => cell.Length > 0 && cell.All(letter => char.IsAsciiDigit(letter) || letter is '.' or ','));
            bool saysCount = (Says(CountWords) && !Says(LabelWords)) || name is "n" or "num" or "w" or "wt" or "weight" or "weights";
            string? fix = name == "wear" ? "readings of wear need the --wear-limit at which a specimen has failed"
                : !hasFrom && hasNumbers && Says(FromWords) ? "if it holds the start of an interval, head it \"time_from\""
                : !hasState && (Says(StateWords) || AreStates(cells))
                    ? "if it tells failed from running units, head it \"state\" and use those words"
                : !hasCount && hasNumbers && saysCount && table.Columns.MayCountUnits(column)
                    ? "if it holds the number of units in a row, head it \"count\""
                : null;
            if (fix is not null)
            {
                throw table.Error(column, $"{fix}. If it has no bearing on the fit, give --ignore \"{column.Name}\".");
            }
        }
    }

    /// <summary>A word for a running unit, a word for a failed one beside one or two others, or a flag of any kind.</summary>
    private static bool AreStates(HashSet<string> cells) => cells.Any(cell => LifeRows.HasFailed(cell) == false)
        || (cells.Count is 2 or 3 && cells.Any(cell => LifeRows.HasFailed(cell) == true))
        || (cells.Count > 1 && cells.IsSubsetOf(Flags));
}
