using MathNet.Numerics.Statistics;

namespace LoadSpec.Reliability.Life;

/// <summary>Least squares on Weibull paper, where x = ln t and y = ln(−ln(1 − F)) = β·(x − ln η).</summary>
internal static class RankRegression
{
    private const int MostFailures = 2_000_000;

    public static WeibullModel Fit(IReadOnlyList<LifeRecord> records, bool xOnY)
    {
        Checks.That(
            !records.Any(record => record.IsInterval),
            "rank regression needs the time of each failure, and some are known only to lie in an interval. Use --method likelihood.");
        Checks.That(
            records.Where(record => record.IsExact).DistinctBy(record => Math.Log(record.Time)).Skip(1).Any(),
            "rank regression needs failures at two different times. Add failures, or give a known --shape in place of --method.");
        Checks.That(
            records.Sum(record => record.Failures) <= MostFailures,
            "rank regression takes 2,000,000 failures at most. Use --method likelihood.");

        (double Time, double Share)[] points = [.. PlottingPositions.MedianRanks(records)];
        double[] x = [.. points.Select(point => Math.Log(point.Time))];
        double[] y = [.. points.Select(point => Math.Log(WeibullDemonstration.Hazard(point.Share)))];
        double shape = xOnY ? y.Variance() / x.Covariance(y) : x.Covariance(y) / x.Variance();
        return WeibullModel.Of(records, shape, Checks.Result(Math.Exp(x.Mean() - (y.Mean() / shape)), "the scale"));
    }
}
