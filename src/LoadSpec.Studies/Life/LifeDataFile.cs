using System.Text.RegularExpressions;
using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Reliability.Life;
using LoadSpec.Studies.Files;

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
public static partial class LifeDataFile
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
        catch (LogException fault) when (StudyKey().IsMatch(fault.Message))
        {
            // The table reader names the keys of a study, and here there are flags instead.
            throw new LoadSpecException(
                StudyKey().Replace(fault.Message, "--$1").Replace(" in the study", "", StringComparison.Ordinal), fault);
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
            TimeUnit = table.Time.Unit,
            Skipped = table.Skipped,
            Warnings = [.. table.Warnings, .. fit.Warnings],
        };
    }

    [GeneratedRegex(@"(?<=et )format\.(decimal|sheet)")]
    private static partial Regex StudyKey();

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
