namespace LoadSpec.Logs.Tables;

/// <summary>Chooses the column of times, in any format that holds a table.</summary>
internal static class TimeColumn
{
    private const int Likely = 3;

    /// <summary>
    /// The channel that <see cref="LogOptions.Time"/> names; none if a rate is given instead; else the one whose name or content shows it
    /// to be the time. Null where there is none, or several are as likely: then reading fails with <see cref="Missing"/>.
    /// </summary>
    /// <exception cref="LogException">The named channel is not there.</exception>
    public static Channel? Find(string file, IReadOnlyList<Channel> channels, LogOptions options)
    {
        if (options.Time is not null)
        {
            return ChannelNames.Find(file, channels, options.Time);
        }

        List<Channel> likeliest = options.RateHz is null ? Likeliest(channels) : [];

        // Columns of one name are tables side by side, each with a clock of its own.
        bool leads = likeliest.Count > 1 && likeliest[0].Index == 0 && !likeliest[0].Name.EndsWith(" #1", StringComparison.Ordinal);
        return likeliest.Count == 1 || leads ? likeliest[0] : null;
    }

    /// <summary>The column that would be the time but for a stated rate, where that rate is to be checked.</summary>
    public static Channel? RivalOfRate(string file, IReadOnlyList<Channel> channels, LogOptions options) =>
        options is { ChecksRate: true, RateHz: not null, Time: null } ? Find(file, channels, options with { RateHz = null }) : null;

    public static LogException Missing(string file, IReadOnlyList<Channel> channels)
    {
        List<Channel> likeliest = Likeliest(channels);
        string cause = likeliest.Count > 1
            ? $"the time could be any of {Spelling.Quoted(likeliest.Take(8).Select(c => c.Name))}"
            : "no column of times was found";
        return new LogException(
            file, null, $"{cause}. Name it with channels.time in the study, or give the rows per second with channels.rate_hz.");
    }

    /// <summary>Such as "Time", "timestamp" or "time_s": a name that can be nothing but the time.</summary>
    public static bool IsTimeName(string heading) => Rank(Headings.Split(heading).Name, 0) >= Likely;

    /// <summary>Named as the hours, minutes and seconds of one clock.</summary>
    public static bool AreParts(Channel hours, Channel minutes, Channel seconds) =>
        TimeUnits.Words(seconds.Name) is [.. var clock, "sec" or "secs" or "second" or "seconds" or "ss"]
        && TimeUnits.Words(minutes.Name) is [.. var ofMinutes, "min" or "mins" or "minute" or "minutes" or "mm"]
        && TimeUnits.Words(hours.Name) is [.. var ofHours, "hr" or "hrs" or "hour" or "hours" or "hh"]
        && clock.SequenceEqual(ofMinutes) && clock.SequenceEqual(ofHours);

    private static List<Channel> Likeliest(IReadOnlyList<Channel> channels)
    {
        List<Channel> likeliest = [];
        int best = 1;
        foreach (Channel channel in channels)
        {
            int rank = Rank(Headings.Split(channel.Heading ?? channel.Name).Name, channel.Index);
            rank = channel.IsClock ? Math.Max(rank, 2) : rank;
            if (rank > best)
            {
                best = rank;
                likeliest.Clear();
            }

            if (rank == best)
            {
                likeliest.Add(channel);
            }
        }

        return likeliest;
    }

    private static int Rank(string name, int index)
    {
        List<string> words = TimeUnits.Words(name);
        if (words is [_, .., string last] && TimeUnits.IsUnitWord(last))
        {
            words.RemoveAt(words.Count - 1);
        }

        return string.Concat(words) switch
        {
            "time" or "timestamp" or "datetime" or "elapsedtime" or "timeelapsed" or "sessiontime"
                or "zeit" or "temps" or "tiempo" or "tempo" or "tijd" => Likely + 1,

            // Further right, "T" is as often a temperature or a torque.
            "t" when index == 0 || name[0] == 't' => Likely,
            "elapsed" or "epoch" or "utc" or "gmt" or "seconds" or "secs" or "sec" or "millis" or "micros" => 1,

            // Further right, a name such as "time to go" is no clock.
            _ => index == 0 && (words.Contains("time") || words.Contains("timestamp")) ? 1 : 0,
        };
    }
}
