using System.Globalization;
using LoadSpec.Rainflow;
using LoadSpec.Studies;

namespace LoadSpec.Cli.Printing;

/// <summary>Prints a count. Scripts call it once a file, so it loads neither the JSON serializer nor the table library.</summary>
internal static class CyclesPrinter
{
    private const int RangesShown = 20;

    public static void PrintJson(Terminal terminal, ColumnCount count)
    {
        var text = new System.Text.StringBuilder("{\n  \"samples\": ").Append(count.Samples).Append(",\n  \"skipped\": {");
        string comma = "";
        foreach (KeyValuePair<string, long> skipped in count.Skipped)
        {
            text.Append(comma).Append('"').Append(System.Text.Json.JsonEncodedText.Encode(skipped.Key).Value)
                .Append("\": ").Append(skipped.Value);
            comma = ", ";
        }

        text.Append("},\n  \"cycles\": [");
        for (int i = 0; i < count.Cycles.Count; i++)
        {
            Cycle cycle = count.Cycles[i];
            text.Append(i == 0 ? "\n" : ",\n")
                .Append("    { \"range\": ").Append(Exact(cycle.Range))
                .Append(", \"mean\": ").Append(Exact(cycle.Mean))
                .Append(", \"count\": ").Append(Exact(cycle.Count))
                .Append(", \"start\": ").Append(cycle.Start)
                .Append(", \"end\": ").Append(cycle.End).Append(" }");
            if (text.Length > 1 << 15)
            {
                terminal.Out.Write(text);
                text.Clear();
            }
        }

        terminal.Out.WriteLine(text.Append("\n  ]\n}"));
    }

    public static void Print(Terminal terminal, ColumnCount count)
    {
        double[] ranges = new double[count.Cycles.Count], counts = new double[ranges.Length];
        double total = 0;
        for (int i = 0; i < ranges.Length; i++)
        {
            ranges[i] = count.Cycles[i].Range;
            total += counts[i] = count.Cycles[i].Count;
        }

        Array.Sort(ranges, counts);
        terminal.Line($"{count.Column}: {Figures.Round(total, 15)} cycles in {Figures.Count(count.Samples, "sample")}");
        terminal.Line("range".PadLeft(14) + "cycles".PadLeft(12));
        int next = ranges.Length - 1;
        for (int shown = 0; next >= 0 && shown < RangesShown; shown++)
        {
            string range = Figures.Round(ranges[next], 7);
            double cycles = 0;
            while (next >= 0 && Figures.Round(ranges[next], 7) == range)
            {
                cycles += counts[next--];
            }

            total -= cycles;
            terminal.Line(range.PadLeft(14) + Figures.Round(cycles, 15).PadLeft(12));
        }

        if (next >= 0)
        {
            terminal.Line("smaller".PadLeft(14) + Figures.Round(total, 15).PadLeft(12) + "   (--json lists every cycle)");
        }

        foreach (KeyValuePair<string, long> skipped in count.Skipped)
        {
            terminal.Line($"Passed over or repaired: {skipped.Key}, {skipped.Value}");
        }
    }

    private static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);
}
