using LoadSpec.Damage;

namespace LoadSpec.Studies.Results;

/// <summary>How <see cref="Suspicion.DamageShare"/> is weighed and written.</summary>
internal static class DropoutDamage
{
    /// <summary>It is fixed, so that a log's summary does not depend on the study's test.</summary>
    public static double Exponent => GearMode.Of(HeatTreatment.CaseCarburized)[0].Exponent;

    /// <summary>A share that is short of the whole, or above nothing, is never rounded to it.</summary>
    public static string Percent(double share) => share switch
    {
        > 0.999 => "over 99.9 %",
        < 0.001 => "under 0.1 %",
        _ => Figures.Percent(share),
    };
}
