namespace LoadSpec.Torque;

/// <summary>How an actuator's torque is worked out from a log.</summary>
public enum TorqueModel
{
    Proportional,
    Aerodynamic,
    Measured,
}
