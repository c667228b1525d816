using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>What a rig is to deliver.</summary>
/// <param name="Test">How it loads the actuator.</param>
/// <param name="Modes">The damage that it must do.</param>
/// <param name="Gears">The plan's gear check, against which overloads are judged.</param>
public sealed record RigTarget(TestPlan Test, IReadOnlyList<ModeTarget> Modes, GearCheck? Gears = null)
{
    /// <summary>Parts to judge beside those that <see cref="Modes"/> are made of.</summary>
    public IReadOnlyList<Part> Parts { get; init; } = [];

    internal Part[] AllParts => [.. Modes.SelectMany(mode => PartsOf(mode.Mode)).Concat(Parts).DistinctBy(part => part.Name)];

    /// <summary>The laws of the modes and of all parts.</summary>
    internal DamageMode[] Laws =>
        [.. Modes.Select(mode => mode.Mode), .. AllParts.SelectMany(part => (DamageMode?[])[part.Mode, part.Moving]).OfType<DamageMode>()];

    internal Part[] PartsOf(DamageMode mode) => Part.Of(mode, hasAngle: Test.StrokeDeg > 0);

    /// <summary>A law as the rig's counter holds it: with loads in shares of the test torque.</summary>
    internal DamageMode AsCounted(DamageMode law) => law with { ReferenceNm = Test.TorqueNm };

    internal Sides Planned(DamageMode law) => Test.DamageOf(AsCounted(law));
}

/// <summary>A mode's damage as <paramref name="Cycles"/> at the test torque, which take <paramref name="Hours"/> of the plan.</summary>
public sealed record ModeTarget(DamageMode Mode, double Cycles, double Hours);
