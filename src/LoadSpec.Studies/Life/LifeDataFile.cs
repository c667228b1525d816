using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Reliability.Life;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Tables;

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
    /// <exception cref="LoadSpecException">The table cannot be read, or cannot fix the model.</exception>
    public static WeibullFit Fit(string path, FitOptions? fit = null, LifeDataOptions? data = null)
    {
        FitOptions options = fit ?? new FitOptions();
        data ??= new LifeDataOptions();
        CheckOptions(options.Check);
        WearCriterion? wear = null;
        if (data.WearLimit is { } limit)
        {
            CheckOptions(() => wear = new WearCriterion(limit, data.WearTrend));
        }
        else if (data.WearTrend != WearTrend.Average)
        {
            throw new StudyException("--wear-trend needs a --wear-limit.");
        }

        try
        {
            return ReadAndFit(path, options, data, wear);
        }
        catch (LoadSpecException fault) when (fault is not (LogException or StudyException))
        {
            throw new LogException(path, null, fault.Message, fault);
        }
    }

    private static WeibullFit ReadAndFit(string path, FitOptions options, LifeDataOptions data, WearCriterion? wear)
    {
        var table = new LifeTable(Table.Read(path, data.Format), options.Stresses, data.Ignore);
        options = options with { Stresses = table.Stresses };
        CheckOptions(() => options.LevelsInUse());
        WeibullFit fit = wear is null
            ? WeibullFitter.Fit(LifeRows.Read(table), options)
            : WeibullFitter.FitWear(WearRows.Read(table), wear, options);
        return fit with
        {
            Path = path,
            Sha256 = FileHash.Sha256(path),
            TimeUnit = table.TimeUnit,
            WearUnit = wear is null ? null : HeadingNotes.UnitOf(table.Columns.Required("wear")),
            Skipped = table.Skipped,
            Warnings = [.. table.Warnings, .. fit.Warnings],
        };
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
