namespace LoadSpec.Logs;

/// <summary>A log or table that cannot be read. The message starts with the file and the place in it.</summary>
public sealed class LogException : LoadSpecException
{
    /// <summary>Words a fault as the readers do, for a caller that finds one in what they read.</summary>
    /// <param name="file">The file, as the user should see it.</param>
    /// <param name="place">Such as <c>line 812, column "ELEV"</c>; null where the fault is the whole file's.</param>
    /// <param name="problem">The cause and the fix, in whole sentences.</param>
    /// <param name="cause">The fault that a library reported, if any.</param>
    public LogException(string file, string? place, string problem, Exception? cause = null)
        : base(place is null ? $"{file}: {problem}" : $"{file}, {place}: {problem}", cause)
    {
        ArgumentNullException.ThrowIfNull(problem);
    }
}
