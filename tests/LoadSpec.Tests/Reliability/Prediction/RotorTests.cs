using System.Numerics;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Rotors;

namespace LoadSpec.Tests.Reliability.Prediction;

/// <summary>
/// The two-disc rotor is examples 5.9.1, 5.9.2 and 5.9.5 of Friswell, Penny, Garvey and Lees, Dynamics of Rotating Machines (2010).
/// Its figures are those in the tests of ROSS (Petrobras), and of a separate model that reproduces them.
/// </summary>
public sealed class RotorTests
{
    private const double E = 211e9, G = 81.2e9, Rho = 7810, Length = 1.5, D = 0.05, Rpm = Math.PI / 30;
    private const double Area = Math.PI * D * D / 4, I = Math.PI * D * D * D * D / 64;

    [Theory]
    [InlineData(1.0, 0, new[] { 86.66, 86.66, 274.31, 274.31, 716.78, 716.79 })]
    [InlineData(1.0, 4000, new[] { 85.39, 87.80, 251.78, 294.71, 600.18, 827.08 })]
    [InlineData(0.8, 0, new[] { 82.65, 86.66, 254.52, 274.31, 679.49, 716.79 })]
    [InlineData(0.8, 4000, new[] { 82.33, 86.86, 239.64, 287.25, 583.49, 806.89 })]
    public void Natural_frequencies_match_the_book(double kyMnPerM, double rpm, double[] radPerS) =>
        Assert.All(radPerS.Zip(new RotorModel(TwoDiscs(kyMnPerM, 0)).Eigenvalues(rpm * Rpm)),
            pair => Assert.Equal(pair.First, pair.Second.Imaginary, 0.02));

    [Theory]
    [InlineData(0, new[] { 13.89, 13.89, 46.54, 46.54, 103.22, 103.22 }, new[] { 13.91, 13.91, 48.18, 48.18, 137.06, 137.06 })]
    [InlineData(4000, new[] { 13.68, 14.07, 41.98, 50.65, 104.25, 105.66 }, new[] { 13.70, 14.09, 43.61, 52.18, 122.37, 149.81 })]
    public void Damped_frequencies_match_the_book(double rpm, double[] dampedHz, double[] naturalHz)
    {
        IReadOnlyList<RotorMode> modes = Respond(TwoDiscs(1, 3000), rpm).Modes;

        Assert.Equal(dampedHz, modes.Select(mode => Math.Round(mode.DampedHz, 2)));
        Assert.Equal(naturalHz, modes.Select(mode => Math.Round(mode.NaturalHz, 2)));
    }

    [Theory]
    [InlineData(1, 150, new[] { 1.14259057e-6, 3.02252319e-6, 2.02593969e-5, 1.97842812e-5 })]
    [InlineData(1, 300, new[] { 1.88932819e-4, 1.50551126e-4, 1.64498124e-5, 5.19405022e-5 })]
    [InlineData(1, 450, new[] { 4.50376020e-5, 4.98323245e-5, 1.06100461e-5, 2.80824236e-5 })]
    [InlineData(2, 150, new[] { 4.80337594e-6, 3.15307288e-6, 4.16812885e-5, 3.79692673e-5 })]
    [InlineData(2, 300, new[] { 2.31170438e-4, 1.87793923e-4, 1.38592416e-5, 5.97050225e-5 })]
    [InlineData(2, 450, new[] { 6.90062268e-5, 8.08531462e-5, 2.20209089e-5, 5.48105215e-5 })]
    public void The_undamped_response_matches_ROSS_to_nine_digits(int unbalances, double radPerS, double[] firstNode)
    {
        Rotor rotor = TwoDiscs(0.8, 0) with { Unbalances = [.. ((Unbalance[])[new(500, 1000), new(750, 1000)]).Take(unbalances)] };

        Assert.All(firstNode.Zip(new RotorModel(rotor).Response(radPerS)),
            pair => Assert.Equal(pair.First, pair.Second.Magnitude, 5e-9 * pair.First));
    }

