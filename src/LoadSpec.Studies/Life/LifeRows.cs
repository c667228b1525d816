using LoadSpec.Logs;
using LoadSpec.Reliability.Life;
using LoadSpec.Studies.Tables;

namespace LoadSpec.Studies.Life;

/// <summary>Reads rows of <c>time</c>, <c>state</c>, <c>count</c> and <c>time_from</c>.</summary>
internal static class LifeRows
{
    public static LifeRecord[] Read(LifeTable table)
    {
        Channel? state = table.Take("state"), count = table.Take("count"), from = table.Take("time_from");
        StrayColumns.Refuse(table, hasState: state is not null, hasCount: count is not null, hasFrom: from is not null);
        table.WarnOfUnused();
        if (from is not null)
        {
            table.CheckTimeUnit(from);
        }

        double unitsPerCount = count is null ? 1 : table.Columns.UnitsPerCount(count);
        List<LifeRecord> records = new(table.Table.RowCount);
        int uncounted = 0;
        foreach (int row in table.Rows)
        {
            double? units = count is null ? 1 : NamedColumns.Scaled(table.Amount(row, count), unitsPerCount);
            if (units is null && unitsPerCount != 1)
            {
                throw table.Empty(row, count!);
            }

            uncounted += units is null ? 1 : 0;
            if (units is { } given && (!double.IsInteger(given) || given > LifeRecord.MostUnits))
            {
                throw table.Table.Error(row, count, $"{table.Table.Text(row, count!)} is not a whole number of units, up to 1e12.");
            }

            if (units == 0)
            {
                table.Skip("rows with a count of 0");
            }
            else if (Record(table, row, state, from) is { } record)
            {
                records.Add(record with { Count = (long)(units ?? 1) });
            }
        }

        if (uncounted > 0)
        {
            table.Warnings.Add($"the count is empty in {Figures.Count(uncounted, "row")}, and is taken as 1.");
        }

        return [.. records];
    }

    /// <summary>
    /// Whether a word says failed or running; null for any other. Numbers are not taken, as tools differ on what 1 means.
    /// </summary>
    public static bool? HasFailed(string word) => word.ToLowerInvariant() switch
    {
        "failed" or "failure" or "fail" or "f" => true,
        "running" or "suspended" or "suspension" or "s" or "censored" or "survived" or "runout" or "run-out" => false,
        _ => null,
    };

    private static LifeRecord? Record(LifeTable table, int row, Channel? state, Channel? from)
    {
        bool failed = state is null || (HasFailed(table.Table.Text(row, state)) ?? throw table.Table.Error(
            row, state, $"\"{table.Table.Text(row, state)}\" is not a state. Write failed or running."));
        double time = table.Amount(row, table.Time) ?? throw table.Empty(row, table.Time);
        double? start = from is null ? null : table.Amount(row, from);
        if (start > time)
        {
            throw table.Table.Error(row, from, $"the interval starts after its end, {Figures.Exact(time)}. Correct one of them.");
        }

        if (!failed && start > 0 && start < time)
        {
            throw table.Table.Error(row, from, "this is for a failure within an interval, but the unit is running. Empty the cell.");
        }

        if (time > 0)
        {
            return failed ? new LifeRecord(start ?? time, time, 1, table.Levels(row)) : LifeRecord.Running(time, 1, table.Levels(row));
        }

        table.Skip("rows running at time 0");
        return failed
            ? throw table.Table.Error(
                row, table.Time, "a Weibull life cannot be 0. Remove the row, or give time_from 0 and the time by which it had failed.")
            : null;
    }
}
