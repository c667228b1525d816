using LoadSpec.Logs;
using LoadSpec.Reliability.Life;

namespace LoadSpec.Studies.Life;

/// <summary>Reads rows of <c>specimen</c>, <c>time</c> and <c>wear</c>.</summary>
internal static class WearRows
{
    public static List<WearSpecimen> Read(LifeTable table)
    {
        Channel specimen = table.Need("specimen"), wear = table.Need("wear");
        if ((table.Take("state") ?? table.Take("count") ?? table.Take("time_from")) is { } stray)
        {
            throw table.Error(
                stray, $"a table of wear has one reading of one specimen in a row. Remove the column, or give --ignore {stray.Name}.");
        }

        table.WarnOfUnused();
        List<WearSpecimen> specimens = [];

        // A name that is typed once holds for the rows below it.
        string? name = null;
        foreach (IGrouping<string, int> rows in table.Rows.GroupBy(
            row => name = table.Table.Text(row, specimen) is { Length: > 0 } text ? text : name ?? throw table.Empty(row, specimen),
            StringComparer.OrdinalIgnoreCase))
        {
            double[] levels = table.Levels(rows.First());
            SortedDictionary<double, double> readings = [];
            foreach (int row in rows)
            {
                AddReading(table, row, wear, levels, readings);
            }

            specimens.Add(new WearSpecimen(rows.Key, [.. readings.Select(reading => (reading.Key, reading.Value))]) { Levels = levels });
        }

        return specimens;
    }

    private static void AddReading(LifeTable table, int row, Channel wear, double[] levels, SortedDictionary<double, double> readings)
    {
        double time = table.Amount(row, table.Time) ?? throw table.Empty(row, table.Time);
        double? depth = table.Amount(row, wear);
        if (!table.Levels(row).SequenceEqual(levels))
        {
            throw table.Table.Error(
                row, null, "the stress differs from this specimen's first row. Give each specimen its own name, and one level.");
        }

        if (depth is null)
        {
            table.Skip("rows with no reading");
        }
        else if (time == 0 && depth != 0)
        {
            throw table.Table.Error(row, wear, "the wear at time 0 is not 0. Give the change from new, not the size that was measured.");
        }
        else if (time > 0 && !readings.TryAdd(time, depth.Value))
        {
            throw table.Table.Error(row, table.Time, "this specimen has two readings at this time. Keep one, or their mean.");
        }
    }
}
