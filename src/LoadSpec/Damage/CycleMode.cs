using LoadSpec.Rainflow;

namespace LoadSpec.Damage;

/// <summary>Damage that the rainflow cycles of torque do.</summary>
public abstract record CycleMode : DamageMode
{
    /// <param name="name">What results call it.</param>
    protected CycleMode(string name)
        : base(name)
    {
    }

    /// <summary>
    /// The damage of one whole cycle to the side that positive torque loads: finite, 0 or more, and never less for a larger cycle. The
    /// other side gets that of the mirrored cycle.
    /// </summary>
    public abstract double OfCycle(double lowNm, double highNm);

    public sealed override Sides OfPeriod(double lowNm, double highNm, double strokeDeg, double deadbandDeg) =>
        lowNm < highNm ? new(OfCycle(lowNm, highNm), OfCycle(-highNm, -lowNm)) : default;

    /// <summary>With each cycle counted as 1.</summary>
    internal virtual Sides Sum(CycleBlock cycles, Powers powers)
    {
        Sides sum = default;
        for (int i = 0; i < cycles.Length; i++)
        {
            sum += OfPeriod(Math.Min(cycles.From[i], cycles.To[i]), Math.Max(cycles.From[i], cycles.To[i]), 0, 0);
        }

        return sum;
    }
}
