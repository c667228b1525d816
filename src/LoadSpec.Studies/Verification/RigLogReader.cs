using LoadSpec.Logs;
using LoadSpec.Planning;

namespace LoadSpec.Studies.Verification;

/// <summary>One counted log. The overruled unit is the log's own, where the user gave another.</summary>
internal sealed record CountedRigLog(RigLog Log, RigCounter Counter, string? OverruledUnit);

/// <summary>Feeds a rig's log to a counter.</summary>
internal static class RigLogReader
{
    public static CountedRigLog Read(string path, string? sha256, RigTarget target, RigLogOptions options)
    {
        using var log = FlightLog.Open(path, options.Format with { Time = null, Date = null, RateHz = 1 });
        var column = TorqueColumn.Of(log, options);
        var counter = new RigCounter(target, path);
        ReadSummary read = log.Read([new ChannelRequest(column.Channel)], (_, _, values) => Add(counter, values, column.ToNm));
        if (counter.Samples == 0)
        {
            throw new LogException(
                path, $"column \"{column.Channel.Name}\"", "it holds no samples. Check the column, or leave this log out.");
        }

        counter.Finish();
        var summary = new RigLog
        {
            Path = path,
            Sha256 = sha256,
            Column = column.Channel.Name,
            Unit = column.Unit,
            Samples = counter.Samples,
            Cycles = counter.Cycles,
            PeakTorqueNm = counter.PeakTorqueNm,
            Spikes = counter.Spikes,
            Skipped = read.Channels[0].Missing is > 0 and long missing
                ? new Dictionary<string, long>(read.Skipped) { ["cells that are not a number (NaN)"] = missing }
                : read.Skipped,
        };
        return new CountedRigLog(summary, counter, column.Overruled);
    }

    private static void Add(RigCounter counter, ReadOnlySpan<double> torques, double toNm)
    {
        try
        {
            counter.Add(torques, toNm);
        }
        catch (LoadSpecException fault)
        {
            throw new LogException(counter.Log, $"sample {Figures.Exact(counter.PeakSample)}", fault.Message);
        }
    }
}
