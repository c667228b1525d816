using LoadSpec.Phases;
using LoadSpec.Studies.Inspection;

namespace LoadSpec.Cli.Printing;

/// <summary>The long list comes first, so that what matters is left on the screen.</summary>
internal static class InspectionPrinter
{
    private const int LongestExample = 20;

    public static void Print(Terminal terminal, LogInspection log)
    {
        terminal.Table(["channel", "unit", "remarks", "samples", "Hz", "min", "max"], log.Channels.Select(Row), textColumns: 3);
        terminal.Line($"{log.Format}, {Figures.Count(log.Channels.Count, "channel")}, "
            + $"{(log.DurationS is { } seconds ? $"{Figures.Round(seconds)} s" : "no time")}");
        List(terminal, "Skipped or repaired in reading", log.Skipped.Select(kind => $"{kind.Key}: {Figures.Round(kind.Value)}"));
        List(terminal, "Channels used", log.Channels.Where(c => c.Key is not null).OrderBy(c => c.Key, StringComparer.Ordinal)
            .Select(c => $"{c.Key}: {c.Name}"));
        if (log.DurationS is not null)
        {
            terminal.Line();
            FlightsPrinter.Print(terminal, new Timeline { Flights = log.Flights });
        }

        List(terminal, "Notes", log.Notes);
        List(terminal, "Suspicions", log.Suspicions.Select(suspicion => suspicion.Message).DefaultIfEmpty("None in the channels used.")
            .Where(_ => log.DurationS is not null));
    }

    private static string[] Row(InspectedChannel channel)
    {
        IEnumerable<string> examples = channel.TextExamples.Take(3)
            .Select(text => text.Length > LongestExample ? $"{text[..LongestExample]}…" : text);
        string? text = channel.TextCells > 0 ? $"{Figures.Count(channel.TextCells, "text cell")}: {string.Join(", ", examples)}" : null;
        return
        [
            channel.Name,
            channel.Unit ?? "",
            string.Join("; ", new[] { channel.Description, text }.Where(remark => !string.IsNullOrEmpty(remark))),
            channel is { Samples: 0, Key: "channels.time" or "channels.date" } ? "" : Figures.Round(channel.Samples, 9),
            Figure(channel.RateHz, 3),
            Figure(channel.Min, 4),
            Figure(channel.Max, 4),
        ];
    }

    private static string Figure(double? value, int digits) => value is { } known ? Figures.Round(known, digits) : "";

    private static void List(Terminal terminal, string heading, IEnumerable<string> items)
    {
        foreach ((int index, string item) in items.Index())
        {
            terminal.Line($"{(index == 0 ? $"\n{heading}:\n" : "")}- {item}");
        }
    }
}
