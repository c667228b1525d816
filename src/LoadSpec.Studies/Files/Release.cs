using System.Reflection;

namespace LoadSpec.Studies.Files;

internal static class Release
{
    /// <summary>As results and messages give it.</summary>
    public static string Version { get; } =
        typeof(Release).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
