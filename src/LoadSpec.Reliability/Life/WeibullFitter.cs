namespace LoadSpec.Reliability.Life;

/// <summary>Fits life data by the chosen method, and tests the fit.</summary>
public static class WeibullFitter
{
    private const int FewFailures = 10;

    /// <exception cref="LoadSpecException">A record or option is out of range, or the data cannot fix the model.</exception>
    public static WeibullFit Fit(IReadOnlyList<LifeRecord> records, FitOptions? options = null)
    {
        options ??= new FitOptions();
        options.Check();
        Stress[] stresses = [.. options.Stresses.Select(stress => stress.Checked())];
        foreach ((int i, LifeRecord record) in records.Index())
        {
            if (record.Fault(stresses) is { } fault)
            {
                throw InputPath.Root.In("record", i).Error(fault);
            }
        }

        return FitChecked([.. records], options with { Stresses = stresses });
    }

    /// <summary>Each specimen is one life, which ends where its wear reaches the limit. One whose wear does not grow still runs.</summary>
    /// <exception cref="LoadSpecException">A reading or option is out of range, or the data cannot fix the model.</exception>
    public static WeibullFit FitWear(IReadOnlyList<WearSpecimen> specimens, WearCriterion criterion, FitOptions? options = null)
    {
        WearPath[] paths = [.. specimens.Select(specimen => WearPath.Of(specimen, criterion))];
        WeibullFit fit = Fit([.. paths.Zip(specimens, (path, specimen) => path.ToRecord([.. specimen.Levels]))], options);
        return fit with { Wear = paths, Warnings = [.. WearPath.Warnings(paths), .. fit.Warnings] };
    }

    private static WeibullFit FitChecked(IReadOnlyList<LifeRecord> records, FitOptions options)
    {
        Checks.That(records.Count > 0, "it has no units. Add a row for each below the headings.");
        IReadOnlyList<Stress> stresses = options.Stresses;
        var fit = new WeibullFit
        {
            Method = MethodOf(options),
            Units = records.Sum(record => record.Count),
            Failures = records.Sum(record => record.Failures),
            Confidence = options.Confidence,
            Stresses = stresses,
            Use = options.LevelsInUse(),
            ScaleLowerLimit = ScaleLowerLimit(records, options),
            Records = records,
            IsGiven = options.Scale is not null,
        };
        if (fit is { Failures: 0, ScaleLowerLimit: not null })
        {
            return fit with
            {
                Shape = options.Shape!.Value,
                Warnings = ["no unit has failed, so the scale has a lower limit but no estimate."]
            };
        }

        WeibullModel model = ModelOf(records, options);
        fit = fit with
        {
            Model = model,
            Shape = model.Shape,
            Scale = stresses.Count == 0 ? options.Scale ?? Math.Exp(model.Coefficients[0]) : null,
            Coefficients = stresses.Count == 0 ? null : model.Coefficients,
            LogLikelihood = double.IsFinite(model.LogLikelihood) ? model.LogLikelihood : null,
            Estimates = [.. Estimates(model, options, fit.Use)],
            Covariance = model.Covariance?.ToRowArrays(),
            KolmogorovSmirnov = records.All(record => record.IsExact) ? KolmogorovSmirnov.Of(
                records.Select(
                    r => (Math.Exp(model.Shape * (Math.Log(r.Time) - model.LogScale(Stress.Terms(stresses, r.Levels)))), r.Count)),
                isPlainFit: options is { Method: FitMethod.Likelihood, Shape: null, Stresses.Count: 0 }) : null,
        };
        fit = stresses.Count == 0 ? fit : WithConditions(fit, model, testsShape: options.Shape is null);
        return fit with { Warnings = [.. Warnings(fit)] };
    }

    private static string MethodOf(FitOptions options) => options switch
    {
        { Scale: not null } => "given shape and scale",
        { Shape: not null } => "maximum likelihood with a known shape",
        { Method: FitMethod.RankY } => "rank regression of y on x",
        { Method: FitMethod.RankX } => "rank regression of x on y",
        _ => "maximum likelihood",
    };

    private static WeibullModel ModelOf(IReadOnlyList<LifeRecord> records, FitOptions options)
    {
        if (options is { Shape: { } shape, Scale: { } scale })
        {
            return WeibullModel.Of(records, shape, scale);
        }

        Identifiability.Check(records, options.Stresses);
        return options.Method != FitMethod.Likelihood
            ? RankRegression.Fit(records, xOnY: options.Method == FitMethod.RankX)
            : MaximumLikelihood.Fit(records, options.Stresses, options.Shape)
                ?? throw Identifiability.NoMaximum(records, options.Stresses.Count > 0, options.Shape is not null);
    }

