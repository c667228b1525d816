namespace LoadSpec.Reliability.Life;

/// <summary>A fit's curves and its data as points to plot. Levels are one for each stress, in its unit.</summary>
public sealed class WeibullPaper
{
    private const int MostPointsPerRecord = 20;

    /// <summary>Of the logarithm of a ratio of lives, so that a moved time stays finite.</summary>
    private const double FarthestMove = 400;

    private readonly WeibullFit _fit;
    private readonly WeibullModel _model;

    private WeibullPaper(WeibullFit fit, WeibullModel model)
    {
        (_fit, _model) = (fit, model);
        UsesTurnbull = fit.Records.Any(record => record.IsInterval);
    }

    /// <summary>Points are at Turnbull's estimate where some failure is known only within an interval, and else at median ranks.</summary>
    public bool UsesTurnbull { get; }

    /// <summary>Null where no unit has failed, and so the fit has no curve.</summary>
    public static WeibullPaper? Of(WeibullFit fit) => fit.Model is { } model ? new(fit, model) : null;

    /// <summary>ln(−ln(1 − F)) of the share failed F. It is 0 at the scale.</summary>
    public static double Height(double failedShare)
    {
        WeibullDemonstration.CheckShare("failed_share", failedShare);
        return Math.Log(WeibullDemonstration.Hazard(failedShare));
    }

    /// <summary>The life at a height, with its two-sided limits. They equal the life where the method gives none.</summary>
    public (double Life, double Lower, double Upper) At(IReadOnlyList<double> levels, double height)
    {
        InputPath.Root.Require("height", height, double.IsFinite(height), "finite");
        double[] terms = Terms(levels);
        return (Side(0), Side(-1), Side(1));

        double Side(int side) => _model.Life(terms, height, side, _fit.Confidence);
    }

    /// <summary>The failures of one of the fit's conditions. Like units give 20 points at most.</summary>
    public IReadOnlyList<(double Time, double Height)> Points(TestCondition condition) => Positions(condition.Records);

    /// <summary>All failures, once the model has moved every unit to these levels.</summary>
    public IReadOnlyList<(double Time, double Height)> PooledPoints(IReadOnlyList<double> levels)
    {
        double[] terms = Terms(levels);
        return Positions([.. _fit.Records.Select(record => Moved(record, terms))]);
    }

    /// <summary>Each record at its own level of one stress, once the model has moved it to these levels of the others.</summary>
    public IReadOnlyList<(double Level, double Time, bool IsRunning)> UnitsAgainst(int stress, IReadOnlyList<double> levels)
    {
        double[] terms = Terms(levels);
        List<(double, double, bool)> units = [];
        foreach (LifeRecord record in _fit.Records)
        {
            terms[stress] = _fit.Stresses[stress].Term(record.Levels[stress]);
            units.Add((record.Levels[stress], Moved(record, terms).Time, record.IsRunning));
        }

        return units;
    }

    private double[] Terms(IReadOnlyList<double> levels)
    {
        Checks.That(levels.Count == _fit.Stresses.Count, "give one level for each stress of the fit.");
        foreach ((Stress stress, double level) in _fit.Stresses.Zip(levels))
        {
            stress.CheckLevel(level);
        }

        return Stress.Terms(_fit.Stresses, levels);
    }

    private LifeRecord Moved(LifeRecord record, double[] terms)
    {
        double logRatio = _model.LogScale(terms) - _model.LogScale(Stress.Terms(_fit.Stresses, record.Levels));
        return record.Stretched(Math.Exp(Math.Clamp(logRatio, -FarthestMove, FarthestMove)));
    }

    private (double Time, double Height)[] Positions(IReadOnlyList<LifeRecord> records)
    {
        IEnumerable<(double Time, double Share)> points =
            UsesTurnbull ? PlottingPositions.Turnbull(records) : PlottingPositions.MedianRanks(records, MostPointsPerRecord);
        return [.. points.Where(point => point.Share is > 1e-12 and < 1 - 1e-12).Select(point => (point.Time, Height(point.Share)))];
    }
}
