using LoadSpec.Damage;
using LoadSpec.Rainflow;

namespace LoadSpec.Studies.Verification;

/// <summary>Sums the damage of cycles whose torques are in shares of the test torque, so that a period of the test wave adds 1.</summary>
/// <param name="exponents">The plan's.</param>
/// <param name="leastAmplitude">Smaller cycles do their damage, but are not taken as periods of the wave.</param>
internal sealed class RigDamage(Exponents exponents, double leastAmplitude) : ICycleSink
{
    // Noise makes most of a log's cycles, and one that does less than 1e-15 of a period's damage is not worth its powers.
    private readonly double _negligible = Math.Pow(1e-15, 1 / Math.Min(exponents.Pitting, exponents.Bending));

    public double Pitting { get; private set; }

    public double Bending { get; private set; }

    /// <summary>Pitting of the flank that positive torque loads, from the part of each cycle's range above zero.</summary>
    public double PositiveFlank { get; private set; }

    public double NegativeFlank { get; private set; }

    public double Periods { get; private set; }

    public double this[FailureMode mode] => mode == FailureMode.Pitting ? Pitting : Bending;

    public void Add(CycleBlock cycles)
    {
        for (int i = 0; i < cycles.Length; i++)
        {
            double high = Math.Max(cycles.From[i], cycles.To[i]),
                low = Math.Min(cycles.From[i], cycles.To[i]), amplitude = (high - low) / 2;
            if (amplitude < _negligible / 2)
            {
                continue;
            }

            Pitting += cycles.Count * Math.Pow(amplitude, exponents.Pitting);
            Bending += cycles.Count * Math.Pow(amplitude, exponents.Bending);
            PositiveFlank += high > 0 ? cycles.Count * Math.Pow(high - Math.Max(low, 0), exponents.Pitting) : 0;
            NegativeFlank += low < 0 ? cycles.Count * Math.Pow(Math.Min(high, 0) - low, exponents.Pitting) : 0;
            Periods += amplitude >= leastAmplitude ? cycles.Count : 0;
        }
    }
}
