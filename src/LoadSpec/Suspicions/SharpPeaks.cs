using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>Peaks that rest on a single sample. Where they are common, the true peaks lie between the samples.</summary>
internal static class SharpPeaks
{
    private const int Fewest = 5;

    /// <summary>Of the large steps.</summary>
    private const double LeastShare = 0.1;

    /// <summary>Null where the rate suits the motion.</summary>
    public static Sightings? Find(SignalSurvey survey)
    {
        if (survey.SharpPeaks < Fewest)
        {
            return null;
        }

        // Ripples that are small beside the range do no damage, however they are sampled.
        double large = Math.Max(Math.Max(survey.Limits.LeastJump / 2, 2.5 * survey.Resolution), (survey.Range.Max - survey.Range.Min) / 20);
        double last = survey.First, lastTurn = last, lastS = 0, lastStep = 0;
        long steps = 0;
        var peaks = new Sightings();
        foreach (SampleBlock block in survey.Series)
        {
            for (int i = 0; i < block.Length; i++)
            {
                double step = block.Values[i] - last;
                steps += Math.Abs(step) >= large ? 1 : 0;
                if (step * lastStep <= 0)
                {
                    // On a sine of ten samples a period, the lesser step at a peak is 0.095 of the swing at most.
                    if (Math.Min(Math.Abs(step), Math.Abs(lastStep)) >= Math.Max(large, 0.1 * Math.Abs(last - lastTurn)))
                    {
                        peaks.Add(lastS);
                    }

                    lastTurn = last;
                }

                (last, lastS, lastStep) = (block.Values[i], block.TimesS[i], step);
            }
        }

        return peaks.Count >= Math.Max(Fewest, LeastShare * steps) ? peaks : null;
    }
}
