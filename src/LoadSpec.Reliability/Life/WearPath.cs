using System.Text.Json.Serialization;

namespace LoadSpec.Reliability.Life;

/// <summary>How wear is carried on beyond the last reading.</summary>
public enum WearTrend
{
    /// <summary>At the average rate from new to the last reading, run-in included: t = limit / rate.</summary>
    Average,

    /// <summary>Along the least-squares line of the readings after time 0, which leaves out an earlier run-in.</summary>
    Line,
}

/// <summary>When a worn specimen counts as failed.</summary>
public sealed class WearCriterion
{
    /// <exception cref="LoadSpecException">The limit is not above 0.</exception>
    public WearCriterion(double limit, WearTrend trend = WearTrend.Average)
    {
        Checks.Positive(limit, "--wear-limit");
        InputPath.Root.Known("trend", trend);
        (Limit, Trend) = (limit, trend);
    }

    /// <summary>The wear that counts as failure.</summary>
    public double Limit { get; }

    public WearTrend Trend { get; }
}

/// <summary>The readings of one specimen, at rising times above 0. The wear is 0 at time 0.</summary>
public sealed record WearSpecimen(string Name, IReadOnlyList<(double Time, double Wear)> Readings)
{
    /// <summary>Of each stress of the fit.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [];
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

    /// <summary>The wear that counts as failure.</summary>
    [JsonIgnore]
    public double Limit { get; private init; }

    internal static WearPath Of(WearSpecimen specimen, WearCriterion criterion)
    {
        (string name, IReadOnlyList<(double Time, double Wear)> readings) = specimen;
        Checks.That(readings.Count > 0, $"specimen \"{name}\" has no reading after time 0. Add one, or remove the specimen.");
        Checks.That(
            criterion.Trend == WearTrend.Average || readings.Count >= 2,
            $"specimen \"{name}\" has one reading, and a line needs two. Use --wear-trend average.");
        WearReading[] steps = [.. readings.Zip(readings.Prepend((Time: 0, Wear: 0)), (now, before) =>
        {
            if (!(now.Time > before.Time && now.Wear >= 0 && double.IsFinite(now.Time + now.Wear)))
            {
                throw new LoadSpecException($"specimen \"{name}\" needs finite readings of 0 or more, at rising times above 0.");
            }

            return new WearReading { Time = now.Time, Wear = now.Wear, Rate = (now.Wear - before.Wear) / (now.Time - before.Time) };
        })];
        (double start, double rate) = Trend(steps, criterion.Trend);
        double? failure = TimeOf(criterion.Limit, steps, start, rate);
        return new WearPath
        {
            Specimen = name,
            Rate = rate,
            FailureTime = failure is { } time ? Checks.Result(time, $"the life of specimen \"{name}\"") : null,
            Readings = steps,
            Limit = criterion.Limit,
        };
    }

    internal static IEnumerable<string> Warnings(WearPath[] paths)
    {
        int extrapolated = paths.Count(path => path.FailureTime > path.Readings[^1].Time);
        if (extrapolated > 0)
        {
            yield return $"the time of failure is extrapolated for {Figures.Count(extrapolated, "specimen")}. "
                + "The limits take it as measured.";
        }

        int unworn = paths.Count(path => path.FailureTime is null);
        if (unworn > 0)
        {
            yield return $"the wear does not grow in {Figures.Count(unworn, "specimen")}, taken as running at the last reading.";
        }
    }

    internal LifeRecord ToRecord(double[] levels) =>
        FailureTime is { } time ? LifeRecord.Failed(time, 1, levels) : LifeRecord.Running(Readings[^1].Time, 1, levels);

    private static (double Start, double Rate) Trend(WearReading[] steps, WearTrend trend)
    {
        WearReading last = steps[^1];
        if (trend == WearTrend.Average)
        {
            return (0, last.Wear / last.Time);
        }

        bool isFlat = steps.All(step => step.Wear == last.Wear);
        return isFlat
            ? (last.Wear, 0)
            : MathNet.Numerics.Fit.Line([.. steps.Select(step => step.Time)], [.. steps.Select(step => step.Wear)]);
    }

    private static double? TimeOf(double limit, WearReading[] steps, double start, double rate)
    {
        if (steps.FirstOrDefault(step => step.Wear >= limit) is { } over)
        {
            return over.Time - ((over.Wear - limit) / over.Rate);
        }

        // A line may pass the limit before a last reading that is still below it.
        return rate > 0 ? Math.Max(steps[^1].Time, (limit - start) / rate) : null;
    }
}
