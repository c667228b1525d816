using LoadSpec.Damage;
using LoadSpec.Studies.Verification;

namespace LoadSpec.Planning;

/// <summary>How much of a planned test a rig's logs hold.</summary>
public sealed class Delivery
{
    private readonly RigTarget _target;
    private readonly IReadOnlyList<RigCounter> _logs;
    private readonly Tally[] _tallies;

    /// <param name="target">What the rig is to deliver.</param>
    /// <param name="logs">One or more, each counted against that target.</param>
    public Delivery(RigTarget target, params IReadOnlyList<RigCounter> logs)
    {
        ArgumentNullException.ThrowIfNull(target);
        ArgumentNullException.ThrowIfNull(logs);
        ArgumentOutOfRangeException.ThrowIfZero(logs.Count);
        foreach (RigCounter log in logs)
        {
            log.Finish();
        }

        (_target, _logs) = (target, logs);
        Part[] parts = target.AllParts, unproved = logs.Any(log => log.HasAngle) ? [] : [.. parts.Where(NeedsAngle)];
        _tallies = [.. parts.Except(unproved).SelectMany(part => Tally.AllOf(part, target, logs))];
        Unproved = [.. unproved.Select(part => part.Name)];
        Parts = [.. parts.Select(Of)];
        Modes = [.. target.Modes.Select(Of)];

        (Remainder logged, Remainder cautious) = Remainders(_tallies);
        Blocks = [.. target.Test.Blocks.Select((block, i) => new BlockDelivery
        {
            Block = i + 1,
            Periods = target.Test.Repeats * block.Periods,
            PeriodsLeft = logged.Periods[i],
            HoursLeft = logged.HoursOf(i),
            CautiousPeriodsLeft = cautious.Periods[i],
            CautiousHoursLeft = cautious.HoursOf(i),
        })];
        Warnings = [.. DeliveryWarnings.Of(target, logs)];
    }

    /// <summary>In the target's order. A mode of motion has nothing without the angle.</summary>
    public IReadOnlyList<ModeDelivery> Modes { get; }

    /// <summary>Those of the modes, and then the target's others.</summary>
    public IReadOnlyList<PartDelivery> Parts { get; }

    /// <summary>In the programme's order.</summary>
    public IReadOnlyList<BlockDelivery> Blocks { get; }

    /// <summary>The parts that cannot be judged, as the logs have no angle.</summary>
    public IReadOnlyList<string> Unproved { get; }

    /// <summary>What in the loads could make the rig seem to have delivered more, or less, than it has.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private static ModeDelivery OfFixedWave(ModeTarget target, double logged, double cautious) => new()
    {
        TargetCycles = target.Cycles,
        DeliveredShare = logged,
        HoursLeft = Math.Max(0, 1 - logged) * target.Hours,
        CautiousShare = cautious,
        CautiousHoursLeft = Math.Max(0, 1 - cautious) * target.Hours,
    };

    private static double LeastShare(Tally[] tallies, Func<Tally, double> done, double ofPlanned = 1) =>
        tallies.Select(tally => Tally.Share(done(tally), ofPlanned * tally.Planned)).DefaultIfEmpty().Min();

    /// <summary>A slow gear does not: its load is applied more often than it meshes.</summary>
    private bool NeedsAngle(Part part) => part.Sum(_target.Planned) != part.Sum(law => law is CycleMode ? _target.Planned(law) : default);

    private (Remainder Logged, Remainder Cautious) Remainders(Tally[] tallies) =>
        (new(_target.Test, tallies, tally => tally.Logged, Unproved.Count == 0),
            new(_target.Test, tallies, tally => tally.Cautious, Unproved.Count == 0));

    private PartDelivery Of(Part part)
    {
        Tally[] sides = [.. _tallies.Where(tally => tally.Part == part)];
        return new PartDelivery
        {
            Part = part.Name,
            Kind = part.Kind,
            DeliveredShare = sides is [] ? null : LeastShare(sides, side => side.Logged),
            CautiousShare = sides is [] ? null : LeastShare(sides, side => side.Cautious),
            Side = sides.MinBy(side => side.Cautious / side.Planned)?.Side ?? 1,
        };
    }

    private ModeDelivery Of(ModeTarget mode)
    {
        TestPlan test = _target.Test;
        if (mode.Mode is PowerLaw && test.DamageRule == DamageRule.Amplitude)
        {
            return ByAmplitude(mode);
        }

        Tally[] tallies = [.. _target.PartsOf(mode.Mode).SelectMany(part => _tallies.Where(tally => tally.Part.Name == part.Name))];
        double needed = test.Programme == Programme.Fixed ? mode.Hours / test.RigHours : 1;
        double logged = LeastShare(tallies, tally => tally.Logged, needed), cautious = LeastShare(tallies, tally => tally.Cautious, needed);
        if (test.Programme == Programme.Fixed)
        {
            return OfFixedWave(mode, logged, cautious);
        }

        (Remainder asLogged, Remainder screened) = Remainders(tallies);
        return new ModeDelivery
        {
            TargetCycles = test.RigCycles,
            DeliveredShare = logged,
            HoursLeft = tallies is [] ? test.RigHours : asLogged.Hours,
            CautiousShare = cautious,
            CautiousHoursLeft = tallies is [] ? test.RigHours : screened.Hours,
        };
    }

    /// <summary>A period at the test torque adds 1 to these sums.</summary>
    private ModeDelivery ByAmplitude(ModeTarget mode)
    {
        double logged = _logs.Logged(mode.Mode).Positive, cautious = Math.Min(logged, _logs.Screened(mode.Mode).Positive);
        if (mode.Mode is GearMode { IsOneSided: true } gear)
        {
            Sides flanks = _logs.Screened(gear.Held);
            cautious = Math.Min(cautious, Math.Min(flanks.Positive, flanks.Negative));
        }

        return OfFixedWave(mode, Tally.Share(logged, mode.Cycles), Tally.Share(cautious, mode.Cycles));
    }
}
