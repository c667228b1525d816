namespace LoadSpec.Reliability;

/// <summary>Kahan's forms, good to the last digit or two. MathNet's stop at about eight digits, and those of .NET lose a small x.</summary>
internal static class NearZero
{
    /// <summary>ln(1 + x) for a finite x.</summary>
    public static double Log1p(double x) => 1 + x is var u && u == 1 ? x : Math.Log(u) * x / (u - 1);

    /// <summary>eˣ − 1.</summary>
    public static double Expm1(double x) => Math.Exp(x) is var u && u == 1 ? x : Math.Abs(x) > 1 ? u - 1 : (u - 1) * x / Math.Log(u);
}
