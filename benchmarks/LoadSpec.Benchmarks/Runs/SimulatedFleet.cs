using LoadSpec.Simulator;

namespace LoadSpec.Benchmarks.Runs;

/// <summary>Simulated flights of about 100 minutes at 8 Hz in a temporary folder, with a study that uses 5 of their 24 columns.</summary>
internal sealed class SimulatedFleet : IDisposable
{
    public const int Columns = 24;

    private const double CruiseS = 5000;

    public static readonly string[] Headings = ["time (s)", "altitude (ft)", "elevator (deg)", "aileron (deg)", "rudder (deg)"];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("loadspec-fleet-");

    /// <param name="extension">"csv" or "parquet". The same number of flights holds the same numbers in both.</param>
    /// <param name="flights">One to a file.</param>
    /// <param name="cruiseS">For flights of another length.</param>
    public SimulatedFleet(string extension, int flights, double cruiseS = CruiseS)
    {
        Logs = [.. Enumerable.Range(1, flights).Select(number => Path.Combine(_folder.FullName, $"simulated-{number:0000}.{extension}"))];
        long rows = 0;
        Parallel.For(0, flights, i =>
        {
            SimulatedLog log = Flight(i + 1, cruiseS);
            LogFiles.Write(log, Logs[i], Columns);
            Interlocked.Add(ref rows, log.TimesS.Length);
        });
        (Rows, Bytes) = (rows, Logs.Sum(log => new FileInfo(log).Length));
        File.WriteAllText(StudyPath, $"""
            logs = ["*.{extension}"]
            channels = {"{ time = 'time', altitude = 'altitude' }"}
            life = {"{ mttf_h = 20000, weibull_shape = 2.5, confidence = 0.95 }"}
            test = {"{ heat_treatment = 'case-carburized', torque_nm = 100, frequency_hz = 0.4 }"}
            {Surface("elevator")}{Surface("aileron")}{Surface("rudder")}
            """);
    }

    public string[] Logs { get; }

    public long Rows { get; }

    public long Bytes { get; }

    public string StudyPath => Path.Combine(_folder.FullName, "study.toml");

    public static SimulatedLog Flight(int seed, double cruiseS = CruiseS) => new(Scenario.ShortHop(seed) with { CruiseS = cruiseS });

    public static string Surface(string name) =>
        $"[[surface]]\nname = '{name}'\ndeflection = '{name}'\nmodel = 'proportional'\nmax_torque_nm = 200\nmax_deflection_deg = 25\n";

    /// <summary>A folder with no stored summaries, so that a run into it reads every log.</summary>
    public string NewOutputFolder() => Path.Combine(_folder.FullName, $"out-{Guid.NewGuid():N}");

    public void Dispose() => _folder.Delete(recursive: true);
}
