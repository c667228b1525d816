namespace LoadSpec.Logs.Clocks;

/// <summary>Times that are implied: sample i is at <paramref name="StartS"/> + i / <paramref name="RateHz"/>.</summary>
internal readonly record struct SteadyClock(double RateHz, double StartS = 0)
{
    public static bool IsRate(double? rateHz) => rateHz is >= 1e-12 and <= 1e12;

    /// <summary>From <see cref="LogOptions.RateHz"/>; null where none is given.</summary>
    public static SteadyClock? Stated(string file, LogOptions options)
    {
        if (options.RateHz is not { } rateHz)
        {
            return null;
        }

        return IsRate(rateHz)
            ? new SteadyClock(rateHz)
            : throw new LogException(file, null, $"channels.rate_hz is {Figures.Exact(rateHz)}. Give the rows per second, above 0.");
    }

    public double At(long sample) => StartS + (sample / RateHz);

    public void Fill(Span<double> timesS, long firstSample)
    {
        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] = At(firstSample + i);
        }
    }
}
