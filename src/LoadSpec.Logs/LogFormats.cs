namespace LoadSpec.Logs;

/// <summary>Tells a file's format from its content.</summary>
internal static class LogFormats
{
    public static FlightLog Open(string path, string name, LogOptions options) =>
        throw new LogException(name, null, "no reader knows this format.");
}
