using LoadSpec.Signals;

namespace LoadSpec.Studies.Summaries;

/// <summary>Tells a channel that is written only when it changes from one with gaps, and holds its value between samples.</summary>
internal static class LoggedOnChange
{
    // A sampled channel repeats a value at least half as often as it moves by its least step. So this many least steps without one
    // repeat come by chance in under (2/3)^12, or 1 %, of logs.
    private const int FewestLeastSteps = 12;

    // Of the channel's range. A surface that comes back further from where it was has moved unseen.
    private const double LargestJump = 0.1;

    /// <summary>The channel with its value repeated through each pause, and their time; null unless it is logged on change.</summary>
    /// <param name="series">The channel.</param>
    /// <param name="sampling">Its own.</param>
    /// <param name="recorder">That of another channel, whose gaps are the recorder's and stay gaps.</param>
    public static (Series Held, double HeldS)? Hold(Series series, Sampling sampling, Func<Sampling?> recorder)
    {
        if (sampling.Gaps.Count == 0 || !NeverRepeats(series, sampling))
        {
            return null;
        }

        Sampling? other = recorder();
        var range = Extremes.Of(series);
        var held = new Series(series.Store);
        double lastS = 0, last = double.NaN, heldS = 0;
        foreach (SampleBlock block in series)
        {
            int done = 0;
            for (int i = 0; i < block.Length; i++)
            {
                double timeS = block.TimesS[i];
                if (timeS - lastS > sampling.LongestStepS && Math.Abs(block.Values[i] - last) <= LargestJump * (range.Max - range.Min))
                {
                    held.Append(block.TimesS[done..i], block.Values[done..i]);
                    done = i;
                    HoldUntil(timeS);
                }

                (lastS, last) = (timeS, block.Values[i]);
            }

            held.Append(block.TimesS[done..], block.Values[done..]);
        }

        return heldS > 0 ? (held, heldS) : null;

        void HoldUntil(double endS)
        {
            // A wrong clock must not make the series endless.
            double stepS = sampling.LongestStepS / 4;
            for (double timeS = lastS + stepS; timeS < endS && held.Count < 100 * series.Count; timeS += stepS)
            {
                if (other is null || other.RecordedS(timeS - stepS, timeS) > 0)
                {
                    held.Append([timeS], [last]);
                    heldS += stepS;
                }
            }
        }
    }

    /// <summary>It also pauses briefly, as where it turns. A recorder may write every channel once more at its end.</summary>
    private static bool NeverRepeats(Series series, Sampling sampling)
    {
        double last = double.NaN, lastS = double.NaN, leastStep = double.PositiveInfinity;
        long left = series.Count, leastSteps = 0, pauses = 0;
        foreach (SampleBlock block in series)
        {
            for (int i = 0; i < block.Length && --left > 0; i++)
            {
                double step = Math.Abs(block.Values[i] - last), stepS = block.TimesS[i] - lastS;
                if (step == 0)
                {
                    return false;
                }

                if (step < 0.9 * leastStep)
                {
                    (leastStep, leastSteps) = (step, 0);
                }

                leastSteps += step < 1.1 * leastStep ? 1 : 0;
                pauses += stepS > 1.5 * sampling.StepS && stepS <= sampling.LongestStepS ? 1 : 0;
                (last, lastS) = (block.Values[i], block.TimesS[i]);
            }
        }

        return leastSteps >= FewestLeastSteps && pauses > 0;
    }
}
