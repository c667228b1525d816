using System.Text;
using LoadSpec.Logs;
using LoadSpec.Logs.Excel;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Text;

namespace LoadSpec.Tests.Logs.Tables;

/// <summary>One channel of a text log or workbook held in memory, read to its end.</summary>
internal sealed record Reading(double[] TimesS, double[] Values, ReadSummary Summary, Channel Channel)
{
    public static LogOptions ByRow { get; } = new() { RateHz = 1 };

    public static FlightLog Open(byte[] bytes, LogOptions options = null)
    {
        var source = new Bytes(bytes);
        options ??= new();
        return FlightLog.Over(ExcelLog.IsWorkbook(source) ? ExcelLog.Open(source, options) : TextLog.Open(source, options));
    }

    public static FlightLog Open(string text, LogOptions options = null) => Open(Encoding.UTF8.GetBytes(text), options);

    public static Reading Of(string text, string channel = "x", LogOptions options = null, Func<Channel, ChannelRequest> request = null) =>
        Of(Encoding.UTF8.GetBytes(text), channel, options, request);

    public static Reading Of(byte[] bytes, string channel = "x", LogOptions options = null, Func<Channel, ChannelRequest> request = null)
    {
        using FlightLog log = Open(bytes, options);
        List<double> times = [], values = [];
        Channel found = log.Find(channel);
        ReadSummary summary = log.Read([request?.Invoke(found) ?? new ChannelRequest(found)], (_, t, v) =>
        {
            times.AddRange(t);
            values.AddRange(v);
        });
        return new Reading([.. times], [.. values], summary, found);
    }

    public static string Refusal(string text, string channel = "x", LogOptions options = null) =>
        Assert.Throws<LogException>(() => Of(text, channel, options)).Message;

    /// <summary>Reads every channel, and checks what a handler is promised. A refusal is an outcome too.</summary>
    public static bool EndsInSamples(byte[] bytes, LogOptions options, bool lenient)
    {
        try
        {
            using FlightLog log = Open(bytes, options);
            Assert.Equal(log.Channels.Count, log.Channels.Select(c => c.Name).Distinct().Count());
            var lastS = new double[log.Channels.Count];
            log.Read([.. log.Channels.Select(c => new ChannelRequest(c) { Lenient = lenient })], (i, times, values) =>
            {
                for (int k = 0; k < times.Length; k++)
                {
                    Assert.True(times[k] >= lastS[i] && double.IsFinite(times[k]) && double.IsFinite(values[k]));
                    lastS[i] = times[k];
                }
            });
            return true;
        }
        catch (LogException)
        {
            return false;
        }
    }

    private sealed class Bytes(byte[] bytes) : LogSource("log")
    {
        public override Stream OpenSeekable() => new MemoryStream(bytes);
    }
}
