using System.Security.Cryptography;
using System.Text;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>The version, the study and every input's hash, with what was rejected, skipped or removed.</summary>
internal static class ProvenanceSection
{
    private const int MostTableRows = 40;
    private const int MostFaultRows = 30;
    private const int MostPageBytes = 4_900_000;
    private const int MostStudyLetters = 100_000;

    private static readonly PerResult<string> Digests = new(DigestOf);

    /// <summary>The SHA-256 of the inputs' hashes, sorted, one to a line. It stands for all of them, whatever their names.</summary>
    public static string Digest(RunResult result) => Digests.Of(result);

    public static void Add(Page page, RunResult result)
    {
        page.Section("Provenance").Paragraph(Markup.Of(
            $"Made by loadspec {result.ToolVersion} from {Markup.Code(result.Study.Name)}. Unrounded figures are in result.json."));
        Inputs(page, result);
        Faults(page, result);
        CleanUp(page, result);
        foreach ((string name, string text) in result.Study.Includes.Prepend(new(result.Study.Name, result.Study.Text)))
        {
            page.Subsection(name)
                .Listing(text.Length <= MostStudyLetters ? text.TrimEnd() : $"{text[..MostStudyLetters]}\n… (result.json has the rest)");
        }

        if (result.Logs.Count > MostTableRows)
        {
            HashList(page, result);
        }
    }

    private static string DigestOf(RunResult result)
    {
        using var digest = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (string hash in result.Logs.Select(log => log.Sha256).OfType<string>().Order(StringComparer.Ordinal))
        {
            digest.AppendData(Encoding.ASCII.GetBytes(hash + "\n"));
        }

        return Convert.ToHexStringLower(digest.GetHashAndReset());
    }

    private static void Inputs(Page page, RunResult result)
    {
        page.Subsection(Figures.Count(result.Logs.Count, "input"));
        if (result.Logs.Count <= MostTableRows)
        {
            page.Table(new Table<LogResult>(result.Logs)
                .Name("File and SHA-256", log =>
                    Markup.Of($"{log.Path}<br><code class=\"note\">{log.Sha256 ?? "could not be read"}</code>"))
                .Name("Status", log => log.Status == LogStatus.Rejected ? Markup.Bad("rejected")
                    : log.DuplicateOf is { } first ? $"a copy of {first}, counted once" : "counted")
                .Number("Flights", log => result.IsFromLogs ? log.Flights : null)
                .Number("Flight hours", log => result.IsFromLogs ? log.FlightHours : null, 3));
        }

        page.Note(Markup.Of($"""
            {(result.Logs.Count > MostTableRows ? "Their hashes are at the end of this report." : "")}
            The digest of all inputs, which is the SHA-256 of their sorted hashes, one to a line:<br>{Markup.Code(Digest(result))}
            """));
    }

    /// <summary>It comes last, and takes what room the rest has left.</summary>
    private static void HashList(Page page, RunResult result)
    {
        long bytes = page.Bytes;
        Markup[] lines = [.. result.Logs.Select(log => Markup.Of($"{log.Sha256 ?? "could not be read".PadRight(64)}  {log.Path}\n"))
            .TakeWhile(line => (bytes += line.Bytes) <= MostPageBytes)];
        string which = lines.Length == result.Logs.Count
            ? "each input"
            : $"the first {Figures.Count(lines.Length, "input")}; result.json has them all";
        page.Add(Markup.Of($"<details><summary>The SHA-256 of {which}. The list is printed only when it is open.</summary><pre>"));
        Array.ForEach(lines, line => page.Add(line));
        page.Add(Markup.Of($"</pre></details>\n"));
    }

    /// <summary>The top of the report groups these. Here they stand by log, where that says more.</summary>
    private static void Faults(Page page, RunResult result)
    {
        if (!Cautions.AreGrouped(result))
        {
            return;
        }

        AlikeMessages[] kinds = AlikeMessages.Of(LogMessage.Rejections(result).Concat(LogMessage.Warnings(result)), MostFaultRows);
        int all = kinds.Sum(kind => kind.Count);
        IEnumerable<LogMessage> kindsInTurn =
            kinds.SelectMany(kind => kind.First.Index()).OrderBy(one => one.Index).Select(one => one.Item);
        page.Subsection("Rejections and warnings, by log").Table(new Table<LogMessage>(kindsInTurn.Take(MostFaultRows))
            .Name("Log", message => Words.Shortened(message.Log, 200))
            .Text("Message", message => message.Rejected ? Markup.Of($"{Markup.Bad("Rejected:")} {message.Short}") : message.Short));
        if (all > MostFaultRows)
        {
            page.Note($"These are {MostFaultRows} of {Figures.Round(all)}, from each kind in turn. result.json has them all.");
        }
    }

    private static void CleanUp(Page page, RunResult result)
    {
        OrderedDictionary<string, ChannelSum> byKey = [];
        OrderedDictionary<string, long> skipped = [];
        foreach (LogResult log in result.Logs.Where(log => log is { Status: LogStatus.Ok, DuplicateOf: null }))
        {
            Tally(skipped, log.Skipped);
            foreach (ChannelAudit audit in log.Channels)
            {
                if (!byKey.TryGetValue(audit.Key, out ChannelSum? sum))
                {
                    sum = byKey[audit.Key] = new ChannelSum(audit.Key);
                }

                sum.Add(audit);
            }
        }

        if (byKey.Count > 0)
        {
            page.Subsection("Samples read and removed").Table(new Table<ChannelSum>(byKey.Values)
                .Name("In the study", channel => channel.Key)
                .Name("Channel", channel => string.Join(", ", channel.Names))
                .Number("Samples", channel => channel.Samples, 12)
                .Number("Kept", channel => channel.Kept, 12)
                .Text("Removed, by rule", channel => channel.Removed.Count > 0 ? Listed(channel.Removed) : "none"));
        }

        foreach (ChannelSum channel in byKey.Values.Where(channel => channel.BeyondCalibration > 0))
        {
            page.Note($"{channel.Key}: {Figures.Count(channel.BeyondCalibration, "sample")} lay beyond the calibration table.");
        }

        if (skipped.Count > 0)
        {
            page.Note($"Skipped or repaired in reading: {Listed(skipped)}.");
        }
    }

    private static void Tally(OrderedDictionary<string, long> sums, IReadOnlyDictionary<string, long> counts)
    {
        foreach ((string kind, long count) in counts.Where(count => count.Value > 0))
        {
            sums[kind] = sums.GetValueOrDefault(kind) + count;
        }
    }

    private static string Listed(OrderedDictionary<string, long> sums) =>
        string.Join("; ", sums.Select(sum => $"{sum.Key}: {Figures.Round(sum.Value, 12)}"));

    /// <summary>One channel's audits, over all logs.</summary>
    private sealed class ChannelSum(string key)
    {
        private const int MostNames = 5;

        public string Key => key;

        public List<string> Names { get; } = [];

        public long Samples { get; private set; }

        public long Kept { get; private set; }

        public long BeyondCalibration { get; private set; }

        public OrderedDictionary<string, long> Removed { get; } = [];

        public void Add(ChannelAudit audit)
        {
            if (Names.Count < MostNames && !Names.Contains(audit.Channel))
            {
                Names.Add(audit.Channel);
            }

            Samples += audit.Samples;
            Kept += audit.Kept;
            BeyondCalibration += audit.BeyondCalibration ?? 0;
            Tally(Removed, audit.Removed);
        }
    }
}
