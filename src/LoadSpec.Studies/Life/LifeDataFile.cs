using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Reliability.Life;

namespace LoadSpec.Studies.Life;

/// <summary>How to read a table of life data.</summary>
public sealed record LifeDataOptions
{
    /// <summary>The wear that counts as failure. With it, the table holds readings: <c>specimen</c>, <c>time</c> and <c>wear</c>.</summary>
    public double? WearLimit { get; init; }

    public WearTrend WearTrend { get; init; }

    /// <summary>Columns that are known to have no bearing on the fit.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    public LogOptions? Format { get; init; }
}

/// <summary>A table of <c>time</c>, and optionally <c>state</c>, <c>count</c>, <c>time_from</c> and a column for each stress.</summary>
public static class LifeDataFile
{
    /// <exception cref="StudyException">The options are out of range, or do not go together.</exception>
    /// <exception cref="LogException">The table cannot be read, or cannot fix the model.</exception>
    public static WeibullFit Fit(string path, FitOptions? fit = null, LifeDataOptions? data = null)
    {
        FitOptions options = fit ?? new FitOptions();
        data ??= new LifeDataOptions();
        CheckOptions(() =>
        {
            options.Check();
            Checks.Positive(data.WearLimit, "--wear-limit");
            Checks.That(data.WearLimit is not null || data.WearTrend == WearTrend.Average, "--wear-trend needs a --wear-limit.");
        });

        var table = new LifeTable(Table.Read(path, data.Format), options.Stresses, data.Ignore);
        if (options.Use.Count > 0)
        {
            CheckOptions(() => StressSetting.InUse(table.Stresses, options.Use));
        }

        try
        {
            (LifeRecord[] records, WearPath[] wear) = data.WearLimit is { } limit
                ? WearRows.Read(table, limit, data.WearTrend)
                : (LifeRows.Read(table), []);
            WeibullFit result = WeibullFitter.Fit(records, options with { Stresses = table.Stresses });
            return result with
            {
                TimeUnit = table.Time.Unit,
                Wear = wear,
                Skipped = table.Skipped,
                Warnings = [.. table.Warnings, .. result.Warnings],
            };
        }
        catch (LoadSpecException fault) when (fault is not LogException)
        {
            throw new LogException(path, null, fault.Message, fault);
        }
    }

    private static void CheckOptions(Action check)
    {
        try
        {
            check();
        }
        catch (LoadSpecException fault)
        {
            throw new StudyException(fault.Message, fault);
        }
    }
}
