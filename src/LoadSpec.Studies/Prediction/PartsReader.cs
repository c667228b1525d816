using LoadSpec.Logs;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Tables;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

internal static class PartsReader
{
    public static void Read(TomlSection section, SystemTables tables, SystemModel model)
    {
        double safetyFactor = section.Allow("table", "safety_factor").Number("safety_factor") ?? 1;
        model.AddParts(
            tables.Read(section, "table", "the file of parts and their failure rates", columns => Rows(columns, tables)), safetyFactor);
    }

    private static List<Part> Rows(NamedColumns columns, SystemTables tables)
    {
        Channel part = columns.Required("part", "name");
        tables.SetSource("parts", columns.Table, part);
        Channel? quantity = columns.Optional("quantity", "qty", "count");
        double unitsPerCount = quantity is null ? 1 : columns.UnitsPerCount(quantity);
        var rates = new RateColumns(columns);
        if (!rates.Any)
        {
            throw new LogException(
                columns.Table.Name, null, $"no column gives a failure rate in a known unit. Head it {RateColumns.Headings}.");
        }

        List<Part> rows = [];
        foreach (int row in columns.Rows)
        {
            string name = columns.Text(row, part) ?? throw columns.Empty(row, part);
            double count = quantity is null
                ? 1
                : columns.Number(row, quantity, 0, 1e9, whole: true, unitsPerCount) ?? throw columns.Empty(row, quantity);
            double rate = rates.PerMillionH(row) ?? throw columns.Table.Error(row, null, $"\"{name}\" has no failure rate. Fill it in.");
            rows.Add(new Part(name, count, rate));
        }

        return rows;
    }
}
