using System.Globalization;
using System.Text;
using LoadSpec.Signals;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;

namespace LoadSpec.Tests.Support;

/// <summary>Small logs and studies whose answers can be worked out by hand.</summary>
internal static class Bench
{
    public const string Channels = "time = 'time'\naltitude = { name = 'alt', unit = 'ft' }";

    /// <summary>8 N·m a degree, so 32 bins are 0.78125° wide.</summary>
    public const string Proportional = "model = 'proportional'\nmax_torque_nm = 200\nmax_deflection_deg = 25";

    public const string Surface = "deflection = { name = 'elev', unit = 'deg' }\n" + Proportional;

    public const string Life = "mttf_h = 20000\nweibull_shape = 2.5\nconfidence = 0.95";

    public const string Test = "heat_treatment = 'case-carburized'\ntorque_nm = 200\nfrequency_hz = 0.4";

    /// <summary>20,000 / Γ(1.4) · (−ln 0.05)^0.4, with Γ(1.4) from Abramowitz and Stegun, table 6.1.</summary>
    public static readonly double RequiredHours = 20000 / 0.8872638175 * Math.Pow(-Math.Log(0.05), 0.4);

    public static string Toml(
        string channels = Channels, string surface = Surface, string counting = "",
        string life = Life, string test = Test, string more = "", string logs = "'*.csv'") =>
        $"logs = [{logs}]\n[channels]\n{channels}\n[[surface]]\nname = 'elevator'\n{surface}\n"
        + $"[counting]\n{counting}\n[life]\n{life}\n[test]\n{test}\n{more}\n";

    public static RunResult Run(this Scratch scratch, string toml = null) => Study.Load(scratch.Write("study.toml", toml ?? Toml())).Run();

    /// <summary>A log that is level at 30,000 ft, and so airborne throughout. NaN is an empty cell.</summary>
    public static string Cruise(IEnumerable<double> elevator, double stepS = 1) =>
        Csv("time,alt,elev", elevator.Select((value, i) => new[] { i * stepS, 30000, value }));

    /// <summary>a, −a, …, a, in 2·periods + 1 samples: exactly that many cycles of amplitude a.</summary>
    public static IEnumerable<double> Periods(double amplitude, int periods) =>
        Enumerable.Range(0, (2 * periods) + 1).Select(i => i % 2 == 0 ? amplitude : -amplitude);

    public static string Csv(string header, IEnumerable<double[]> rows)
    {
        var text = new StringBuilder(header).Append('\n');
        foreach (double[] row in rows)
        {
            text.AppendJoin(',', row.Select(value => double.IsNaN(value) ? "" : value.ToString("R", CultureInfo.InvariantCulture)))
                .Append('\n');
        }

        return text.ToString();
    }

    public static Series SeriesOf(IEnumerable<double> timesS, IEnumerable<double> values, SeriesStore store = null)
    {
        var series = new Series(store ?? SeriesStore.InMemory());
        series.Append([.. timesS], [.. values]);
        return series;
    }

    public static Series SeriesOf(params double[] values) => SeriesOf(values.Select((_, i) => (double)i), values);

    public static double[] Values(this Series series)
    {
        List<double> values = [];
        foreach (SampleBlock block in series)
        {
            values.AddRange(block.Values);
        }

        return [.. values];
    }

    public static void Near(double expected, double? actual, double relative = 1e-9) =>
        Assert.True(
            Math.Abs(actual.Value - expected) <= relative * Math.Abs(expected),
            $"Expected {expected} to within {relative} of it, but got {actual}.");
}
