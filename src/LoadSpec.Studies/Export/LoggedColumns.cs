using LoadSpec.Logs;
using LoadSpec.Signals;

namespace LoadSpec.Studies.Export;

/// <summary>Channels as the log holds them, with their words.</summary>
internal static class LoggedColumns
{
    /// <summary>A reader gives numbers, and at least five new words a pass. A discrete has few; free text has no end of them.</summary>
    private const int MostPasses = 8;

    /// <param name="log">The open log.</param>
    /// <param name="channels">Those to read.</param>
    /// <param name="store">Holds the samples.</param>
    /// <param name="warnings">Takes what was left out.</param>
    /// <param name="skipped">What the reader skipped or repaired.</param>
    public static LogColumn[] Read(
        FlightLog log, Channel[] channels, SeriesStore store, List<string> warnings, out IReadOnlyDictionary<string, long> skipped)
    {
        Reading[] numbers = [.. channels.Select(channel => new Reading(channel, [], new Series(store)))];
        skipped = Pass(log, numbers).Skipped;
        Reading[] worded = [.. numbers];
        for (int pass = 0; pass < MostPasses; pass++)
        {
            int[] open = [.. Enumerable.Range(0, worded.Length).Where(i => worded[i].Tally.Examples.Except(worded[i].Words).Any())];
            if (open.Length == 0)
            {
                break;
            }

            foreach (int i in open)
            {
                worded[i] = new Reading(channels[i], [.. worded[i].Words.Union(worded[i].Tally.Examples)], new Series(store));
            }

            Pass(log, [.. open.Select(i => worded[i])]);
        }

        Reading[] whole = [.. worded.Zip(numbers, (withWords, without) => withWords.Tally.Text == 0 ? withWords : without)];
        warnings.AddRange(whole.Where(read => read.Tally.Text > 0).Select(LeftOut));
        return [.. whole.Where(read => !read.IsMostlyText)
            .Select(read => new LogColumn(read.Channel.Name, read.Channel.Unit, read.Samples, read.Words))];
    }

    private static string LeftOut(Reading read) =>
        $"\"{read.Channel.Name}\" has {Figures.Count(read.Tally.Text, "cell")} such as \"{read.Tally.Examples[0]}\". "
        + $"Only numbers and a few dozen different words are exported, "
        + $"so {(read.IsMostlyText ? "the channel is" : "its text is")} left out.";

    private static ReadSummary Pass(FlightLog log, Reading[] readings)
    {
        ReadSummary summary = log.Read(
            [.. readings.Select(reading => reading.Request())], (i, timesS, values) => readings[i].Samples.Append(timesS, values));
        foreach ((Reading reading, ChannelTally tally) in readings.Zip(summary.Channels))
        {
            reading.Tally = tally;
        }

        return summary;
    }

    private sealed record Reading(Channel Channel, string[] Words, Series Samples)
    {
        public ChannelTally Tally { get; set; } = new();

        /// <summary>Then what was read as a number is likely a code, such as the checksum "85E8".</summary>
        public bool IsMostlyText => Tally.Text > Samples.Count;

        public ChannelRequest Request()
        {
            Dictionary<string, double> numbers = Channel.States?.ToDictionary() ?? [];
            foreach ((int index, string word) in Words.Index())
            {
                numbers.TryAdd(word, LogColumn.CodeOf(index));
            }

            return new ChannelRequest(Channel) { Lenient = true, Words = Words.Length > 0 ? numbers : null };
        }
    }
}
