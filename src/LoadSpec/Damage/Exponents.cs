namespace LoadSpec.Damage;

/// <summary>The p of n·T^p = constant in each mode. Both are for torque; the pitting exponent for stress is twice this one.</summary>
internal readonly record struct Exponents(double Pitting, double Bending)
{
    public const double Largest = 200;

    /// <summary>Every exponent of every heat treatment, rising.</summary>
    public static double[] Standard => [5.709, 6.225, 6.610, 8.738, 15.715, 17.035, 84.003];

    public double this[FailureMode mode] => mode == FailureMode.Pitting ? Pitting : Bending;

    /// <summary>ISO 6336-6, Annex A.</summary>
    public static Exponents Of(HeatTreatment treatment) => treatment switch
    {
        HeatTreatment.CaseCarburized => new(6.610, 8.738),
        HeatTreatment.ThroughHardened => new(6.610, 6.225),
        HeatTreatment.Nitrided => new(5.709, 17.035),
        _ => new(15.715, 84.003),
    };
}
