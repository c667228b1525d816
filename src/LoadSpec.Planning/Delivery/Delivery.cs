using LoadSpec.Damage;
using LoadSpec.Studies.Verification;

namespace LoadSpec.Planning;

/// <summary>How much of a planned test a rig's logs hold.</summary>
public sealed class Delivery
{
    // An absurd load to the power of 200 is infinite, which JSON cannot hold.
    private const double LargestShare = 1e300;

    /// <param name="target">What the rig is to deliver.</param>
    /// <param name="logs">One or more, each counted against that target.</param>
    public Delivery(RigTarget target, params IReadOnlyList<RigCounter> logs)
    {
        ArgumentOutOfRangeException.ThrowIfZero(logs.Count);
        foreach (RigCounter log in logs)
        {
            log.Finish();
        }

        Modes = [.. target.Modes.Select((mode, i) => Of(mode, i, logs))];
        Warnings = [.. DeliveryWarnings.Of(target, logs)];
    }

    /// <summary>In the target's order.</summary>
    public IReadOnlyList<ModeDelivery> Modes { get; }

    /// <summary>What in the loads could make the rig seem to have delivered more, or less, than it has.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private static ModeDelivery Of(ModeTarget target, int mode, IReadOnlyList<RigCounter> logs)
    {
        double logged = logs.Sum(log => log.Damage[mode]);
        double cautious = Math.Min(logged, logs.Sum(log => log.Screened.Reversed[mode]));
        if (target.Mode is GearMode { IsOneSided: true })
        {
            double positive = logs.Sum(log => log.Screened.PositiveSide[mode]), negative = logs.Sum(log => log.Screened.NegativeSide[mode]);
            cautious = Math.Min(cautious, Math.Min(positive, negative));
        }

        return new ModeDelivery
        {
            TargetCycles = target.Cycles,
            DeliveredShare = Share(logged),
            HoursLeft = HoursLeft(logged),
            CautiousShare = Share(cautious),
            CautiousHoursLeft = HoursLeft(cautious),
        };

        double Share(double damage) => damage > 0 ? Math.Min(damage / target.Cycles, LargestShare) : 0;

        double HoursLeft(double damage) => Math.Max(0, 1 - Share(damage)) * target.Hours;
    }
}
