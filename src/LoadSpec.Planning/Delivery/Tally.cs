using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>One side of one part: what the programme plans for it, what the rig has done, and what a period of each block adds.</summary>
internal sealed record Tally(Part Part, int Side, double Planned, double Logged, double Cautious, double[] OfPeriod)
{
    // An absurd load to the power of 200 is infinite, which JSON cannot hold.
    private const double LargestShare = 1e300;

    public static double Share(double damage, double target) => damage > 0 ? Math.Min(damage / target, LargestShare) : 0;

    /// <summary>For each side to which the programme does damage that matters.</summary>
    public static IEnumerable<Tally> AllOf(Part part, RigTarget target, IReadOnlyList<RigCounter> logs)
    {
        TestPlan test = target.Test;
        Sides planned = part.Sum(target.Planned), logged = part.Sum(logs.Logged), screened = part.Sum(logs.Screened);

        // A side counts from 0.1 % of the other in service, and the programme may give that other its cap and a little more.
        double least = 1e-3 / (2 * (test.MaxOvertest ?? 1)) * planned.Larger;
        DamageMode law = target.AsCounted(part.Mode);
        return
            from side in part.AllSides
            where planned[side] > least
            let ofPeriod = test.Blocks.Select(block => block.DamageOfPeriod(law, test.TravelDeadbandDeg)[side]).ToArray()
            select new Tally(part, side, planned[side], logged[side], Math.Min(logged[side], screened[side]), ofPeriod);
    }
}

/// <summary>A law's sum over all of a rig's logs.</summary>
internal static class RigSums
{
    public static Sides Logged(this IReadOnlyList<RigCounter> logs, DamageMode law) => Sides.Sum(logs.Select(log => log.DamageOf(law)));

    public static Sides Screened(this IReadOnlyList<RigCounter> logs, DamageMode law) =>
        Sides.Sum(logs.Select(log => log.ScreenedDamageOf(law)));
}
