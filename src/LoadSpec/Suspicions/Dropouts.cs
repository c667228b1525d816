using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>The samples of a channel that look like no measurement, and the channel without them.</summary>
internal sealed class Dropouts
{
    public const int MostValues = 8;

    /// <summary>Past this share of the samples, excursions to no fixed value are the channel's own motion.</summary>
    private const double LargestStrayShare = 0.1;

    private readonly SortedSet<double> _strayValues = [];

    private Dropouts(SignalSurvey survey) => WithoutFills = Rest = survey;

    /// <summary>One for each sample.</summary>
    public Sightings Samples { get; } = new();

    /// <summary>Values at which every sample is taken for a dropout.</summary>
    public double[] Fills { get; private set; } = [];

    /// <summary>The number of other dropouts, called strays here.</summary>
    public long Strays { get; private set; }

    /// <summary>Their values; null where there are more than <see cref="MostValues"/>.</summary>
    public double[]? StrayValues => _strayValues.Count <= MostValues ? [.. _strayValues] : null;

    /// <summary>The widest range about the true signal that has no stray inside it.</summary>
    public Extremes Clearing { get; private set; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public double SlowestStrayPerS { get; private set; } = double.PositiveInfinity;

    public SignalSurvey WithoutFills { get; private set; }

    /// <summary>The channel without any of them.</summary>
    public SignalSurvey Rest { get; private set; }

    /// <summary>Null where there are none.</summary>
    public static Dropouts? Find(SignalSurvey survey, ServiceTime service)
    {
        var rules = new DropoutRules(survey, service);
        (double Value, long Samples)[] repeated = rules.RepeatedValues(out bool anyImpossible);
        double[] far = rules.FarValues();
        if (repeated.Length + far.Length == 0 && !anyImpossible)
        {
            return null;
        }

        // A value that is mostly true, such as an airspeed of 0, is a dropout only within an excursion.
        double[] fills =
            [.. repeated.Where(fill => CountOf(survey.Series, fill.Value) <= 2 * fill.Samples)
                .Select(fill => fill.Value).Union(far).Order()];
        var found = new Dropouts(survey);
        found.RemoveFills(fills);
        found.RemoveStrays(new DropoutRules(found.Rest, service), [.. repeated.Select(fill => fill.Value)]);
        return found.Samples.Count > 0 && found.Rest.Series.Count > 0 ? found : null;
    }

    /// <summary>A limit for <see cref="RateLimit"/> that removes as many samples as there are strays; null where none is found.</summary>
    /// <param name="stepS">The channel's usual step.</param>
    /// <param name="asWritten">Rounds a limit as the study would hold it.</param>
    public double? SeparatingRatePerS(double stepS, Func<double, double> asWritten)
    {
        double fastestPerS = 0, last = Rest.First, lastS = Rest.Series.FirstS;
        foreach (SampleBlock block in Rest.Series)
        {
            for (int i = 0; i < block.Length; i++)
            {
                fastestPerS = Math.Max(fastestPerS, Math.Abs(block.Values[i] - last) / Math.Max(stepS, block.TimesS[i] - lastS));
                (last, lastS) = (block.Values[i], block.TimesS[i]);
            }
        }

        // The highest that works comes first, since other logs may hold faster true motion than this one.
        double[] limits = [Math.Min(0.8 * SlowestStrayPerS, 2 * Rest.Limits.FastestPerS), Rest.Limits.FastestPerS, 1.2 * fastestPerS];
        return limits.Where(limit => limit > fastestPerS && limit < SlowestStrayPerS).Select(limit => (double?)asWritten(limit))
            .FirstOrDefault(limit => RateLimit.Apply(WithoutFills.Series, limit!.Value, stepS) is var kept
                && kept.Count == Rest.Series.Count && Extremes.Of(kept) == Rest.Range);
    }

    private static long CountOf(Series series, double wanted)
    {
        long count = 0;
        foreach (SampleBlock block in series)
        {
            foreach (double value in block.Values)
            {
                count += value == wanted ? 1 : 0;
            }
        }

        return count;
    }

    private void RemoveFills(double[] fills)
    {
        Fills = fills;
        if (fills.Length > 0)
        {
            WithoutFills = Rest =
                new SignalSurvey(Rest.Series.Where((timeS, value) => Array.IndexOf(fills, value) < 0 || Drop(timeS)), Rest.Limits);
        }
    }

    private void RemoveStrays(DropoutRules rules, double[] repeated)
    {
        IEnumerable<Excursion> strays = rules.Candidates()
            .Where(found => rules.IsImpossible(found) || (found.IsFlat && repeated.Contains(found.Values.Min)));
        long count = strays.Sum(found => (long)found.Length), index = -1;
        if (count == 0 || count > Math.Max(3, LargestStrayShare * Rest.Series.Count))
        {
            return;
        }

        using IEnumerator<Excursion> next = strays.GetEnumerator();
        Excursion? current = next.MoveNext() ? next.Current : null;
        Strays = count;
        Rest = new SignalSurvey(Rest.Series.Where(Keep), Rest.Limits);

        bool Keep(double timeS, double value)
        {
            if (++index < (current?.Start ?? long.MaxValue))
            {
                return true;
            }

            Excursion stray = current!.Value;
            current = index + 1 < stray.Start + stray.Length ? stray : next.MoveNext() ? next.Current : null;
            SlowestStrayPerS = Math.Min(SlowestStrayPerS, stray.RatePerS);
            Clearing = value < stray.Level
                ? Clearing with { Min = Math.Max(Clearing.Min, value) }
                : Clearing with { Max = Math.Min(Clearing.Max, value) };
            if (_strayValues.Count <= MostValues)
            {
                _strayValues.Add(value);
            }

            return Drop(timeS);
        }
    }

    private bool Drop(double timeS)
    {
        Samples.Add(timeS);
        return false;
    }
}
