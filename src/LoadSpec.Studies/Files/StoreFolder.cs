using System.Text;
using System.Text.Json;

namespace LoadSpec.Studies.Files;

/// <summary>The hidden folder in which an output folder keeps its store, and the version of all that is in it.</summary>
internal static class StoreFolder
{
    public const int CurrentFormat = 2;

    public static string In(string outputFolder) => Path.Combine(outputFolder, ".loadspec");

    /// <summary>Makes the store of an output folder, or marks an older one as of this format.</summary>
    /// <exception cref="LoadSpecException">It is of a newer format, or cannot be made.</exception>
    public static string Prepare(string outputFolder)
    {
        if (CheckFormat(outputFolder) != CurrentFormat)
        {
            byte[] json = Encoding.ASCII.GetBytes(FormattableString.Invariant($"{{\"format_version\": {CurrentFormat}}}\n"));
            WholeFile.Write(FormatFile(outputFolder), stream => stream.Write(json));
        }

        return In(outputFolder);
    }

    /// <summary>Null where there is no store, or the note of its format is damaged. Its records have their own checksums.</summary>
    /// <exception cref="LoadSpecException">It is of a newer format.</exception>
    public static int? CheckFormat(string outputFolder)
    {
        int? format = null;
        try
        {
            using var json = JsonDocument.Parse(File.ReadAllBytes(FormatFile(outputFolder)));
            format = json.RootElement.GetProperty("format_version").GetInt32();
        }
        catch (Exception fault)
            when (fault is IOException or JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            // The caller writes it anew, or goes without.
        }

        return format > CurrentFormat
            ? throw new LoadSpecException($"{In(outputFolder)}: these stored summaries have format version {format}, and loadspec "
                + $"{Release.Version} reads up to {CurrentFormat}. Upgrade loadspec, or use another folder.")
            : format;
    }

    private static string FormatFile(string outputFolder) => Path.Combine(In(outputFolder), "format.json");
}
