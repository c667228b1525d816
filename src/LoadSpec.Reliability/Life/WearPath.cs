namespace LoadSpec.Reliability.Life;

/// <summary>How wear is carried on beyond the last reading.</summary>
public enum WearTrend
{
    /// <summary>At the average rate from new to the last reading, run-in included: t = limit / rate.</summary>
    Average,

    /// <summary>Along the least-squares line of the readings after time 0, which leaves out an earlier run-in.</summary>
    Line,
}

public sealed class WearReading
{
    public double Time { get; init; }

    public double Wear { get; init; }

    /// <summary>Since the reading before, or since new.</summary>
    public double Rate { get; init; }
}

/// <summary>One specimen's wear, and when it reaches the limit.</summary>
public sealed class WearPath
{
    private WearPath()
    {
    }

    public string Specimen { get; private init; } = "";

    /// <summary>The slope of the <see cref="WearTrend"/>.</summary>
    public double Rate { get; private init; }

    /// <summary>Between two readings where they pass the limit, and else by the trend. Null where the wear does not grow.</summary>
    public double? FailureTime { get; private init; }

    public IReadOnlyList<WearReading> Readings { get; private init; } = [];

    internal double Limit { get; private init; }

    /// <param name="specimen">Its name.</param>
    /// <param name="readings">At rising times above 0. The wear is 0 at time 0.</param>
    /// <param name="limit">The wear that counts as failure.</param>
    /// <param name="trend">How to extrapolate.</param>
    internal static WearPath Of(string specimen, IReadOnlyList<(double Time, double Wear)> readings, double limit, WearTrend trend)
    {
        Checks.That(
            trend == WearTrend.Average || readings.Count >= 2,
            $"specimen \"{specimen}\" has one reading, and a line needs two. Use --wear-trend average.");
        WearReading[] steps = [.. readings.Zip(readings.Prepend((Time: 0, Wear: 0)), (now, before) =>
            new WearReading { Time = now.Time, Wear = now.Wear, Rate = (now.Wear - before.Wear) / (now.Time - before.Time) })];
        WearReading last = steps[^1];
        (double start, double rate) = trend == WearTrend.Average ? (0, last.Wear / last.Time)
            : steps.All(step => step.Wear == last.Wear) ? (last.Wear, 0)
            : MathNet.Numerics.Fit.Line([.. steps.Select(step => step.Time)], [.. steps.Select(step => step.Wear)]);

        // A line may pass the limit before a last reading that is still below it.
        double? failure = steps.FirstOrDefault(step => step.Wear >= limit) is { } over ? over.Time - ((over.Wear - limit) / over.Rate)
            : rate > 0 ? Math.Max(last.Time, (limit - start) / rate)
            : null;
        return new WearPath
        {
            Specimen = specimen,
            Rate = rate,
            FailureTime = failure is { } time ? Checks.Result(time, $"the life of specimen \"{specimen}\"") : null,
            Readings = steps,
            Limit = limit,
        };
    }
}
