using System.Diagnostics;

namespace LoadSpec.Tests.Reports;

/// <summary>Other people's programs, which open our files as a user would.</summary>
internal static class Programs
{
    /// <summary>The first of these on PATH. Skips the test where there is none.</summary>
    public static string Find(params string[] names)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string found =
            names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name + (OperatingSystem.IsWindows() ? ".exe" : ""))))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"Needs {names[0]} on PATH.");
        return found;
    }

    public static async Task<(string Out, string Error)> Run(string program, params IEnumerable<string> arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        using CancellationTokenRegistration stop = patience.Token.Register(() => process.Kill(entireProcessTree: true));
        string[] texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{program} ended with {process.ExitCode}: {texts[1]}");
        return (texts[0], texts[1]);
    }
}
