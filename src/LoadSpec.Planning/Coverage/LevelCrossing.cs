using LoadSpec.Damage;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>How often the torque crosses one level on its way out from zero (ASTM E1049 §5.1).</summary>
public sealed class LevelCrossing
{
    // A test may lie far above the bins, which must not make the table endless.
    private const int MostTimesTheBins = 4;

    public double TorqueNm { get; init; }

    /// <summary>Over the required hours.</summary>
    public double Service { get; init; }

    public double Test { get; init; }

    /// <summary>At each bin edge that either crosses, rising. None where the loads lack the crossings.</summary>
    internal static LevelCrossing[] AllOf(ServiceLoads service, double scale, TestPlan test) =>
    [
        .. from level in service.Design is { } counted ? Counted(counted, test.PeakNm) : Typed(service.Spectrum, test)
           let inTest = test.Repeats * test.Blocks.Where(block => Crosses(block.LowNm, block.HighNm, level.Nm)).Sum(block => block.Periods)
           where level.Count + inTest > 0
           select new LevelCrossing { TorqueNm = level.Nm, Service = scale * level.Count, Test = inTest },
    ];

    /// <summary>An end that misses the level only by rounding is on it.</summary>
    private static bool Crosses(double lowNm, double highNm, double levelNm)
    {
        double innerNm = levelNm * (1 - 1e-9);
        return levelNm > 0 ? lowNm < innerNm && innerNm <= highNm : lowNm <= innerNm && innerNm < highNm;
    }

    private static IEnumerable<(double Nm, double Count)> Counted(CountedLoads loads, double testPeakNm)
    {
        if (loads.Crossings is not var (positive, negative))
        {
            return [];
        }

        TorqueBins bins = loads.Bins;
        int inTest = (int)Math.Min((testPeakNm * bins.BinsPerNm) + 1, MostTimesTheBins * bins.Count);
        int edges = Math.Max(inTest, Math.Max(positive.Count, negative.Count));
        double At(int edge) => edge > 0 ? positive.ElementAtOrDefault(edge - 1) : negative.ElementAtOrDefault(-edge);

        // Nor must one wild sample: far out, only the last edge of each run of equal counts is listed.
        return Enumerable.Range(-edges, (2 * edges) + 1)
            .Where(edge => Math.Abs(edge) <= MostTimesTheBins * bins.Count || At(edge) != At(edge + Math.Sign(edge)))
            .Select(edge => (bins.UpperEdgeNm(edge), At(edge)));
    }

    /// <summary>A typed spectrum has no bins, so the levels are its own torques and the test's.</summary>
    private static IEnumerable<(double Nm, double Count)> Typed(LoadSpectrum spectrum, TestPlan test)
    {
        double[] torquesNm = [.. spectrum.TorquesNm], fromHere = [.. spectrum.Cycles, 0];
        for (int i = torquesNm.Length - 1; i >= 0; i--)
        {
            fromHere[i] = fromHere[i + 1] + (torquesNm[i] > 0 ? fromHere[i] : 0);
        }

        IEnumerable<double> levelsNm = torquesNm.Concat(test.Blocks.Select(block => block.PeakNm)).Where(nm => nm > 0);
        return levelsNm.SelectMany(nm => (double[])[-nm, nm]).Append(0).Distinct().Order()
            .Select(nm => (nm, fromHere[FirstAtLeast(torquesNm, Math.Abs(nm))]));
    }

    private static int FirstAtLeast(double[] rising, double value) =>
        ~Array.BinarySearch(rising, value, Comparer<double>.Create((item, sought) => item < sought ? -1 : 1));
}
