namespace LoadSpec.Phases;

/// <summary>
/// Finds the step of a coarse channel that was resampled or rounded since, so that its smallest change no longer shows it. It is
/// still the usual change after the value has held.
/// </summary>
internal sealed class HeldSteps(double coarsest)
{
    private const int Bins = 100;
    private const int FewestSteps = 5;

    private readonly int[] counts = new int[Bins + 2];
    private double previous = double.NaN;
    private int repeats;

    public void Add(double value)
    {
        double change = Math.Abs(value - previous);
        if (repeats >= 2 && change > 0 && change <= coarsest)
        {
            counts[(int)Math.Round(change / coarsest * Bins)]++;
        }

        // Without a branch, which noise would make hard to predict.
        repeats = (repeats + 1) * (change == 0 ? 1 : 0);
        previous = value;
    }

    /// <summary>Zero unless a third of the changes agree: a stale value is followed by a change of any size.</summary>
    public double Usual()
    {
        int usual = Array.IndexOf(counts, counts.Max());
        int agreeing = counts[Math.Max(0, usual - 1)..(usual + 2)].Sum();
        return usual > 1 && agreeing >= Math.Max(FewestSteps, counts.Sum() / 3) ? usual * coarsest / Bins : 0;
    }
}
