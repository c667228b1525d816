namespace LoadSpec.Damage;

/// <summary>The shape of the angle, and so of the torque, in one period of a test against a spring.</summary>
public enum Wave
{
    Sine,

    /// <summary>A dwell at each end of the stroke, and a constant slew between them.</summary>
    Square,
}
