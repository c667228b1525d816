using System.IO.Enumeration;

namespace LoadSpec.Studies.Files;

/// <summary>What Windows, macOS, Excel, file servers and Spark leave among a user's files, under names that are not hidden.</summary>
internal static class SystemFiles
{
    private static readonly string[] Names =
    [
        "Thumbs.db", "ehthumbs.db", "desktop.ini", "*.lnk", "*Zone.Identifier", "$RECYCLE.BIN", "System Volume Information", "~$*",
        "Icon\r", "__MACOSX", "lost+found", "@eaDir", "_SUCCESS", "_metadata", "_common_metadata", "_committed_*", "_started_*",
    ];

    public static bool Include(string path) =>
        Array.Exists(Names, name => FileSystemName.MatchesSimpleExpression(name, Path.GetFileName(path.AsSpan()), ignoreCase: true));
}
