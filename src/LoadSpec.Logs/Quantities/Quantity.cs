namespace LoadSpec.Logs;

/// <summary>What a channel measures. Each has one unit inside the library.</summary>
public enum Quantity
{
    /// <summary>Seconds.</summary>
    Time,

    /// <summary>Metres.</summary>
    Length,

    /// <summary>Metres per second.</summary>
    Speed,

    /// <summary>Degrees.</summary>
    Angle,

    /// <summary>Pascals.</summary>
    Pressure,

    /// <summary>Newton-metres.</summary>
    Torque,
}
