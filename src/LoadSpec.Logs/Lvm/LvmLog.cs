using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Tables;
using LoadSpec.Logs.Text;

namespace LoadSpec.Logs.Lvm;

/// <summary>A LabVIEW measurement file (NI, "Specification for the LabVIEW Measurement File"). Each column is a channel.</summary>
internal sealed class LvmLog : FormatReader
{
    private const int MostCellsInBlock = 1 << 18;

    private readonly TextGrid _grid;
    private readonly LogOptions _options;
    private readonly string[] _names, _units;
    private readonly SteadyClock? _stated;
    private readonly Channel? _time;
    private readonly LvmAxis?[] _axes;

    public LvmLog(LogSource source, ReadOnlySpan<byte> head, LogOptions options)
        : base(source.Name)
    {
        _options = options;
        _grid = new TextGrid(source, options with { Separator = options.Separator ?? Separator(head) });
        using var rows = new LvmRows(_grid, []);
        if (!rows.Next() || rows[LvmRows.Names].Length < 2)
        {
            throw new LogException(Name, null, "this LVM file has no rows of data. It may be cut off: copy it again.");
        }

        (_names, _units) = (rows[LvmRows.Names], rows[LvmRows.Units]);
        Channels = [.. Headings.ToChannels(_names[^1] == "Comment" ? _names[..^1] : _names).Select(named => Describe(named, rows))];
        _stated = options.Time is null ? SteadyClock.Stated(Name, options) : null;
        _axes = [.. Channels.Select(channel => OwnAxis(channel, rows))];
        if (options.Time is not null || Array.TrueForAll(_axes, axis => axis is null))
        {
            Channel[] choice = [.. Channels.Where(channel => options.Time is not null || !channel.IsClock)];
            _time = TimeColumn.Find(Name, choice, options with { RateHz = null }) is { IsClock: false } time ? time : null;
        }

        if (_time is not null)
        {
            Array.Fill(_axes, new LvmAxis(_time.Index, _time));
        }
    }

    public override string Format => "LVM";

    public override IReadOnlyList<Channel> Channels { get; }

    public override bool HasOwnClock => false;

    public override IReadOnlyList<Channel> TimeChannels => _stated is null && _axes[0]?.Written is { } time ? [time] : [];

    public static bool Matches(ReadOnlySpan<byte> head) => Cells.Trim(head).StartsWith("LabVIEW Measurement"u8);

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using var sink = new SampleSink(Name, requests, handler);
        using var rows = new LvmRows(_grid, sink.Skipped);
        if (_stated is { } stated && _options.ChecksRate)
        {
            CheckRate(requests, stated.RateHz);
        }

        // With a stated rate, all share one run of times.
        bool more = rows.Next();
        LvmAxis[] axes = _stated is null ? [.. requests.Select(request => AxisOf(request.Channel)).Distinct()] : [];
        int[] axisOf = [.. requests.Select(request => _stated is null ? Array.IndexOf(axes, AxisOf(request.Channel)) : 0)];
        LvmTimes[] times = Array.ConvertAll(axes, axis => Begin(rows, axis, sink.Skipped));
        Clock.Align([.. times.Select(one => one.Clock)]);

        int blockRows = Math.Clamp(MostCellsInBlock / (requests.Count + 1), 1, SampleSink.BlockLength);
        double[][] timesS = Blocks(Math.Max(1, axes.Length)), values = Blocks(requests.Count);
        long row = 0;
        while (more)
        {
            int count = 0;
            for (; more && count < blockRows; count++, more = rows.Next())
            {
                RefuseOtherChannels(rows);
                for (int axis = 0; axis < timesS.Length; axis++)
                {
                    timesS[axis][count] = axis < times.Length ? times[axis].Next() : _stated?.At(row + count) ?? 0;
                }

                for (int request = 0; request < values.Length; request++)
                {
                    values[request][count] = Value(rows, request, sink);
                }
            }

            for (int request = 0; request < values.Length; request++)
            {
                sink.Send(request, timesS[axisOf[request]].AsSpan(0, count), values[request].AsSpan(0, count), row);
            }

            row += count;
        }

        Array.ForEach(times, one => one.Clock.Finish());
        return sink.Finish(_stated?.At(row - 1) ?? times.Max(one => (double?)one.Clock.NowS) ?? 0);

