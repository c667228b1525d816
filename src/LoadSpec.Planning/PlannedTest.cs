namespace LoadSpec.Planning;

/// <summary>A test that does the damage of service in every mode.</summary>
public sealed class PlannedTest
{
    private readonly IReadOnlyList<Part> _parts;

    internal PlannedTest(Demand demand, IReadOnlyList<PlannedMode> modes, TestPlan test, AfTable afTable)
    {
        (RequiredHours, LoadApplications, Modes, Test, AfTable) = (demand.RequiredHours, demand.LoadApplications, modes, test, afTable);
        _parts = demand.Service.Parts;
    }

    /// <summary>In the request's order.</summary>
    public IReadOnlyList<PlannedMode> Modes { get; }

    /// <summary>The mode that needs the longest fixed wave, the first on a tie.</summary>
    public PlannedMode Governing => Modes.MaxBy(mode => mode.TestCycles)!;

    /// <summary>Of the governing mode or, for an optimal programme, of its schedule.</summary>
    public double TestHours => Test.Programme == Programme.Optimal ? Test.RigHours : Governing.TestHours;

    /// <summary>Periods of the wave, as a rig's counter shows them.</summary>
    public double TestCycles => Test.Programme == Programme.Optimal ? Test.RigCycles : Governing.TestCycles;

    /// <summary>How the actuator is loaded on the rig.</summary>
    public TestPlan Test { get; }

    /// <inheritdoc cref="Demand.RequiredHours"/>
    public double RequiredHours { get; }

    /// <inheritdoc cref="Demand.LoadApplications"/>
    public double LoadApplications { get; }

    public AfTable AfTable { get; }

    /// <summary>For the teeth, each gear and the request's own parts. Null where the loads lack a sum.</summary>
    public IReadOnlyList<PartCoverage>? Coverage { get; internal init; }

    /// <summary>Under the amplitude rule, the hours that the flank rule would ask at the same torque, where they can be found.</summary>
    public double? FlankTestHours { get; internal init; }

    /// <summary>Of service and of the test, by rising torque.</summary>
    public IReadOnlyList<LevelCrossing> LevelCrossings { get; internal init; } = [];

    /// <summary>Null without a gear train.</summary>
    public GearCheck? Gears { get; internal init; }

    /// <summary>Null for a typed spectrum.</summary>
    public Uncertainty? Uncertainty { get; internal init; }

    /// <summary>What an engineer must know before signing, the gravest first.</summary>
    public IReadOnlyList<Finding> Findings { get; internal set; } = [];

    /// <summary>The message of each finding.</summary>
    public IReadOnlyList<string> Warnings => [.. Findings.Select(finding => finding.Message)];

    /// <summary>What a rig's logs are judged against.</summary>
    public RigTarget Target =>
        new(Test, [.. Modes.Select(mode => new ModeTarget(mode.Mode, mode.TestCycles * mode.BlockFactor, mode.TestHours))], Gears)
        {
            Parts = _parts,
        };
}
