namespace LoadSpec.Reliability.Life;

/// <summary>The share failed by each time, found without assuming a distribution.</summary>
internal static class PlottingPositions
{
    private const int MostSweeps = 500;

    /// <summary>
    /// Benard's median ranks, (i − 0.3)/(n + 0.4), with Johnson's adjustment of i for running units. A unit that runs at the time of a
    /// failure outlives it. Of a record with more than <paramref name="mostPerRecord"/> units, that many are given, evenly spread.
    /// </summary>
    public static IEnumerable<(double Time, double Share)> MedianRanks(
        IReadOnlyList<LifeRecord> records, long mostPerRecord = long.MaxValue)
    {
        double units = records.Sum(record => record.Count), left = units, rank = 0;
        foreach (LifeRecord record in records.OrderBy(record => record.Time).ThenBy(record => record.IsRunning))
        {
            double step = (units + 1 - rank) / (left + 1);
            long shown = Math.Min(record.Failures, mostPerRecord);
            for (long i = 1; i <= shown; i++)
            {
                yield return (record.Time, (rank + (step * i * record.Failures / shown) - 0.3) / (units + 0.4));
            }

            rank += step * record.Failures;
            left -= record.Count;
        }
    }

    /// <summary>
    /// Turnbull's (1976) self-consistent estimate for any censoring, at each time by which it rises. Shares of 1 are left out.
    /// </summary>
    public static IEnumerable<(double Time, double Share)> Turnbull(IReadOnlyList<LifeRecord> records)
    {
        // Mass lies only at an interval's end that follows some interval's start. A known time is an interval that starts just before.
        static double Start(LifeRecord record) => record.IsExact ? Math.BitDecrement(record.From) : record.From;
        (double Time, bool IsStart)[] edges =
            [.. records.SelectMany(record => new[] { (Start(record), true), (record.To, false) }).Order()];
        double[] ends = [.. edges.Where((edge, i) => !edge.IsStart && edges[i - 1].IsStart).Select(edge => edge.Time)];
        int After(double time) => Array.BinarySearch(ends, time) is var at && at >= 0 ? at + 1 : ~at;
        (int First, int End)[] spans = [.. records.Select(record => (After(Start(record)), After(record.To)))];

        double units = records.Sum(record => record.Count), change = 1;
        double[] shares = [.. Enumerable.Range(0, ends.Length + 1).Select(k => (double)k / ends.Length)];
        for (int sweep = 0; sweep < MostSweeps && change > 1e-9; sweep++)
        {
            double[] jumps = new double[shares.Length];
            for (int i = 0; i < spans.Length; i++)
            {
                double weight = records[i].Count / units / (shares[spans[i].End] - shares[spans[i].First]);
                jumps[spans[i].First] += weight;
                jumps[spans[i].End] -= weight;
            }

            double gain = 0, before = change = 0;
            for (int k = 1; k < shares.Length; k++)
            {
                gain += jumps[k - 1];
                (before, shares[k]) = (shares[k], shares[k - 1] + (gain * (shares[k] - before)));
                change = Math.Max(change, Math.Abs(shares[k] - before));
            }
        }

        return ends.SkipLast(1).Select((time, k) => (time, shares[k + 1]));
    }
}
