using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;

namespace LoadSpec.Logs.Columns;

/// <summary>Hands a column of times, and the dates beside it, to a <see cref="Clocks.Clock"/>, a row group at a time.</summary>
internal sealed class ColumnTimes(string file, ColumnReader time, ColumnReader? date, string? statedUnit, Dictionary<string, long> counts)
{
    /// <summary>Null until the first time, which shows of what kind a column of strings is.</summary>
    public Clock? Clock { get; private set; }

    /// <summary>Fills <paramref name="timesS"/>, and may overwrite <paramref name="spare"/>.</summary>
    public void Read(Memory<double> timesS, Memory<double> spare, long firstRow)
    {
        time.Read(timesS, firstRow);
        if (date is not null)
        {
            date.Read(spare, firstRow);
            AddDates(date, spare.Span, timesS.Span);
        }

        if (Clock is null && !HasNumber(timesS.Span))
        {
            counts.Count(Clock.Untimed, timesS.Length);
            return;
        }

        Clock ??= new Clock(Describe(), counts);
        Clock.Convert(timesS.Span, firstRow);
    }

    private static bool HasNumber(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
            {
                return true;
            }
        }

        return false;
    }

    private TimeSource Describe() => new(file, row => SampleSink.Place(row, time.Channel))
    {
        Name = time.Channel.Name,
        Unit = statedUnit ?? time.Channel.Unit,
        Origin = time.Offset + (date?.Offset ?? 0),
        Kind = time.Kind switch
        {
            ColumnKind.Timestamp or ColumnKind.Date => TimeKind.Instant,
            ColumnKind.TimeOfDay => TimeKind.TimeOfDay,
            _ => TimeKind.Number,
        },
    };

    private void AddDates(ColumnReader dates, ReadOnlySpan<double> datesS, Span<double> timesS)
    {
        if (dates.Kind is not (ColumnKind.Date or ColumnKind.Timestamp) || time.Kind != ColumnKind.TimeOfDay)
        {
            throw new LogException(
                file,
                null,
                $"\"{dates.Channel.Name}\" and \"{time.Channel.Name}\" are not a date and a time of day. "
                + "Name two that are, or leave out channels.date.");
        }

        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] += datesS[i];
        }
    }
}
