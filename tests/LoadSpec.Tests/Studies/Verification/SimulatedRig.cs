using LoadSpec.Studies.Results;
using LoadSpec.Studies.Verification;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Verification;

/// <summary>Plans for a bench log of two levels, with a part of every law, and simulated logs of a rig that runs them.</summary>
internal sealed class SimulatedRig : IDisposable
{
    public const string Header = "torque (N m),angle (deg)";

    private const string Parts = """
        part = [
            { name = 'screw', law = 'rolling' }, { name = 'bush', law = 'wear' }, { name = 'seal', law = 'travel' },
            { name = 'spline', law = 'reversals' }, { name = 'lug', law = 's-n', exponent = 5, mean_stress_sensitivity = 0.3 },
        ]

        """;

    public Scratch Files { get; } = new();

    public RunResult Result { get; private set; }

    public static IEnumerable<double[]> WithNoise(IEnumerable<double[]> rows, double torqueNm, double angleDeg, int seed = 1)
    {
        var random = new Random(seed);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        return [.. rows.Select(row => new[] { Math.Round(row[0] + (torqueNm * Normal()), 2), row[1] + (angleDeg * Normal()) })];
    }

    /// <summary>From peak to peak, so that it holds exactly that many cycles. A steepness above 1 cuts it off to a square wave.</summary>
    public static IEnumerable<double[]> Wave(int periods, double torqueNm = 100, double strokeDeg = 20, double steepness = 1) =>
        from i in Enumerable.Range(0, (100 * periods) + 1)
        let level = Math.Clamp(steepness * double.CosPi(i % 100 / 50.0), -1, 1)
        select new[] { torqueNm * level, strokeDeg * level };

    public static void Warns(RigDelivery delivery, params string[] expected)
    {
        Assert.True(expected.Length == delivery.Warnings.Count, string.Join('\n', delivery.Warnings));
        Assert.All(expected.Zip(delivery.Warnings), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    public void Dispose() => Files.Dispose();

    /// <summary>Service is that many cycles between two torques, against 5 N·m a degree. The test is within ±100 N·m and ±20°.</summary>
    public SimulatedRig Plan(double cycles, string counting = "level = 'flank'", string test = "", double lowNm = -100, double highNm = 100)
    {
        IEnumerable<double> torquesNm = Enumerable.Range(0, 101).Select(t => t % 2 == 0 ? lowNm : highNm);
        Files.Write("bench.csv", Bench.Csv("time,torque,angle", torquesNm.Select((nm, t) => new[] { t, nm, nm / 5 })));

        // Less a trifle, so that the periods are not rounded up to one more.
        double mttfH = 20000 / Bench.RequiredHours * cycles / 1800 * (1 - 1e-8);
        Result = Files.Run(Parts + Bench.Toml(
            channels: "time = 'time'",
            surface: "model = 'measured'\ntorque = { name = 'torque', unit = 'Nm' }\ndeflection = { name = 'angle', unit = 'deg' }\n"
                + "max_torque_nm = 100",
            counting: $"bench = true\n{counting}",
            life: Bench.Life.Replace("20000", Figures.Exact(mttfH), StringComparison.Ordinal),
            test: $"heat_treatment = 'case-carburized'\ntorque_nm = 100\nstroke_deg = 20\nfrequency_hz = 0.5\n{test}",
            logs: "'bench.csv'"));
        return this;
    }

    public string Log(IEnumerable<double[]> rows, string name = "rig.csv", string header = Header) =>
        Files.Write(name, Bench.Csv(header, rows));

    public RigDelivery Verify(params string[] logs) => RigDelivery.Of(Result, logs, new RigLogOptions { Angle = "angle" });

    public Outcome Command(params string[] arguments) =>
        Outcome.Of(["verify", Files.Write("result.json", LoadSpec.Studies.Files.Json.Serialize(Result)), .. arguments]);
}