        double[][] Blocks(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[blockRows])];
    }

    public override void Dispose() => _grid.Dispose();

    /// <summary>The character after the tag is the separator itself.</summary>
    private static char Separator(ReadOnlySpan<byte> head)
    {
        ReadOnlySpan<byte> tag = "\nSeparator"u8;
        if (head.IndexOf(tag) is >= 0 and int at && head[(at + tag.Length)..] is [>= (byte)'\t' and <= (byte)'~' and var separator, ..])
        {
            return (char)separator;
        }

        return Cells.Trim(head).StartsWith("LabVIEW Measurement,"u8) ? ',' : '\t';
    }

    private static double Value(LvmRows rows, int request, SampleSink sink)
    {
        ChannelRequest asked = sink.Requests[request];
        ReadOnlySpan<byte> cell = Cells.Trim(rows.Rows[asked.Channel.Index]);
        if (cell.IsEmpty)
        {
            return SampleSink.Absent;
        }

        if (asked.Missing.Count > 0 && asked.Missing.Contains(Cells.Decode(cell), StringComparer.OrdinalIgnoreCase))
        {
            return double.NaN;
        }

        if (LvmRows.TryParse(cell, out double value))
        {
            return value;
        }

        if (Cells.IsNaN(cell))
        {
            return double.NaN;
        }

        string fix = $"Correct it or, if it means \"not sampled\", add missing = [{Cells.Quote(cell)}] to this channel in the study.";
        sink.PassOver(
            asked.Lenient ? request : throw rows.Refusal(asked.Channel, $"{Cells.Quote(cell)} is not a number. {fix}"), Cells.Decode(cell));
        return SampleSink.Absent;
    }

    private Channel Describe(Channel named, LvmRows rows)
    {
        bool isAxis = _names[named.Index] == LvmRows.Names;
        string unit = isAxis ? rows.Text(LvmRows.TimeUnit, named.Index + 1) : rows.Text(LvmRows.Units, named.Index);
        return new Channel(named.Index, named.Name) { Heading = named.Heading, Unit = Headings.Unit(unit) ?? named.Unit, IsClock = isAxis };
    }

    /// <summary>Null where the file gives the channel no times.</summary>
    private LvmAxis? OwnAxis(Channel channel, LvmRows rows)
    {
        int column = channel.IsClock ? channel.Index + 1 : channel.Index;
        int written = Array.LastIndexOf(_names, LvmRows.Names, channel.Index);
        if (rows.Text(LvmRows.Dimension, column) is not ("" or "Time"))
        {
            return null;
        }

        // A shared X column holds the times of the first channel only. A step of 1 is what LabVIEW gives data that has none.
        double? step = rows.Number(LvmRows.Step, column);
        bool hasStep = step > 0 && (step != 1 || rows.Number(LvmRows.Samples, column) > 1);
        bool fitsColumn = !hasStep || step == rows.Number(LvmRows.Step, written + 1);
        if (rows.Text(LvmRows.Layout, 1) != "No" && fitsColumn)
        {
            return new LvmAxis(written + 1, Channels[written]);
        }

        return hasStep ? new LvmAxis(column, null) : null;
    }

    private LvmAxis AxisOf(Channel channel) => _axes[channel.Index] ?? throw new LogException(
        Name,
        $"column \"{channel.Name}\"",
        "the file gives it no times. Name a column of them with channels.time in the study, or give channels.rate_hz.");

    private LvmTimes Begin(LvmRows rows, LvmAxis axis, Dictionary<string, long> counts)
    {
        string? ownUnit = _time is null ? Headings.Unit(rows.Text(LvmRows.TimeUnit, axis.Described)) ?? "s" : _time.Unit;
        var source = new TimeSource(Name, position => _grid.Place(rows.Rows.LineAt(position), axis.Written))
        {
            Name = axis.Written?.Name,
            Unit = _options.TimeUnit ?? ownUnit,
        };
        return new LvmTimes(rows, axis, source, counts);
    }

    private void CheckRate(IReadOnlyList<ChannelRequest> requests, double rateHz)
    {
        foreach (LvmAxis axis in requests.Select(request => _axes[request.Channel.Index]).OfType<LvmAxis>().Distinct())
        {
            using var rows = new LvmRows(_grid, []);
            var check = new RateCheck(Name, axis.Written ?? Channels[axis.Described], rateHz);
            LvmTimes? times = null;
            while (NextTime(rows, axis, ref times) is { } timeS)
            {
                check.Add([timeS], times!.Clock);
            }

            check.Finish();
        }
    }

    /// <summary>Null at the end, or where the times cannot be read, and so contradict no rate.</summary>
    private double? NextTime(LvmRows rows, LvmAxis axis, ref LvmTimes? times)
    {
        try
        {
            return rows.Next() ? (times ??= Begin(rows, axis, [])).Next() : null;
        }
        catch (LogException)
        {
            return null;
        }
    }

    private void RefuseOtherChannels(LvmRows rows)
    {
        if (rows.StartsSegment && !(rows[LvmRows.Names].SequenceEqual(_names) && rows[LvmRows.Units].SequenceEqual(_units)))
        {
            throw rows.Refusal(null, "this segment has other channels or units than the first. Save each as a file of its own.");
        }
    }
}
