namespace LoadSpec.Benchmarks;

/// <summary>
/// The tool as users have it: packed from this checkout and installed in a temporary folder, unless LOADSPEC_TOOL names one.
/// </summary>
internal sealed class InstalledTool : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("loadspec-tool-");

    public string Path => field ??= Environment.GetEnvironmentVariable("LOADSPEC_TOOL") ?? Install();

    public void Dispose() => _folder.Delete(recursive: true);

    private string Install()
    {
        string packages = In("packages");
        Programs.Run(
            "dotnet", "pack", System.IO.Path.Combine(Programs.Root, "src", "LoadSpec.Cli"),
            "--output", packages, "--artifacts-path", In("build"), "--disable-build-servers");
        Programs.Run("dotnet", "tool", "install", "LoadSpec.Cli", "--source", packages, "--tool-path", In("tool"));
        return Directory.GetFiles(In("tool"), "loadspec*").Single();
    }

    private string In(string name) => System.IO.Path.Combine(_folder.FullName, name);
}
