using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>What a rig is to deliver.</summary>
/// <param name="Test">How it loads the actuator.</param>
/// <param name="Modes">The damage that it must do.</param>
/// <param name="Gears">The plan's gear check, against which overloads are judged.</param>
public sealed record RigTarget(TestPlan Test, IReadOnlyList<ModeTarget> Modes, GearCheck? Gears = null);

/// <summary>A mode's damage as <paramref name="Cycles"/> at the test torque, which take <paramref name="Hours"/> of the plan.</summary>
public sealed record ModeTarget(DamageMode Mode, double Cycles, double Hours);
