using CsvHelper;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Text;

/// <summary>Plain CSV: a line of names, then numbers.</summary>
internal sealed class TextLog(LogSource source, LogOptions options, Channel[] channels, Channel? time) : FlightLog(source.Name)
{
    public override string Format => "CSV";

    public override IReadOnlyList<Channel> Channels => channels;

    public override bool HasOwnClock => false;

    internal override IReadOnlyList<Channel> TimeChannels => time is null ? [] : [time];

    public static FlightLog Open(LogSource source, LogOptions options)
    {
        using var csv = CsvReader.Create(source.OpenForward());
        Channel[] channels = Headings.ToChannels([.. csv.Headers]);
        return channels.Length == 0
            ? throw new LogException(source.Name, null, "the file is empty.")
            : new TextLog(source, options, channels, TimeColumn.Find(source.Name, channels, options));
    }

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        if (time is null && options.RateHz is null)
        {
            throw TimeColumn.Missing(Name, channels);
        }

        using var csv = CsvReader.Create(source.OpenForward());
        double first = 0, now = 0;
        for (long row = 0; csv.Read(); row++)
        {
            now = time is null ? row / options.RateHz!.Value : csv.Parse<double>(time.Index);
            first = row == 0 ? now : first;
            for (int i = 0; i < requests.Count; i++)
            {
                int column = requests[i].Channel.Index;
                if (!csv.IsEmpty(column) && csv.Parse<double>(column) is double value && double.IsFinite(value))
                {
                    handler(i, [now - first], [value]);
                }
            }
        }

        return new ReadSummary { EndS = now - first, Channels = [.. requests.Select(_ => new ChannelTally())] };
    }

    private protected override void Close() => source.Dispose();
}
