using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>Peaks that rest on a single sample. Where they are common, the true peaks lie between the samples.</summary>
internal static class SharpPeaks
{
    private const int Fewest = 5;

    /// <summary>Of the large steps. A sine of ten samples a period or more has none.</summary>
    private const double LeastShare = 0.1;

    /// <summary>Null where the rate suits the motion.</summary>
    public static Sightings? Find(SignalSurvey survey)
    {
        if (survey.SharpPeaks < Fewest)
        {
            return null;
        }

        // Ripples that are small beside the range do no damage, however they are sampled.
        double large = Math.Max(survey.Limits.LeastJump, (survey.Range.Max - survey.Range.Min) / 10);
        double last = survey.First, lastS = 0, lastStep = 0;
        long steps = 0;
        var peaks = new Sightings();
        foreach (SampleBlock block in survey.Series)
        {
            for (int i = 0; i < block.Length; i++)
            {
                double step = block.Values[i] - last;
                if (Math.Abs(step) >= large)
                {
                    steps++;

                    // On a smooth peak, one of the two steps is the smaller by far.
                    if (step * lastStep < 0 && Math.Abs(lastStep) >= large)
                    {
                        peaks.Add(lastS);
                    }
                }

                (last, lastS, lastStep) = (block.Values[i], block.TimesS[i], step);
            }
        }

        return peaks.Count >= Math.Max(Fewest, LeastShare * steps) ? peaks : null;
    }
}
