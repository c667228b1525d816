using LoadSpec.Reliability.Life;

namespace LoadSpec.Reports.Life;

/// <summary>How the life reports write figures and name stresses.</summary>
internal static class LifeText
{
    public static string Figure(double? value, int digits = 6) => value is { } known ? Figures.Round(known, digits) : "–";

    /// <summary>A confidence is never rounded up to certainty.</summary>
    public static string Percent(double share) => share > 0.999999 ? "over 99.9999 %" : $"{Figure(100 * share, share > 0.999 ? 6 : 4)} %";

    public static string Titled(string name, string? unit) => unit is null ? name : $"{name} ({unit})";

    public static string Heading(Stress stress) => Titled(stress.Name, stress.Unit);

    /// <summary>"temperature 130 °C, volts 150".</summary>
    public static string Condition(IReadOnlyList<Stress> stresses, IReadOnlyList<double> levels) =>
        string.Join(", ", stresses.Zip(levels, (stress, level) => $"{stress.Name} {Figure(level)} {stress.Unit}".TrimEnd()));

    /// <summary>The law of a stress, with the parameter that <c>life accelerate</c> takes.</summary>
    public static string Law(Stress stress, double parameter) => stress.Law switch
    {
        StressLaw.Power => $"inverse power, exponent {Figure(parameter, 5)}",
        StressLaw.Arrhenius => $"Arrhenius, E_a {Figure(parameter, 5)} eV",
        _ => $"linear, rate {Figure(parameter, 5)}",
    };
}
