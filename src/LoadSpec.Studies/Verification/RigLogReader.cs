using LoadSpec.Logs;
using LoadSpec.Planning;
using LoadSpec.Signals;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Verification;

/// <summary>One counted log, with the doubts about its columns.</summary>
internal sealed record CountedRigLog(RigLog Log, RigCounter Counter, IReadOnlyList<string> Warnings);

/// <summary>Samples of a log's torque, numbered from 0, up to but without <paramref name="End"/>.</summary>
internal readonly record struct SampleRange(long Start, long End)
{
    public long Length => End - Start;
}

/// <summary>Feeds a rig's log to a counter.</summary>
internal sealed class RigLogReader(string path, string sha256, RigLogOptions options)
{
    public delegate void TorqueHandler(ReadOnlySpan<double> torquesNm);

    private delegate void BlockHandler(ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg);

    public string Path => path;

    /// <summary>Streams the torque alone, at least as far as sample <paramref name="end"/>.</summary>
    public void ReadTorque(long end, TorqueHandler handler)
    {
        using FlightLog log = Open();
        long samples = 0;
        try
        {
            Read(log, RigColumn.Torque(log, options), null, (torquesNm, _) =>
            {
                handler(torquesNm);
                samples += torquesNm.Length;
                new CancellationToken(samples >= end).ThrowIfCancellationRequested();
            });
        }
        catch (OperationCanceledException) when (samples >= end)
        {
            // A reader has no other way to stop early.
        }
    }

    /// <param name="target">What the rig is to deliver.</param>
    /// <param name="repeated">What to leave out, by rising start.</param>
    /// <param name="watcher">Sees all the torque on the way.</param>
    public CountedRigLog Count(RigTarget target, IReadOnlyList<SampleRange> repeated, TorqueHandler? watcher = null)
    {
        using FlightLog log = Open();
        (RigColumn torque, RigColumn? angle) = (RigColumn.Torque(log, options), RigColumn.Angle(log, options));
        var counter = new RigCounter(target, path);
        long samples = 0;
        ReadSummary read = Read(log, torque, angle, (torquesNm, anglesDeg) =>
        {
            watcher?.Invoke(torquesNm);
            int done = 0;
            foreach (SampleRange range in repeated)
            {
                int start = (int)Math.Clamp(range.Start - samples, done, torquesNm.Length);
                int end = (int)Math.Clamp(range.End - samples, start, torquesNm.Length);
                if (end > start)
                {
                    Add(counter, torquesNm, anglesDeg, done..start);
                    counter.Skip(end - start);
                    done = end;
                }
            }

            Add(counter, torquesNm, anglesDeg, done..);
            samples += torquesNm.Length;
        });
        if (samples == 0)
        {
            throw Empty(torque);
        }

        counter.Finish();
        var summary = new RigLog
        {
            Path = path,
            Sha256 = sha256,
            Column = torque.Channel.Name,
            Unit = torque.Unit,
            Samples = counter.Samples,
            Cycles = counter.Cycles,
            PeakTorqueNm = counter.PeakTorqueNm,
            Spikes = counter.Spikes,
            Skipped = read.Channels.Sum(channel => channel.Missing) is > 0 and long missing
                ? new Dictionary<string, long>(read.Skipped) { ["cells that are not a number (NaN)"] = missing }
                : read.Skipped,
            AngleColumn = angle?.Channel.Name,
            AngleUnit = angle?.Unit,
            NoiseNm = counter.NoiseNm,
            OverlapSamples = samples - counter.Samples,
        };
        return new CountedRigLog(summary, counter, [.. torque.Warnings, .. angle?.Warnings ?? []]);
    }

    private static ReadOnlySpan<double> Scaled(ReadOnlySpan<double> values, RigColumn column, ref double[] buffer)
    {
        buffer = buffer.Length < values.Length ? new double[values.Length] : buffer;
        for (int i = 0; i < values.Length; i++)
        {
            buffer[i] = values[i] * column.Factor;
        }

        return buffer.AsSpan(0, values.Length);
    }

    private FlightLog Open() => FlightLog.Open(path, options.Format with { Time = null, Date = null, RateHz = 1, ChecksRate = false });

    private LogException Empty(RigColumn column) =>
        new(path, $"column \"{column.Channel.Name}\"", "it holds no samples. Check the column, or leave this log out.");

    /// <summary>The two channels may have clocks of their own and come one after the other, so they are held until the log ends.</summary>
    private ReadSummary Read(FlightLog log, RigColumn torque, RigColumn? angle, BlockHandler handler)
    {
        double[] scaled = [];
        if (angle is null)
        {
            return log.Read([new ChannelRequest(torque.Channel)], (_, _, values) => handler(Scaled(values, torque, ref scaled), []));
        }

        using SeriesStore store = LoadedLog.NewStore();
        RigColumn[] columns = [torque, angle];
        Series[] series = [new(store), new(store)];
        ReadSummary read = log.Read(
            [.. columns.Select(column => new ChannelRequest(column.Channel))],
            (i, timesS, values) => series[i].Append(timesS, Scaled(values, columns[i], ref scaled)));
        SeriesCursor cursor = series[1].Count > 0 ? new(series[1]) : throw Empty(angle);
        double[] anglesDeg = new double[Series.BlockLength];
        foreach (SampleBlock block in series[0])
        {
            cursor.Interpolate(block.TimesS, anglesDeg);
            handler(block.Values, anglesDeg.AsSpan(0, block.Length));
        }

        return read;
    }

    private void Add(RigCounter counter, ReadOnlySpan<double> torquesNm, ReadOnlySpan<double> anglesDeg, Range range)
    {
        try
        {
            counter.Add(torquesNm[range], anglesDeg.IsEmpty ? [] : anglesDeg[range]);
        }
        catch (LoadSpecException fault)
        {
            throw new LogException(path, $"sample {Figures.Exact(counter.PeakSample)}", fault.Message);
        }
        catch (ArgumentException fault)
        {
            throw new LogException(path, null, "an angle is too large to hold. Empty the cells that hold a fill value.", fault);
        }
    }
}
