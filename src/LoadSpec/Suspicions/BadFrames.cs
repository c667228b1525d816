using LoadSpec.Signals;

namespace LoadSpec.Suspicions;

/// <summary>
/// A recorder that loses a frame fills every channel in it. A surface's fill may look true, while the altitude's does not.
/// </summary>
internal static class BadFrames
{
    private const int FewestSamples = 10;

    /// <summary>
    /// The value that most of a surface's samples hold while <paramref name="witness"/> is at one of its <paramref name="fills"/>, and
    /// that is much less common at other times; null where there is none.
    /// </summary>
    public static double? HiddenFill(Series surface, Series witness, double[] fills)
    {
        // Boyer and Moore's majority vote.
        double leader = 0;
        long lead = 0, bad = 0, badAtLeader = 0, good = 0, goodAtLeader = 0;
        Visit((value, isBad) =>
        {
            leader = isBad && lead == 0 ? value : leader;
            lead += !isBad ? 0 : value == leader ? 1 : -1;
        });
        Visit((value, isBad) =>
        {
            (bad, badAtLeader) = isBad ? (bad + 1, badAtLeader + (value == leader ? 1 : 0)) : (bad, badAtLeader);
            (good, goodAtLeader) = isBad ? (good, goodAtLeader) : (good + 1, goodAtLeader + (value == leader ? 1 : 0));
        });
        return badAtLeader >= Math.Max(FewestSamples, 0.7 * bad) && goodAtLeader < 0.3 * good ? leader : null;

        // A sample between a good frame and a bad one may belong to either.
        void Visit(Action<double, bool> visit)
        {
            var frames = new SeriesCursor(witness);
            foreach (SampleBlock block in surface)
            {
                for (int i = 0; i < block.Length; i++)
                {
                    (double before, double after) = frames.Around(block.TimesS[i]);
                    if (fills.Contains(before) == fills.Contains(after))
                    {
                        visit(block.Values[i], fills.Contains(before));
                    }
                }
            }
        }
    }
}
