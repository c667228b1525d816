namespace LoadSpec.Benchmarks;

/// <summary>The tool as users have it: packed and installed in a temporary folder.</summary>
/// <param name="revision">A commit to take it from. Without one it is this checkout's.</param>
/// <param name="variable">Names a tool that is installed already, to be taken in its place.</param>
internal sealed class InstalledTool(string? revision, string variable) : IDisposable
{
    public const string FirstRelease = "5b7ed909405165da75946e4a2799a6a5734acb5b";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("loadspec-tool-");

    public string Path => field ??= Environment.GetEnvironmentVariable(variable) ?? Install();

    public void Dispose() => _folder.Delete(recursive: true);

    private string Install()
    {
        string packages = In("packages"), root = Programs.Root;
        if (revision is not null)
        {
            root = In("source");
            Programs.Run("git", "clone", "--quiet", "--no-checkout", Programs.Root, root);
            Programs.Run("git", "-C", root, "checkout", "--quiet", revision);
        }

        Programs.Run(
            "dotnet", "pack", System.IO.Path.Combine(root, "src", "LoadSpec.Cli"),
            "--output", packages, "--artifacts-path", In("build"), "--disable-build-servers", "-p:RunAnalyzers=false");
        Programs.Run("dotnet", "tool", "install", "LoadSpec.Cli", "--source", packages, "--tool-path", In("tool"));
        return Directory.GetFiles(In("tool"), "loadspec*").Single();
    }

    private string In(string name) => System.IO.Path.Combine(_folder.FullName, name);
}
