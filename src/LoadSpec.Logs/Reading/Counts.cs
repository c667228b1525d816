namespace LoadSpec.Logs;

/// <summary>Builds <see cref="ReadSummary.Skipped"/>.</summary>
internal static class Counts
{
    /// <summary>What never happened is not listed.</summary>
    public static void Count(this Dictionary<string, long> counts, string what, long times = 1)
    {
        if (times > 0)
        {
            counts[what] = counts.GetValueOrDefault(what) + times;
        }
    }
}
