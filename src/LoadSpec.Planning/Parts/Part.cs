using LoadSpec.Damage;

namespace LoadSpec.Planning;

public enum PartKind
{
    /// <summary>One of the sums that the teeth of any gear are judged by.</summary>
    Teeth,

    /// <summary>One gear of the train, in one mode.</summary>
    Gear,

    /// <summary>A part or mode of the request's own.</summary>
    Own,
}

/// <summary>Something whose damage in a test is set against that of service.</summary>
public sealed class Part
{
    private Part(string name, PartKind kind, DamageMode mode) => (Name, Kind, Mode) = (name, kind, mode);

    public string Name { get; }

    public PartKind Kind { get; }

    /// <summary>Its law; for a gear, that of the load applications.</summary>
    public DamageMode Mode { get; }

    /// <summary>For a gear whose travel is known: the law of travel under load.</summary>
    public DamageMode? Moving { get; private init; }

    /// <summary>For a gear: its turns for one of the output.</summary>
    public double Turns { get; private init; }

    /// <summary>The teeth, each gear, and the request's own, with their loads divided by the maximum torque of service.</summary>
    /// <exception cref="TestRequestException">A part needs the angle, and the loads have none.</exception>
    public static IReadOnlyList<Part> AllOf(ServiceLoads service, TestRequest request)
    {
        GearMode[] gearModes = [.. request.Modes.OfType<GearMode>().Select(mode => mode with { ReferenceNm = service.MaxTorqueNm })];
        IEnumerable<Part> gears =
            from gear in (request.Gears?.GearTurns ?? []).Index()
            from mode in gearModes
            select new Part(GearName((gear.Index / 2) + 1, gear.Index % 2 == 0 ? "pinion" : "gear", mode.Failure), PartKind.Gear, mode.Held)
            {
                Moving = service.HasAngle ? mode.Moving : null,
                Turns = gear.Item,
            };
        IEnumerable<DamageMode> own = request.Modes.Where(mode => mode is not GearMode).Concat(request.Parts);
        return [.. gearModes.SelectMany(mode => Of(mode, service)), .. gears, .. own.SelectMany(mode => Of(mode, service))];
    }

    /// <summary>Its sum, from the total of each law. A gear that turns fast meshes more often than the load is applied.</summary>
    public Sides Sum(Func<DamageMode, Sides> totalOf)
    {
        Sides applied = totalOf(Mode), meshed = Moving is null ? default : Turns / 360 * totalOf(Moving);
        return new Sides(Math.Max(applied.Positive, meshed.Positive), Math.Max(applied.Negative, meshed.Negative));
    }

    /// <summary>The sides, +1 or −1, that a test must cover: those with at least 0.1 % of the other's damage in service.</summary>
    public IEnumerable<int> SidesThatCount(Sides service) =>
        AllSides.Where(side => service[side] > 0 && service[side] >= 1e-3 * service[-side]);

    internal int[] AllSides => Mode.HasSides ? [1, -1] : [1];

    internal static string GearName(int stage, string member, FailureMode mode) => $"stage {stage} {member}, {Spelling.Word(mode)}";

    /// <summary>Those that a mode is judged by. Without an angle, teeth are judged by their cycles alone.</summary>
    internal static Part[] Of(DamageMode mode, ServiceLoads service)
    {
        if (mode is MotionMode && !service.HasAngle)
        {
            throw new TestRequestException($"surface \"{service.Name}\": the part \"{mode.Name}\" wears as the shaft moves, and these "
                + "loads come with no angle. Count logs that have the surface's deflection, or remove the part.");
        }

        return Of(mode with { ReferenceNm = service.MaxTorqueNm }, service.HasAngle);
    }

    internal static Part[] Of(DamageMode mode, bool hasAngle) => mode is GearMode gear
        ? [.. gear.Parts.Where(law => hasAngle || law is CycleMode).Select(law => new Part(law.Name, PartKind.Teeth, law))]
        : [new Part(mode.Name, PartKind.Own, mode)];
}
