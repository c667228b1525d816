namespace LoadSpec.Studies.Slurm;

/// <summary>
/// Where a job's messages go. Slurm expands % anywhere in the path, and %% stands for itself. But one backslash turns all expansion off,
/// so in such a folder the jobs of one name share a file.
/// </summary>
internal static class JobLog
{
    public static string PathOf(string folder, string name, string job) =>
        Path.Combine(folder, Expands(folder) ? $"{name}-{job}.log" : $"{name}.log");

    /// <summary>For <c>--output</c>, where <paramref name="job"/> is such as %j.</summary>
    public static string Pattern(string folder, string name, string job) => PathOf(
        Expands(folder) ? folder.Replace("%", "%%", StringComparison.Ordinal) : folder.Replace(@"\", @"\\", StringComparison.Ordinal),
        name,
        job);

    private static bool Expands(string folder) => !folder.Contains('\\', StringComparison.Ordinal);
}
