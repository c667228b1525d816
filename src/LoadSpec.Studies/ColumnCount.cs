using System.Globalization;
using LoadSpec.Logs;
using LoadSpec.Rainflow;

namespace LoadSpec.Studies;

/// <summary>The rainflow cycles of one column of a file, in the column's own unit.</summary>
public sealed class ColumnCount
{
    private ColumnCount()
    {
    }

    public string Column { get; private init; } = "";

    public long Samples { get; private init; }

    /// <summary>
    /// By start, then end. In a table, indices count its rows from 0, sampled or not; in other formats, the channel's samples.
    /// </summary>
    public IReadOnlyList<Cycle> Cycles { get; private init; } = [];

    /// <summary>What the reader skipped or repaired, and how often.</summary>
    public IReadOnlyDictionary<string, long> Skipped { get; private init; } = new Dictionary<string, long>();

    /// <param name="path">A log of any format, or a bare list of numbers.</param>
    /// <param name="column">Its name or its position from 1. It may be left out where there is one column, or one beside the time.</param>
    /// <param name="residue">What becomes of the ranges that are open at the end.</param>
    /// <param name="gate">Cycles with a range below this are dropped.</param>
    /// <param name="options">What the file does not say of itself. Time is not used.</param>
    /// <exception cref="LoadSpecException">The file or the column cannot be read.</exception>
    public static ColumnCount Of(
        string path, string? column = null, Residue residue = Residue.Half, double gate = 0, LogOptions? options = null) =>
        Skipping([], path, column, residue, gate, options);

    /// <summary>As <see cref="Of"/>, where each word or number in <paramref name="missing"/> means "not sampled".</summary>
    public static ColumnCount Skipping(
        IReadOnlyList<string> missing, string path, string? column = null, Residue residue = Residue.Half, double gate = 0,
        LogOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(missing);
        double[] fills = [.. missing.SelectMany(FillValues)];
        using var log = FlightLog.Open(path, (options ?? new LogOptions()) with { Time = null, Date = null, RateHz = 1 });
        Channel channel = Choose(log, column);
        var values = new List<double>();
        long samples = 0, filled = 0;
        ReadSummary read = log.Read([new ChannelRequest(channel) { Missing = missing }], (_, rows, block) =>
        {
            samples += block.Length;
            for (int i = 0; i < block.Length; i++)
            {
                while (!log.HasOwnClock && values.Count < rows[i])
                {
                    values.Add(double.NaN);
                }

                bool isFill = fills.AsSpan().Contains(block[i]);
                filled += isFill ? 1 : 0;
                values.Add(isFill ? double.NaN : block[i]);
            }
        });

        Dictionary<string, long> skipped = new(read.Skipped);
        if (read.Channels[0].Missing + filled is > 0 and long unsampled)
        {
            skipped[missing.Count == 0 ? "cells that are not a number (NaN)" : "cells that are missing or not a number (NaN)"] = unsampled;
        }

        IReadOnlyList<Cycle> cycles = RainflowCounter.Count(
            System.Runtime.InteropServices.CollectionsMarshal.AsSpan(values), residue, gate);
        return new ColumnCount { Column = channel.Name, Samples = samples - filled, Cycles = cycles, Skipped = skipped };
    }

    /// <summary>-999 is also "-999.0", and the nearest value in a channel of single precision.</summary>
    private static double[] FillValues(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double fill) ? [fill, (float)fill] : [];

    private static Channel Choose(FlightLog log, string? name)
    {
        if (name is not null)
        {
            return ChannelLookup.ByNameOrPosition(log, name);
        }

        return log.Channels.Count == 1 ? log.Channels[0] : BesideTime(log);
    }

    private static Channel BesideTime(FlightLog log)
    {
        Channel[] others = ChannelLookup.BesideTime(log);
        return others is [var only] ? only : throw new StudyException(
            $"{log.Name}: it has {Figures.Count(log.Channels.Count, "column")}. "
            + $"Choose one with --column, such as {Spelling.Quoted(others.Take(8).Select(c => c.Name))}.");
    }
}
