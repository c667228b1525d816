namespace LoadSpec.Simulator;

/// <summary>
/// Random numbers by SplitMix64 (Steele, Lea and Flood, 2014). <see cref="Random"/> does not promise the same numbers in every release.
/// Each use has its own stream, so that one option never changes what another draws.
/// </summary>
internal sealed class Dice
{
    private ulong state;

    public Dice(int seed, string stream)
    {
        state = (ulong)seed;
        foreach (char letter in stream)
        {
            state = Next() + letter;
        }
    }

    public double Between(double low, double high) => low + ((high - low) * (Next() >> 11) / (1UL << 53));

    public double Within((double Low, double High) range) => Between(range.Low, range.High);

    public bool Chance(double probability) => Between(0, 1) < probability;

    public double Sign() => Chance(0.5) ? 1 : -1;

    public T Pick<T>(params ReadOnlySpan<T> choices) => choices[(int)Between(0, choices.Length)];

    /// <summary>Nearly normal, with mean 0 and variance 1: the sum of four uniform numbers.</summary>
    public double Normal()
    {
        ulong bits = Next();
        return ((bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48) - 131_070.0) * (Math.Sqrt(3) / 65_536);
    }

    /// <summary>The next value of noise with variance 1 that forgets its past in <paramref name="memorySteps"/>.</summary>
    public double Wander(double value, double memorySteps)
    {
        double kept = memorySteps / (memorySteps + 1);
        return (kept * value) + (Math.Sqrt(1 - (kept * kept)) * Normal());
    }

    private ulong Next()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
