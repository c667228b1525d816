namespace LoadSpec.Tests.Support;

/// <summary>Files of the checkout, and the outside data that may lie beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string File(string path) => Path.GetFullPath(Path.Combine(Root, path));

    /// <summary>A file or folder of ../shared. Skips the test where it is absent.</summary>
    public static string Shared(string path)
    {
        string full = File(Path.Combine("..", "shared", path));
        Assert.SkipUnless(Path.Exists(full), $"Needs ../shared/{path}, outside data that is not part of the project.");
        return full;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!System.IO.File.Exists(Path.Combine(folder.FullName, "Pipeline.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
