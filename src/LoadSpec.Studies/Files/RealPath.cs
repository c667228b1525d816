namespace LoadSpec.Studies.Files;

/// <summary>Tells one file under two names.</summary>
internal static class RealPath
{
    // As Linux allows. Links that lead round in a circle end here.
    private const int MostLinks = 40;

    /// <summary>In full, with every link on the way followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        int linksLeft = MostLinks;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            full = Path.TrimEndingDirectorySeparator(full);
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            string folder = Follow(parent), entry = Path.Combine(folder, Path.GetFileName(full));
            return Path.Exists(entry) && new FileInfo(entry).LinkTarget is { } target && linksLeft-- > 0
                ? Follow(Path.GetFullPath(target, folder))
                : entry;
        }
    }
}
