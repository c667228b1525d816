using System.Globalization;
using LoadSpec.Simulator;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Suspicions;

/// <summary>
/// A simulated flight at 8 Hz whose columns a test may spoil, and a study whose lines it may replace. NaN is an empty cell.
/// </summary>
internal sealed class FaultyFlight : IDisposable
{
    private static readonly SimulatedLog Flight = new(new Scenario(3) { CruiseHeightM = 800, CruiseS = 200, TaxiS = 60 });

    private readonly Scratch _scratch = new();
    private readonly List<string> _lines =
    [
        "logs = [\"*.csv\"]",
        "[channels]", "time = \"time\"", "altitude = \"alt\"", "airspeed = \"cas\"",
        "[[surface]]", "name = \"elevator\"", "deflection = \"elev\"", "model = \"proportional\"", "max_torque_nm = 200",
        "max_deflection_deg = 20", "neutral_deg = 0",
        "[life]", "mttf_h = 20000", "weibull_shape = 2.5", "confidence = 0.95",
        "[test]", "heat_treatment = \"case-carburized\"", "torque_nm = 200", "frequency_hz = 0.4",
    ];

    public double[] Time { get; } = [.. Flight.TimesS];

    public double[] Altitude { get; } = [.. Flight.AltitudeFt];

    public double[] Airspeed { get; } = [.. Flight.AirspeedKt];

    public double[] Elevator { get; } = [.. Flight.ElevatorDeg];

    public static void Change(double[] column, Func<double, double> change) => column.Select(change).ToArray().CopyTo(column, 0);

    /// <summary>Puts a line in place of that with the same key, or else under [channels].</summary>
    public void Paste(string line)
    {
        int at = _lines.FindIndex(other => other.StartsWith(line[..(line.IndexOf('=') + 1)], StringComparison.Ordinal));
        _lines.RemoveRange(Math.Max(at, 0), at < 0 ? 0 : 1);
        _lines.Insert(at < 0 ? 2 : at, line);
    }

    public void UseAerodynamicModel() =>
        Paste("model = \"aerodynamic\"\narea_m2 = 1\nchord_m = 0.3\nch_delta = -0.01\ncoefficients_per = \"deg\"");

    public void Save(string name) => _scratch.Write(name, "time,alt (ft),cas (kt),elev (deg)\n" + string.Concat(Time.Select((time, i) =>
        string.Create(CultureInfo.InvariantCulture, $"{time},{Altitude[i]},{Airspeed[i]},{Elevator[i]}\n")
            .Replace("NaN", "", StringComparison.Ordinal))));

    public RunResult Run()
    {
        Save("flight.csv");
        return Study.Load(_scratch.Write("study.toml", string.Join('\n', _lines))).Run();
    }

    public void Dispose() => _scratch.Dispose();
}
