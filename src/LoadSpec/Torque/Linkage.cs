using System.Numerics;
using System.Runtime.CompilerServices;
using LoadSpec.Vectors;

namespace LoadSpec.Torque;

/// <summary>What joins a surface to its actuator's shaft.</summary>
/// <param name="Ratio">Actuator torque per unit of hinge moment, and so degrees of surface per degree of shaft.</param>
/// <param name="NeutralDeg">The deflection at which the shaft's angle is 0.</param>
public sealed record Linkage(double Ratio = 1, double NeutralDeg = 0)
{
    public double Ratio { get; } = Ratio > 0 && double.IsFinite(Ratio)
        ? Ratio
        : throw new ArgumentOutOfRangeException(nameof(Ratio), Ratio, "A linkage ratio must be above 0.");

    /// <summary>θ = (δ − δ_neutral) / ratio. The two spans may be the same.</summary>
    public void ShaftAngles(ReadOnlySpan<double> deflectionsDeg, Span<double> anglesDeg) =>
        Scale(deflectionsDeg, NeutralDeg, 1 / Ratio, anglesDeg);

    /// <summary>The measured model: T = hinge moment·ratio. The two spans may be the same.</summary>
    public void Torques(ReadOnlySpan<double> hingeMomentsNm, Span<double> torquesNm) => Scale(hingeMomentsNm, 0, Ratio, torquesNm);

    /// <summary>(x − origin)·gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void Scale(ReadOnlySpan<double> values, double origin, double gain, Span<double> results)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(results.Length, values.Length);
        int i = 0;
        Vector<double> origins = new(origin), gains = new(gain);
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            ((values.VectorAt(i) - origins) * gains).StoreAt(results, i);
        }

        for (; i < values.Length; i++)
        {
            results[i] = (values[i] - origin) * gain;
        }
    }
}