    [Theory]
    [InlineData(500, -0.18, new[] { 5.856, 6.789, 5.302, 6.172 })]
    [InlineData(800, -1.33, new[] { 159.442, 316.063, 162.371, 329.247 })]
    [InlineData(1500, -179.25, new[] { 8.102, 6.241, 17.702, 18.016 })]
    [InlineData(2500, -4.74, new[] { 103.892, 12.340, 87.301, 18.977 })]
    [InlineData(4000, -178.69, new[] { 33.496, 30.999, 5.464, 3.974 })]
    public void The_damped_response_matches_the_separate_model(double rpm, double phaseDeg, double[] um)
    {
        IReadOnlyList<RotorNode> nodes = Respond(TwoDiscs(0.8, 100), rpm).Nodes;

        Assert.Equal(um, new[] { nodes[2].XUm, nodes[2].YUm, nodes[4].XUm, nodes[4].YUm }.Select(x => Math.Round(x, 3)));
        Assert.Equal(phaseDeg, nodes[2].XPhaseDeg, 0.005);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(3)]
    public void A_mass_on_a_light_shaft_is_a_Jeffcott_rotor(double speedRatio)
    {
        const double Mass = 40, U = 0.002, K = 5e5, C = 800;
        double shaft = 48 * E * I / Math.Pow(Length, 3), critical = Math.Sqrt(1 / ((1 / shaft) + (1 / (2 * K))) / Mass),
            w = speedRatio * critical;
        Complex stiffness = 1 / ((1 / shaft) + (1 / (2 * new Complex(K, w * C)))), x = U * w * w / (stiffness - (Mass * w * w));
        Rotor rotor = Shaft(K, K, C) with
        {
            Beam = BeamTheory.EulerBernoulli,
            DensityKgM3 = 1e-4,
            LateralG = 2,
            Discs = [new(750, Mass, 0, 0)],
            Unbalances = [new(750, 1e6 * U)],
        };

        RotorResponse response = Respond(rotor, w / Rpm);

        Assert.Equal(1, response.CriticalSpeedsRpm[0] * Rpm / critical, 1e-6);
        Assert.Equal(1, 1e-6 * response.Nodes[3].XUm / x.Magnitude, 1e-6);
        Assert.Equal(double.RadiansToDegrees(x.Phase), response.Nodes[3].XPhaseDeg, 1e-4);
        Assert.All(response.Bearings, bearing => Assert.Equal(0.5, bearing.LoadYN / (stiffness * x).Magnitude, 1e-6));
        Assert.All(response.Bearings, bearing => Assert.Equal(Mass * 9.80665, bearing.SteadyLoadN, 1e-3));
        (_, double orbitUm, double[] loadsN) = response.Sweep.MinBy(at => Math.Abs((at.Rpm * Rpm) - w));
        Assert.Equal(1, 1e-6 * orbitUm / x.Magnitude, 1e-6);
        Assert.Equal(0.5, loadsN[0] / (stiffness * x).Magnitude, 1e-6);
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 0.04)]
    public void A_pinned_shaft_has_the_critical_speeds_of_beam_theory(bool rayleigh, double boreM)
    {
        Rotor rotor = Shaft(1e14, 1e14, 0) with
        {
            Beam = rayleigh ? BeamTheory.Rayleigh : BeamTheory.EulerBernoulli,
            Shaft = [new(1000, 1e3 * D, 1e3 * boreM), new(500, 1e3 * D, 1e3 * boreM)],
            LongestElementMm = 1e3 * Length / 24,
        };
        double gyration2 = ((D * D) + (boreM * boreM)) / 16;

        double[] speeds = new RotorModel(rotor).CriticalSpeeds();

        for (int n = 1; n <= 3; n++)
        {
            // In forward whirl the gyroscopic moment turns the sign of the rotary inertia.
            double k2 = Math.Pow(n * Math.PI / Length, 2);
            Assert.Equal(1, speeds[n - 1] / (k2 * Math.Sqrt(E * gyration2 / Rho / (rayleigh ? 1 - (gyration2 * k2) : 1))), 3e-5);
        }
    }

    [Fact]
    public void A_pinned_shaft_at_rest_meets_Timoshenkos_frequency_equation()
    {
        double k2 = Math.Pow(Math.PI / Length, 2), kappaG = 0.886306 * G;
        double a = Rho * Rho * I / kappaG, b = (Rho * Area) + (Rho * I * k2 * (1 + (E / kappaG))), c = E * I * k2 * k2;

        double first = new RotorModel(Shaft(1e14, 1e14, 0) with { LongestElementMm = 1e3 * Length / 16 }).Eigenvalues(0)[0].Imaginary;

        Assert.Equal(1, first / Math.Sqrt((b - Math.Sqrt((b * b) - (4 * a * c))) / (2 * a)), 1e-5);
    }

    [Fact]
    public void The_shear_coefficient_runs_from_the_solid_bar_to_the_thin_tube()
    {
        double nu = (E / (2 * G)) - 1;

        Assert.Equal(0.886306, BeamElement.ShearCoefficient(Shaft(1, 1, 0), new(1, D)), 5e-7);
        Assert.Equal(2 * (1 + nu) / (4 + (3 * nu)), BeamElement.ShearCoefficient(Shaft(1, 1, 0), new(1, D, 0.9999 * D)), 1e-6);
    }

    [Fact]
    public void On_unequal_bearings_every_critical_speed_is_a_natural_frequency_at_that_speed()
    {
        var model = new RotorModel(TwoDiscs(0.8, 0));

        Assert.All(model.CriticalSpeeds()[..5].Index(), w => Assert.Equal(w.Item, model.Eigenvalues(w.Item)[w.Index].Imaginary, 1e-6));
    }

    private static RotorResponse Respond(Rotor rotor, double rpm) => RotorResponse.Of(rotor, new RotorModel(rotor), rpm);

    private static Rotor TwoDiscs(double kyMnPerM, double damping) => Shaft(1e6, 1e6 * kyMnPerM, damping) with
    {
        Discs = [SteelDisc(0.5, 0.28), SteelDisc(1, 0.35)],
        Unbalances = [new(500, 1000)],
    };

    private static Disc SteelDisc(double atM, double diameterM)
    {
        const double Thickness = 0.07;
        double mass = Rho * Math.PI / 4 * ((diameterM * diameterM) - (D * D)) * Thickness,
            polar = mass * ((diameterM * diameterM) + (D * D)) / 8;
        return new Disc(1e3 * atM, mass, polar, (polar / 2) + (mass * Thickness * Thickness / 12));
    }

    private static Rotor Shaft(double kx, double ky, double c) => new()
    {
        Name = "shaft",
        Beam = BeamTheory.Timoshenko,
        DensityKgM3 = Rho,
        YoungsModulusMpa = E / 1e6,
        ShearModulusMpa = G / 1e6,
        Shaft = [new(1e3 * Length, 1e3 * D)],
        LongestElementMm = 250,
        Unbalances = [],
        Supports = [.. ((double[])[0, Length]).Select(
            at => new BearingSupport(1e3 * at, (kx, ky), (c, c), new("bearing", BearingKind.Ball, null, 0)))],
    };
}
