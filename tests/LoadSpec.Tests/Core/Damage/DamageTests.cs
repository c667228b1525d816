using CsCheck;
using LoadSpec.Damage;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Core.Damage;

public class DamageTests
{
    private static readonly Gen<(double[] TorquesNm, double[] Cycles)> Spectra =
        Gen.Int[1, 40].SelectMany(n => Gen.Select(Gen.Double[0.01, 1].Array[n], Gen.Double[0.5, 1e6].Array[n]));

    [Fact]
    public void The_equivalent_torque_is_the_power_mean() =>
        Assert.Equal(Math.Sqrt(((3 * 100) + (1 * 400)) / 4.0), new LoadSpectrum([10, 20, 999], [3, 1, 0]).EquivalentTorqueNm(2), 1e-12);

    // The actuator study's own figures: N_test = 7.338e8 at 0.4 Hz.
    [Theory]
    [InlineData(6.610, 690.8, 2.689, 368.8)]
    [InlineData(8.738, 873.9, 2.171, 291.6)]
    public void The_published_test_times_follow_from_their_implied_inputs(double exponent, double factor, double torqueRatio, double hours)
    {
        double applications = AcceleratedTest.Applications(4.198e8 / 2, 20_000, 34_961, CountBasis.HalfCycles);
        var test = new AcceleratedTest(exponent, 1, applications);
        double torque = Math.Pow(factor, 1 / exponent);
        Assert.Equal(7.338e8, applications, 5e4);
        Assert.Equal(torqueRatio, torque, 5e-4);
        Assert.Equal(hours, AcceleratedTest.Hours(test.Periods(torque), 0.4), 0.06);
    }

    [Fact]
    public void Scaling_all_torques_leaves_the_acceleration_factor_unchanged_and_finite()
    {
        for (uint seed = 0; seed < 200; seed++)
        {
            ((double[] torques, double[] cycles), double p, int power) =
                Gen.Select(Spectra, Gen.Int[0, 6].Select(i => GearMode.StandardExponents[i]), Gen.Int[-100, 100])
                    .Generate(new PCG(1, seed), null, out _);
            double Factor(double scale) =>
                new AcceleratedTest(p, new LoadSpectrum([.. torques.Select(t => t * scale)], cycles).EquivalentTorqueNm(p), 1)
                    .AccelerationFactor(1.5 * scale);

            Assert.True(double.IsFinite(Factor(1)));
            Bench.Near(Factor(1), Factor(Math.Pow(10, power)), 1e-11);
        }
    }

    [Fact]
    public void An_exponent_of_84_stays_finite_where_its_powers_overflow() =>
        Bench.Near(1e6 * Math.Pow(0.5, 1 / 84.003), new LoadSpectrum([1e6, 1e5], [1, 1]).EquivalentTorqueNm(84.003));
}
