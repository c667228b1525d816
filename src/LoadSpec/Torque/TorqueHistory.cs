using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Signals;

namespace LoadSpec.Torque;

/// <summary>One pass over an actuator's torque and shaft angle, on the clock of the channel that drives its model.</summary>
/// <param name="clock">The deflection in degrees or, where it was measured, the torque in N·m.</param>
/// <param name="linkageRatio">Actuator torque per unit of hinge moment, and so degrees of surface per degree of shaft.</param>
internal abstract class TorqueHistory(Series clock, double linkageRatio)
{
    public Series Clock => clock;

    public virtual bool HasAngle => true;

    protected double LinkageRatio => linkageRatio;

    /// <summary>Works out the next block of <see cref="Clock"/>.</summary>
    public abstract void Fill(SampleBlock block, Span<double> torquesNm, Span<double> anglesDeg);

    /// <summary>(x − origin)·gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void Scale(ReadOnlySpan<double> values, double origin, double gain, Span<double> results)
    {
        int i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            ((new Vector<double>(values[i..]) - new Vector<double>(origin)) * gain).CopyTo(results[i..]);
        }

        for (; i < values.Length; i++)
        {
            results[i] = (values[i] - origin) * gain;
        }
    }
}
