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

    /// <summary>The SHA-256 of the inputs' hashes, sorted, one to a line. It stands for all of them, whatever their names.</summary>
    public static string Digest(RunResult result) => Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(
        string.Concat(result.Logs.Select(log => log.Sha256).OfType<string>().Order(StringComparer.Ordinal).Select(hash => hash + "\n")))));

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
        page.Add(Markup.Of(
            $"<details><summary>The SHA-256 of {which}. The list is printed only when it is open.</summary>"
            + $"<pre>{lines}</pre></details>\n"));
    }

    /// <summary>The top of the report groups these. Here they stand by log, where that says more.</summary>
    private static void Faults(Page page, RunResult result)
    {
        if (!Cautions.AreGrouped(result))
        {
            return;
        }

        LogMessage[] all = [.. LogMessage.Rejections(result), .. LogMessage.Warnings(result)];
        IEnumerable<LogMessage> kindsInTurn =
            all.GroupBy(message => message.Kind).SelectMany(kind => kind.Index()).OrderBy(one => one.Index).Select(one => one.Item);
        page.Subsection("Rejections and warnings, by log").Table(new Table<LogMessage>(kindsInTurn.Take(MostFaultRows))
            .Name("Log", message => Words.Shortened(message.Log, 200))
            .Text("Message", message => message.Rejected ? Markup.Of($"{Markup.Bad("Rejected:")} {message.Short}") : message.Short));
        if (all.Length > MostFaultRows)
        {
            page.Note($"These are {MostFaultRows} of {Figures.Round(all.Length)}, from each kind in turn. result.json has them all.");
        }
    }

    private static void CleanUp(Page page, RunResult result)
    {
        LogResult[] counted = [.. result.Logs.Where(log => log is { Status: LogStatus.Ok, DuplicateOf: null })];
        IGrouping<string, ChannelAudit>[] channels = [.. counted.SelectMany(log => log.Channels).GroupBy(audit => audit.Key)];
        if (channels.Length > 0)
        {
            page.Subsection("Samples read and removed").Table(new Table<IGrouping<string, ChannelAudit>>(channels)
                .Name("In the study", channel => channel.Key)
                .Name("Channel", channel => string.Join(", ", channel.Select(audit => audit.Channel).Distinct().Take(5)))
                .Number("Samples", channel => channel.Sum(audit => audit.Samples), 12)
                .Number("Kept", channel => channel.Sum(audit => audit.Kept), 12)
                .Text(
                    "Removed, by rule",
                    channel => Tally(channel.SelectMany(audit => audit.Removed)) is { Length: > 0 } removed ? removed : "none"));
        }

        foreach (IGrouping<string, ChannelAudit> channel in channels.Where(channel => channel.Any(audit => audit.BeyondCalibration > 0)))
        {
            long beyond = channel.Sum(audit => audit.BeyondCalibration ?? 0);
            page.Note($"{channel.Key}: {Figures.Count(beyond, "sample")} lay beyond the calibration table.");
        }

        if (Tally(counted.SelectMany(log => log.Skipped)) is { Length: > 0 } skipped)
        {
            page.Note($"Skipped or repaired in reading: {skipped}.");
        }
    }

    private static string Tally(IEnumerable<KeyValuePair<string, long>> counts) => string.Join("; ", counts.Where(count => count.Value > 0)
        .GroupBy(count => count.Key, count => count.Value).Select(kind => $"{kind.Key}: {Figures.Round(kind.Sum(), 12)}"));
}
