namespace LoadSpec.Damage;

/// <summary>How the gears are hardened, which sets the slopes of their S-N curves.</summary>
public enum HeatTreatment
{
    CaseCarburized,
    ThroughHardened,
    Nitrided,
    NitroCarburized,
}
