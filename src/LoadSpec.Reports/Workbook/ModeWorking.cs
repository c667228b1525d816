using LoadSpec.Damage;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>The test sheet's rows from service to the fixed wave's hours in both modes, by either rule.</summary>
/// <param name="working">Where the rows go.</param>
/// <param name="surface">The surface.</param>
/// <param name="spectrum">Its bins.</param>
/// <param name="blocks">Null for a wave at one torque.</param>
/// <param name="input">Addresses on the test sheet.</param>
internal sealed class ModeWorking(
    Working working, ReportedSurface surface, SpectrumSheet spectrum, BlockSheet? blocks,
    (ModeCells P, string Torque, string Frequency, string PerCycle) input)
{
    private const double Fewest = AcceleratedTest.FewestFlankCycles;

    private SurfaceResult Plan => surface.Plan;

    /// <summary>The formula of the service for each specimen in hours, and where it comes from.</summary>
    public (string Formula, string Source) RequiredHours(LifeSheet life) => surface.Result.Life.Unit switch
    {
        LifeUnit.Hours => (life.Required, "the sheet Life"),
        LifeUnit.Flights => ($"{life.Required}*{spectrum.Hours}/{spectrum.Flights}", "the sheet Life, times hours per flight"),
        _ => ($"{life.Required}*{spectrum.Hours}/{spectrum.TotalCycles}", "the sheet Life, times hours per cycle"),
    };

    public (ModeCells Cycles, ModeCells Hours, ModeCells LimitsNm) ByAmplitude(LifeSheet life)
    {
        ModeCells p = input.P;
        ModeCells equivalent = EquivalentTorque(
            mode => $"{spectrum.ReferenceNm}*({spectrum.Damage[mode]}/{spectrum.TotalCycles})^(1/{p[mode]})",
            "T_ref · (Σ n·(T / T_ref)^p / Σ n)^(1/p)");
        (ModeCells applications, ModeCells s, ModeCells? b) = Service(life);
        ModeCells factor = Acceleration(
            mode => $"{(b is null ? "" : b[mode] + "*")}({input.Torque}/{equivalent[mode]})^{p[mode]}",
            $"{(b is null ? "" : "b · ")}(T_test / T_eq)^p");
        ModeCells cycles = Cycles(mode => $"{s[mode]}*{applications[mode]}/(2*{factor[mode]})", "s · N_test / (2·AF)");
        return (cycles, Hours(cycles), Limits(
            mode => $"{equivalent[mode]}*({s[mode]}*{applications[mode]}/(2*{Figures.Exact(Fewest)}))^(1/{p[mode]})",
            mode => new AcceleratedTest(
                Plan[mode].Exponent, Plan[mode].EquivalentTorqueNm, Plan[mode].SeverityFactor * Plan.LoadApplications).TorqueNm(Fewest)));
    }

    public (ModeCells Cycles, ModeCells Hours, ModeCells LimitsNm) ByFlank(LifeSheet life, DamageSheet damage, string margin)
    {
        ModeCells p = input.P;
        (ModeCells applications, ModeCells s, ModeCells? b) = Service(life);
        working.AddByMode(
            "Part that sets the cycles",
            mode => Cell.Live(damage.GoverningPart(mode), Plan[mode].GovernedBy!) with { ToRight = true },
            "the one that needs the most periods, on the sheet of damage sums");
        ModeCells cycles = Cycles(mode => $"{s[mode]}*{margin}*{damage.PeriodsFor(mode)}", "N = s · margin · those periods");
        ModeCells hours = Hours(cycles);
        ModeCells factor = Acceleration(mode => $"{s[mode]}*{applications[mode]}/(2*{cycles[mode]})", "s · N_test / (2·N)");
        EquivalentTorque(
            mode => $"{input.Torque}*({b?[mode] ?? "1"}/{factor[mode]})^(1/{p[mode]})", $"T_test · ({(b is null ? "1" : "b")} / AF)^(1/p)");
        return (cycles, hours, Limits(
            mode => $"{input.Torque}*({s[mode]}*{margin}*{damage.PeriodsAtOneLevel(mode).Formula}/{Figures.Exact(Fewest)})^(1/{p[mode]})",
            mode =>
            {
                double periods = Plan[mode].SeverityFactor * Plan.Test.DamageMargin * damage.PeriodsAtOneLevel(mode).Value;
                return Plan.Test.TorqueNm * Math.Pow(periods / Fewest, 1 / Plan[mode].Exponent);
            }));
    }

    private (ModeCells Applications, ModeCells Severity, ModeCells? BlockFactor) Service(LifeSheet life)
    {
        (string formula, string source) = RequiredHours(life);
        ModeCells required = Live("Service for each specimen, h", _ => formula, _ => Plan.RequiredHours, source);
        ModeCells applications = Live(
            "Load applications N_test",
            mode => $"{input.PerCycle}*{spectrum.TotalCycles}*{required[mode]}/{spectrum.Hours}",
            _ => Plan.LoadApplications,
            "applications in a cycle · Σ n · service / flight hours");
        ModeCells severity = working.AddByMode(
            "Severity factor s",
            mode => Cell.Fixed(Plan[mode].SeverityFactor),
            surface.Basis.Request.SeverityPercentile is { } percentile
                ? $"damage per hour at percentile {Figures.Round(percentile)} of the flights, over the mean"
                : "1, as the test is for the mean flight");
        ModeCells? blockFactor = blocks is null
            ? null
            : Live("Block factor b", mode => blocks.Factors[mode], mode => Plan[mode].BlockFactor, "Σ share·level^p");
        return (applications, severity, blockFactor);
    }

    private ModeCells EquivalentTorque(Func<FailureMode, string> formula, string from) =>
        Live("Equivalent torque T_eq, N·m", formula, mode => Plan[mode].EquivalentTorqueNm, from);

    private ModeCells Acceleration(Func<FailureMode, string> formula, string from) =>
        Live("Acceleration factor AF", formula, mode => Plan[mode].AccelerationFactor, from);

    private ModeCells Cycles(Func<FailureMode, string> formula, string from) =>
        Live("Test cycles", formula, mode => Plan[mode].TestCycles, from);

    private ModeCells Hours(ModeCells cycles) => Live(
        "Test time in this mode, h",
        mode => $"{cycles[mode]}/(3600*{input.Frequency})",
        mode => Plan[mode].TestHours,
        "cycles / (3600·f)" + (surface.IsOptimal ? "; of the fixed wave, not the programme" : ""));

    private ModeCells Limits(Func<FailureMode, string> formula, Func<FailureMode, double> value) =>
        Live($"Torque for {Figures.Round(Fewest)} cycles, N·m", formula, value, "the power law holds up to the higher of the two");

    private ModeCells Live(string label, Func<FailureMode, string> formula, Func<FailureMode, double> value, string from) =>
        working.AddByMode(label, mode => Cell.Live(formula(mode), value(mode)), from);
}