    /// <summary>η_L = (2·Σ t^β / χ²(CL; 2r + 2))^(1/β) (Nelson, 1985).</summary>
    private static double? ScaleLowerLimit(IReadOnlyList<LifeRecord> records, FitOptions options)
    {
        if (options is not { Shape: { } shape, Scale: null, Stresses.Count: 0 } || records.Any(record => record.IsInterval))
        {
            return null;
        }

        // Times are divided by the longest first: t^100 overflows a double.
        double longest = records.Max(record => record.Time);
        double sum = records.Sum(record => record.Count * Math.Pow(record.Time / longest, shape));
        double halfChiSquare = WeibullDemonstration.HalfChiSquare(options.Confidence, records.Sum(record => record.Failures));
        return Checks.Result(longest * Math.Pow(sum / halfChiSquare, 1 / shape), "the lower limit of the scale");
    }

    private static IEnumerable<Estimate> Estimates(WeibullModel model, FitOptions options, IReadOnlyList<double>? use)
    {
        double confidence = options.Confidence;
        yield return options.Shape is { } shape ? new Estimate { Name = "shape", Value = shape } : model.EstimateShape(confidence);
        for (int j = 0; options.Stresses.Count > 0 && j <= options.Stresses.Count; j++)
        {
            yield return model.EstimateCoefficient(j, confidence);
        }

        if (options.Stresses.Count == 0 || use is not null)
        {
            double[] terms = Stress.Terms(options.Stresses, use ?? []);
            yield return model.EstimateScale(terms, confidence);
            yield return model.EstimateMean(terms, confidence);
            foreach (double percent in options.BPercents.Distinct())
            {
                yield return model.EstimateLife(terms, percent, confidence);
            }
        }
    }

    private static WeibullFit WithConditions(WeibullFit fit, WeibullModel model, bool testsShape)
    {
        var sameLevels = EqualityComparer<double[]>.Create((a, b) => a!.SequenceEqual(b!), levels => levels.Aggregate(0, HashCode.Combine));
        var byLevels = Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        List<TestCondition> conditions = [];
        List<(WeibullLikelihood, LikelihoodPoint)> alone = [];
        foreach (var group in fit.Records.GroupBy(record => record.Levels, sameLevels).OrderBy(g => g.Key, byLevels))
        {
            LifeRecord[] records = [.. group];
            long failures = records.Sum(record => record.Failures);
            WeibullLikelihood? likelihood = testsShape && failures >= 2 && records.Length >= 2 ? new(records, []) : null;
            LikelihoodPoint? top = likelihood is null ? null : MaximumLikelihood.Search(likelihood);
            if (top is not null)
            {
                alone.Add((likelihood!, top));
            }

            conditions.Add(new TestCondition
            {
                Levels = group.Key,
                Units = records.Sum(record => record.Count),
                Failures = failures,
                Scale = Checks.Result(Math.Exp(model.LogScale(Stress.Terms(fit.Stresses, group.Key))), "the scale at one stress level"),
                OwnShape = top?.Theta[^1],
                Records = records,
            });
        }

        return fit with { Conditions = conditions, CommonShape = CommonShapeTest.Of(alone) };
    }

    private static IEnumerable<string> Warnings(WeibullFit fit)
    {
        if (fit.Covariance is not null && fit.Failures < FewFailures)
        {
            yield return $"with {Figures.Count(fit.Failures, "failure")} the two-sided limits are rough, and mostly too narrow.";
        }

        foreach ((int j, double level) in fit.Use?.Index() ?? [])
        {
            if (fit.Conditions.All(condition => condition.Levels[j] < level))
            {
                yield return $"\"{fit.Stresses[j].Name}\" is higher in use than in any test. Check the level and its unit.";
            }
        }

        if (fit.KolmogorovSmirnov is { Rejected: true })
        {
            yield return "the Kolmogorov–Smirnov test rejects this curve. Look at the probability plot (--report).";
        }

        if (fit.CommonShape is { Rejected: true })
        {
            yield return "the shape differs between the stress levels, so they may fail in different ways, "
                + "and one factor may not link them.";
        }
    }
}
