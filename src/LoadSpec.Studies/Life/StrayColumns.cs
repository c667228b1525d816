using LoadSpec.Logs;

namespace LoadSpec.Studies.Life;

/// <summary>Refuses a column that seems to say what the fit would otherwise assume: that each row is one unit, failed at its time.</summary>
internal static class StrayColumns
{
    private static readonly string[] StateWords = ["stat", "cens", "event", "fail", "susp", "surviv", "running", "runout", "outcome", "result"];
    private static readonly string[] CountWords = ["count", "cnt", "qty", "quant", "freq", "weight", "units", "number", "amount"];
    private static readonly string[] FromWords = ["from", "start", "begin", "lower", "left", "inspect", "previous", "timel", "time0", "time1"];

    public static void Refuse(LifeTable table, bool hasState, bool hasCount, bool hasFrom)
    {
        foreach (Channel column in table.Unused)
        {
            string name = string.Concat(column.Name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
            bool Says(string[] words) => words.Any(word => name.Contains(word, StringComparison.Ordinal));
            bool isLabel = Says(["serial", "part", "unitn", "specimen", "sample", "test", "frequencyhz"]) || column.Unit is "Hz" or "kg";
            string? meant = name == "wear" ? null
                : !hasFrom && Says(FromWords) ? "time_from"
                : !hasState && (Says(StateWords) || HoldsStates(table, column)) ? "state"
                : !hasCount && !isLabel && (Says(CountWords) || name is "n" or "num" or "w" or "wt") ? "count"
                : "";
            if (meant != "")
            {
                string fix = meant switch
                {
                    null => "readings of wear need the --wear-limit at which a specimen has failed",
                    "state" => "if it tells failed from running units, head it \"state\" and write failed or running in it",
                    "count" => "if it holds the number of units in a row, head it \"count\"",
                    _ => "if it holds the start of an interval, head it \"time_from\"",
                };
                throw table.Error(column, $"{fix}. If it has no bearing on the fit, give --ignore \"{column.Name}\".");
            }
        }
    }

    /// <summary>A word for a running unit, or a flag of any kind.</summary>
    private static bool HoldsStates(LifeTable table, Channel column)
    {
        HashSet<string> cells = [.. table.Rows.Select(row => table.Table.Text(row, column).ToLowerInvariant())];
        return cells.Any(cell => LifeRows.HasFailed(cell) == false)
            || (cells.Count is 2 or 3 && cells.Any(cell => LifeRows.HasFailed(cell) == true))
            || (cells.Count > 1 && cells.IsSubsetOf(["", "0", "1", "true", "false", "yes", "no", "y", "n", "x", "+", "*"]));
    }
}
