using LoadSpec.Planning;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Findings;

/// <summary>Smooth simulated flights at 5 Hz, as rows of time, altitude, airspeed and elevator, in a folder with a study.</summary>
internal sealed class MadeFleet : IDisposable
{
    public const int Time = 0, Airspeed = 2, Elevator = 3;
    public const string Header = "time (s),alt (ft),cas (kt),elev (deg)";
    public const string Proportional = "model = 'proportional'\nmax_torque_nm = 200\nmax_deflection_deg = 20";
    public const string Aerodynamic =
        "model = 'aerodynamic'\narea_m2 = 0.6\nchord_m = 0.25\nch_delta = -0.012\ncoefficients_per = 'deg'\nmax_torque_nm = 200";

    public MadeFleet(int flights = 0, double checkDeg = 0)
    {
        for (int seed = 1; seed <= flights; seed++)
        {
            Add(seed, Flight(seed, checkDeg: checkDeg));
        }
    }

    public Scratch Scratch { get; } = new();

    public string Toml { get; set; } = StudyOf();

    public static string StudyOf(
        string surface = Proportional, string counting = "", string life = Bench.Life, string airspeed = "'cas'", string more = "") =>
        Bench.Toml(
            $"altitude = 'alt'\nairspeed = {airspeed}", $"deflection = 'elev'\n{surface}", counting, life, more: more, logs: "'logs'");

    /// <summary>Lift-off at 60 s, a climb of 200 s to 9,000 ft, the cruise, a descent of 200 s, and 60 s on the ground.</summary>
    public static double[][] Flight(int seed, double cruiseS = 200, double checkDeg = 0, double cruiseDeg = 1, double airDeg = 3)
    {
        var random = new Random(seed);
        (double RadS, double Phase)[] waves =
            [.. Enumerable.Range(0, 12).Select(_ => (0.1 + (1.1 * random.NextDouble()), Math.Tau * random.NextDouble()))];
        double downS = 260 + cruiseS, touchdownS = downS + 200;
        return [.. Enumerable.Range(0, (int)(5 * (touchdownS + 60))).Select(i =>
        {
            double t = i / 5.0;
            double Ramp(double startS, double lengthS) => Math.Clamp((t - startS) / lengthS, 0, 1);
            double height = Ramp(60, 200) - Ramp(downS, 200), knots = (120 * (Ramp(30, 30) - Ramp(touchdownS, 30))) + (100 * height);
            double airborne = Ramp(60, 10) - Ramp(touchdownS - 10, 10), cruising = Ramp(240, 20) - Ramp(downS, 20);
            double sizeDeg = airborne * (airDeg + ((cruiseDeg - airDeg) * cruising));
            knots += height * Math.Sin(t / 7);
            double deg = t is >= 4 and < 28
                ? checkDeg * Math.Sin(Math.Tau * (t - 4) / 8)
                : sizeDeg * waves.Sum(wave => Math.Sin((wave.RadS * t) + wave.Phase)) / Math.Sqrt(6);
            return new[] { t, Math.Round(500 + (8500 * height)), Math.Round(knots, 1), Math.Round(deg, 2) + 0.0 };
        })];
    }

    /// <summary>A copy in which a function of value and time replaces one column.</summary>
    public static double[][] Changed(double[][] rows, int column, Func<double, double, double> change) =>
        [.. rows.Select(row => row.Select((value, i) => i == column ? change(value, row[Time]) : value).ToArray())];

    public static double[][] Between(double[][] rows, double fromS, double toS) =>
        [.. rows.Where(row => row[Time] >= fromS && row[Time] <= toS)];

    public static Finding Single(RunResult result, FindingKind kind) => Assert.Single(result.Findings, finding => finding.Kind == kind);

    public void Add(int number, IEnumerable<double[]> rows, string header = Header) =>
        Scratch.Write($"logs/f{number}.csv", Bench.Csv(header, rows));

    public void Remove(int number) => File.Delete(Scratch[$"logs/f{number}.csv"]);

    public RunResult Run() => Study.Load(Scratch.Write("study.toml", Toml)).Run();

    public double Hours() => Run().Surfaces[0].TestHours;

    public Outcome Command(string folder, params string[] more) =>
        Outcome.Of(["run", Scratch.Write("study.toml", Toml), "--out", Scratch[folder], .. more]);

    public void Dispose() => Scratch.Dispose();
}
