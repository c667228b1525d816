using System.Runtime.InteropServices;
using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>
/// Tells dropouts from true motion: an excursion is one if no true signal could make it, or if it keeps going to one value.
/// </summary>
internal sealed class DropoutRules(SignalSurvey survey, ServiceTime service)
{
    private const int MostValuesTallied = 1024;

    private readonly SignalLimits _limits = survey.Limits;
    private double? _meanStep;

    public IEnumerable<Excursion> Candidates() => survey.LargestSuddenStep < _limits.LeastJump ? [] :
        Excursions.Of(survey.Series, _limits.LeastJump).Where(found =>
            Math.Max(found.Values.Magnitude, Math.Abs(found.Level)) >= _limits.IdleOnGround || service.IsAirborne(found.StartS));

    public bool IsImpossible(Excursion found)
    {
        // A sensor that follows a true hold still shows its noise.
        bool isDead = found.IsFlat && (found.Length == 1 || found.IsAmidLife);
        bool tooFar = found.Jump >= _limits.Largest || (found.Reach >= 2 * _limits.Largest && found.Length <= 3)
            || (isDead && found.Jump >= _limits.LargestInFlight && service.IsAirborne(found.StartS));
        bool tooFast = found.RatePerS > (found.Rings ? 2 : 1) * _limits.FastestPerS && found.Jump >= 1.5 * _limits.LeastJump
            && (isDead || (found.Length <= 3 && found.Jump >= 0.6 * found.Reach) || IsGarbage(found));

        // In a rough channel, noise alone makes jumps of several times the usual step.
        bool isRough = survey.LargeSteps > survey.Series.Count / 5;
        return (tooFar || tooFast) && (!isRough || found.Jump >= 10 * (_meanStep ??= MeanStep()));
    }

    /// <summary>Values that excursions go to again and again, with the samples in those excursions. The commonest come first.</summary>
    public (double Value, long Samples)[] RepeatedValues(out bool anyImpossible)
    {
        Dictionary<double, Visits> visits = [];
        anyImpossible = false;
        foreach (Excursion found in Candidates())
        {
            bool isImpossible = IsImpossible(found);
            anyImpossible |= isImpossible;
            if (found.IsFlat && (visits.Count < MostValuesTallied || visits.ContainsKey(found.Values.Min)))
            {
                ref Visits to = ref CollectionsMarshal.GetValueRefOrAddDefault(visits, found.Values.Min, out _);
                to = new Visits(
                    to.Count + 1,
                    to.Samples + found.Length,
                    to.InService + (service.Contains(found.StartS) ? 1 : 0),
                    to.Impossible + (isImpossible ? 1 : 0),
                    Math.Max(to.Jump, found.Jump));
            }
        }

        return [.. visits.Where(visit => IsFill(visit.Key, visit.Value, visits))
            .OrderByDescending(visit => visit.Value.Samples).ThenBy(visit => visit.Key).Take(Dropouts.MostValues)
            .Select(visit => (visit.Key, visit.Value.Samples))];
    }

    /// <summary>The least or greatest value, where it lies far from all others, as −999 does. It may be held for any time.</summary>
    public double[] FarValues()
    {
        if (survey.LargestSuddenStep < _limits.Largest)
        {
            return [];
        }

        (double min, double max) = survey.Range;
        (double low, double high) = Extremes.None;
        foreach (SampleBlock block in survey.Series)
        {
            foreach (double value in block.Values)
            {
                (low, high) = value > min && value < max ? (Math.Min(low, value), Math.Max(high, value)) : (low, high);
            }
        }

        double far = Math.Max(_limits.Largest, 2 * (high - low));
        return high <= low ? [] : [.. new[] { min, max }.Where(value => Math.Max(low - value, value - high) >= far)];
    }

    /// <summary>It lies on both sides of the level, or its samples are as far from each other as from the level.</summary>
    private bool IsGarbage(Excursion found) =>
        found.Length <= 16 && found.Values.Max - found.Values.Min >= found.Jump && found.RatePerS > 2 * _limits.FastestPerS
        && found.Jump >= 5 * _limits.LeastJump;

    private bool IsFill(double value, Visits to, Dictionary<double, Visits> all)
    {
        // A control check goes to the same stop before every flight; a rig's square wave is at each level half the time.
        bool isNoCheck = to.InService > 0 || to.Jump >= 1.5 * _limits.LargestInFlight;
        bool isOften = to.Impossible >= 2 || (isNoCheck && to.Count >= (to.Jump >= 5 * _limits.LeastJump ? 3 : 6));
        bool isApart = to.Jump >= 4 * survey.Resolution && to.Samples < survey.Series.Count / 3;

        // True peaks scatter, so the values beside a true one are visited about as often.
        double beside = Math.Max(0.15 * to.Jump, 2.5 * survey.Resolution);
        return isOften && isApart
            && all.Where(other => other.Key != value && Math.Abs(other.Key - value) <= beside)
                .Sum(other => other.Value.Count) <= to.Count / 4;
    }

    private double MeanStep()
    {
        double sum = 0, last = survey.First;
        foreach (SampleBlock block in survey.Series)
        {
            foreach (double value in block.Values)
            {
                (sum, last) = (sum + Math.Abs(value - last), value);
            }
        }

        return sum / survey.Series.Count;
    }

    private readonly record struct Visits(long Count, long Samples, long InService, long Impossible, double Jump);
}
