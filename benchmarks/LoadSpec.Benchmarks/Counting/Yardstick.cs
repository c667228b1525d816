using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace LoadSpec.Benchmarks.Counting;

/// <summary>The peer: a textbook four-point counter in C with a 64 × 64 matrix, compiled for this processor.</summary>
internal sealed class Yardstick : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("loadspec-yardstick-");

    private string ProgramPath => Path.Combine(_folder.FullName, "yardstick");

    private string SignalPath => Path.Combine(_folder.FullName, "signal.f64");

    /// <summary>Null, with a note, where its source or gcc is absent.</summary>
    public static Yardstick? Compile(TextWriter notes)
    {
        if (Histories.Shared("tools/rainflow-yardstick.c", "the comparison", notes) is not { } source)
        {
            return null;
        }

        Yardstick? yardstick = new(), compiled = null;
        try
        {
            Programs.Run("gcc", "-O3", "-march=native", source, "-o", yardstick.ProgramPath);
            (compiled, yardstick) = (yardstick, null);
        }
        catch (Win32Exception)
        {
            notes.WriteLine("Skipped the comparison: it needs gcc.");
        }
        finally
        {
            yardstick?.Dispose();
        }

        return compiled;
    }

    public void Load(double[] samples) => File.WriteAllBytes(SignalPath, MemoryMarshal.AsBytes(samples.AsSpan()));

    /// <summary>Speeds are in M samples/s, each the best of five passes. A plain sum shows the limit that memory sets.</summary>
    public (long ClosedCycles, double Counter, double Sum) Run()
    {
        var result = JsonElement.Parse(Programs.Run(ProgramPath, SignalPath));
        long closedCycles = result.GetProperty("closed_cycles").GetInt64();
        return (closedCycles, result.GetProperty("counter").GetDouble(), result.GetProperty("sum").GetDouble());
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
