using LoadSpec.Logs;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Binary;

/// <summary>All that one pass gives for one channel.</summary>
internal sealed record Readout(List<double> Times, List<double> Values, string Unit, ReadSummary Summary)
{
    public static LogOptions ByRow { get; } = new() { RateHz = 1 };

    public static Readout Of(FlightLog log, ChannelRequest request)
    {
        List<double> times = [], values = [];
        ReadSummary summary = log.Read([request], (_, t, x) =>
        {
            times.AddRange(t);
            values.AddRange(x);
        });
        return new Readout(times, values, request.Channel.Unit, summary);
    }

    public static Readout Of(FlightLog log, string channel) => Of(log, new ChannelRequest(log.Find(channel)));

    public static Readout Of(byte[] file, string channel, LogOptions options = null) => With(file, log => Of(log, channel), options);

    public static T With<T>(byte[] file, Func<FlightLog, T> use, LogOptions options = null)
    {
        using var scratch = new Scratch();
        using var log = FlightLog.Open(scratch.Write("log", file), "log", options ?? new LogOptions());
        return use(log);
    }

    /// <summary>The sum of a channel, from a pass that allocates less than so many bytes.</summary>
    public static double SumWithin(string path, string channel, long mostBytes)
    {
        using var log = FlightLog.Open(path);
        double sum = 0;
        long before = GC.GetAllocatedBytesForCurrentThread();
        log.Read([new(log.Find(channel))], (_, _, values) =>
        {
            foreach (double value in values)
            {
                sum += value;
            }
        });
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, mostBytes);
        return sum;
    }

    public static string[] Names(byte[] file) => With(file, log => log.Channels.Select(channel => channel.Name).ToArray());

    public static string Refusal(byte[] file, string channel = "x", LogOptions options = null) =>
        Assert.Throws<LogException>(() => Of(file, channel, options)).Message;
}
