using LoadSpec.Rainflow;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>
/// Chooses the number of bins for a load before the actuator is known. A cycle counts at its bin's upper edge, which is up to one width
/// above its amplitude. Here every cycle is raised by that much, so the choice holds wherever the edges come to lie.
/// </summary>
public static class BinCount
{
    /// <summary>The top of the bins may be up to this many times the largest load.</summary>
    public const double Headroom = 10;

    /// <summary>The most by which the bins may multiply the damage.</summary>
    public const double Overstatement = 1.5;

    // Case-carburized pitting, which governs most tests.
    private const double Exponent = 6.61;

    private static readonly int[] Choices = [32, 64, 128, 256, 512, 1024];

    /// <summary>
    /// The least power of two from 32 to 1,024 that keeps the damage, at an exponent of 6.61, within <see cref="Overstatement"/> at any
    /// <see cref="Headroom"/>. Null where none does.
    /// </summary>
    /// <param name="loads">A torque, or anything that goes with it, in any unit.</param>
    /// <param name="unloaded">The value of <paramref name="loads"/> at no torque.</param>
    public static int? For(Series loads, double unloaded = 0)
    {
        ArgumentNullException.ThrowIfNull(loads);
        if (!double.IsFinite(unloaded))
        {
            throw new ArgumentOutOfRangeException(nameof(unloaded), "It must be finite.");
        }

        var range = Extremes.Of(loads);
        var sums = new Sums(largest: Math.Max(range.Max - unloaded, unloaded - range.Min));
        var counter = new RainflowCounter();
        foreach (SampleBlock block in loads)
        {
            counter.Add(block.Values, ref sums);
        }

        counter.Finish(Residue.Half, ref sums);
        int choice = Array.FindIndex(sums.Binned, damage => damage <= Overstatement * sums.Exact);
        return choice < 0 ? null : Choices[choice];
    }

    private sealed class Sums(double largest) : ICycleSink
    {
        public double Exact { get; private set; }

        public double[] Binned { get; } = new double[Choices.Length];

        public void Add(CycleBlock cycles)
        {
            for (int i = 0; i < cycles.Length; i++)
            {
                double amplitude = Math.Abs(cycles.To[i] - cycles.From[i]) / 2 / largest;
                Exact += cycles.Count * Math.Pow(amplitude, Exponent);
                for (int choice = 0; choice < Choices.Length; choice++)
                {
                    Binned[choice] += cycles.Count * Math.Pow(amplitude + (Headroom / Choices[choice]), Exponent);
                }
            }
        }
    }
}
