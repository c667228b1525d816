namespace LoadSpec.Damage;

public enum FailureMode
{
    /// <summary>Fatigue of the tooth flank.</summary>
    Pitting,

    /// <summary>Fatigue of the tooth root.</summary>
    Bending,
}
