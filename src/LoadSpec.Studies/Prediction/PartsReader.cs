using LoadSpec.Logs;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class PartsReader
{
    public static PartsPrediction Read(TomlSection section, SystemTables tables, ItemLedger items, List<string> warnings)
    {
        double safetyFactor = section.Allow("table", "safety_factor").Within("safety_factor", 1, 1000) ?? 1;
        PartsPrediction parts = PartsPrediction.Of(
            tables.Read(section, "table", "the file of parts and their failure rates", columns => Rows(columns, items, safetyFactor)),
            safetyFactor);
        if (parts.Items is [var largest, _, _, _, ..] && Math.Abs(largest.Share - 0.5) < 1e-3)
        {
            warnings.Add(
                $"The rate of \"{largest.Part}\" is the sum of all the other parts'. If it is their total, they count twice: remove it.");
        }

        return parts;
    }

    private static List<(string, double, double)> Rows(NamedColumns columns, ItemLedger items, double safetyFactor)
    {
        Channel part = columns.Required("part", "name");
        Channel? quantity = columns.Optional("quantity", "qty", "count");
        var rates = new RateColumns(columns);
        if (!rates.Any)
        {
            throw new LogException(
                columns.Table.Name, null, $"no column gives a failure rate in a known unit. Head it {RateColumns.Headings}.");
        }

        List<(string, double, double)> rows = [];
        foreach (int row in columns.Rows)
        {
            string name = columns.Text(row, part) ?? throw columns.Empty(row, part);
            double count = quantity is null ? 1 : columns.Number(row, quantity, 0, 1e9, whole: true) ?? throw columns.Empty(row, quantity);
            double rate = rates.PerMillionH(row) ?? throw columns.Table.Error(row, null, $"\"{name}\" has no failure rate. Fill it in.");
            items.AddPart(name, safetyFactor * count * rate, problem => columns.Table.Error(row, part, problem));
            rows.Add((name, count, rate));
        }

        return rows;
    }
}
