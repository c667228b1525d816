using MathNet.Numerics.LinearAlgebra;

namespace LoadSpec.Reliability.Prediction.Rotors;

/// <summary>
/// A shaft element in one plane, with the freedoms deflection, slope, deflection, slope.
/// Friswell, Penny, Garvey and Lees, Dynamics of Rotating Machines (2010); with φ = 0 it is Nelson and McVaugh's (1976).
/// </summary>
internal static class BeamElement
{
    public static (Matrix<double> Stiffness, Matrix<double> Translation, Matrix<double> Rotation) Of(
        Rotor rotor, ShaftSection section, double l)
    {
        double area = section.AreaM2, inertia = section.SecondMomentM4;
        double ei = rotor.YoungsModulusPa * inertia, rho = rotor.DensityKgM3, l2 = l * l;
        double phi = rotor.Beam == BeamTheory.Timoshenko
            ? 12 * ei / (ShearCoefficient(rotor, section) * rotor.ShearModulusPa * area * l2)
            : 0;
        double rotary = rotor.Beam == BeamTheory.EulerBernoulli ? 0 : rho * inertia / (30 * l * Math.Pow(1 + phi, 2));
        return (
            ei / ((1 + phi) * l * l2) * Pattern(12, 6 * l, -12, 6 * l, (4 + phi) * l2, (2 - phi) * l2),
            rho * area * l / (840 * Math.Pow(1 + phi, 2)) * Pattern(
                P(312, 588, 280), P(44, 77, 35) * l, P(108, 252, 140), -P(26, 63, 35) * l, P(8, 14, 7) * l2, -P(6, 14, 7) * l2),
            rotary * Pattern(36, P(3, -15, 0) * l, -36, P(3, -15, 0) * l, P(4, 5, 10) * l2, P(-1, -5, 5) * l2));

        double P(double constant, double linear, double square) => constant + (linear * phi) + (square * phi * phi);
    }

    /// <summary>κ of a hollow circle (Cowper, 1966).</summary>
    internal static double ShearCoefficient(Rotor rotor, ShaftSection section)
    {
        double nu = (rotor.YoungsModulusPa / (2 * rotor.ShearModulusPa)) - 1;
        double m2 = Math.Pow(section.BoreM / section.DiameterM, 2), wall = Math.Pow(1 + m2, 2);
        return 6 * (1 + nu) * wall / (((7 + (6 * nu)) * wall) + ((20 + (12 * nu)) * m2));
    }

    private static Matrix<double> Pattern(double a, double b, double c, double d, double e, double f) =>
        Matrix<double>.Build.DenseOfRowArrays([a, b, c, d], [b, e, -d, f], [c, -d, a, -b], [d, f, -b, e]);
}
