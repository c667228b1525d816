using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;
using LoadSpec.Torque;

namespace LoadSpec.Reports.Report;

/// <summary>From the spectrum to the hours, and the hours at other torques.</summary>
internal static class AccelerationSection
{
    private const int CurvePoints = 60;

    public static void Add(Page page, ReportedSurface surface)
    {
        AfTable sweep = surface.Basis.AfTable;
        AfCurve planned = sweep.Planned;
        TestPlan test = surface.Plan.Test;
        page.Section(surface.Heading(surface.IsOptimal ? "basis, and a fixed wave for comparison" : "acceleration and test time"))
            .Facts(Basis(surface));
        if (surface.IsOptimal)
        {
            page.Paragraph(Markup.Of($"""
                <strong>The rest of this section describes a fixed wave, not the programme.</strong> That wave is fully reversed, at
                ±{Words.Amount(test.TorqueNm, "N·m", 6)}, ±{Figures.Round(test.StrokeDeg!.Value)}° and
                {Words.Amount(test.FrequencyHz, "Hz", 6)} whatever the rate limit, and is sized for the teeth alone. It would take
                {Words.Amount(surface.Governing.TestHours, "h")}. The programme takes {Words.Amount(surface.Plan.TestHours, "h")}.
                """));
        }

        page.Table(Working(surface))
            .Figure(
                $"{Time(surface)} against torque; the longer of the two modes governs. "
                + $"Above {Words.Amount(Figures.RoundDown(test.PowerLawLimitNm), "N·m")} the test "
                + "has too few cycles for the power law, and is a static overload.",
                Hours(surface, planned.Demand, sweep.TorquesNm))
            .Subsection("Acceleration factors at other torques").Table(Sweep(surface, sweep, planned))
            .Note($"† Outside the range of the power law: fewer than {Figures.Round(AcceleratedTest.FewestFlankCycles)} cycles. "
                + (surface.Plan.Gears is null ? "" : "The gears are rated at the planned torque only. ")
                + "af-table.csv has every figure.");
    }

    private static string Time(ReportedSurface surface) => surface.IsOptimal ? "Time of the fixed wave" : "Test time";

    private static IEnumerable<(Markup, Markup)> Basis(ReportedSurface surface)
    {
        (SurfaceResult plan, LifeTarget life) = (surface.Plan, surface.Result.Life);
        string kind = life.BPercent is { } percent ? $"B{Figures.Round(percent)}" : "Mean";
        yield return ($"{kind} life", Words.Amount(life.Life, Words.Of(life.Unit), 6));
        yield return ("Confidence", Words.Amount(100 * life.Confidence, "%", 6));
        yield return ("Weibull shape β", Words.Setting(life.WeibullShape));
        yield return ("Sample", Words.Specimens(life));
        yield return ("Service for each specimen", Words.Amount(plan.RequiredHours, "h"));
        yield return (Markup.Of($"Load applications in it, N<sub>test</sub>"), Figures.Round(plan.LoadApplications));
        yield return ("One load application", plan.Test.CountBasis == CountBasis.HalfCycles
            ? "a half cycle"
            : Markup.Bad("a whole cycle: half the damage"));
        yield return ("Heat treatment", plan.Test.HeatTreatment is { } treatment ? Words.Of(treatment) : "the study's own exponents");
        if (surface.IsByFlank)
        {
            yield return ("Damage of the teeth", $"by flank, with a margin of {Figures.Round(plan.Test.DamageMargin)}");
        }

        if (plan.Test.MaxOvertest is { } cap)
        {
            yield return ("Cap on overtest", $"{Figures.Round(cap, 3)} times what a part must get");
        }

        if (surface.Service.HasAngle)
        {
            yield return ("Deadband of travel", $"{Figures.Round(plan.Test.TravelDeadbandDeg)}°");
        }

        yield return (surface.IsOptimal ? "Limit of torque" : "Test torque", plan.Test.TorqueChoice switch
        {
            TorqueChoice.Given => "given by the study",
            TorqueChoice.Duration => "solved for the duration",
            TorqueChoice.ShortestByGears => "the most that the gears allow",
            TorqueChoice.ShortestByPowerLaw => "the most that the power law allows",
            _ => "the nearest to the safety factor",
        });
        yield return ("Loads from", surface.Result switch
        {
            { IsFromLogs: false } => "a typed spectrum",
            { Missions.Count: > 0 and int missions } => $"logs, in a mix of {Figures.Count(missions, "mission")}",
            _ => "logs, as flown",
        });
        if (surface.Service is { Logged.Counting: { } counting, Model: { } model })
        {
            yield return ("Torque model", $"{Words.Of(model)}, {Words.Amount(plan.MaxTorqueNm, "N·m", 6)}"
                + (model == TorqueModel.Proportional && plan.MaxDeflectionDeg is { } deg
                    ? $" at {Figures.Round(deg)}°"
                    : " at most"));
            yield return ("Spectrum", $"{Figures.Count(counting.Bins, "bin")} by {Words.Of(counting.Level)}, "
                + (counting.GateNm > 0 ? $"gate {Words.Amount(counting.GateNm, "N·m")}" : "no gate"));
            yield return ("Counting", $"ground {Words.Of(counting.Ground)}d, "
                + $"residue {Words.Of(counting.Residue)}, by {Words.Of(counting.Scope)}");
            yield return ("Designed to", surface.Basis.Request.SeverityPercentile is { } percentile
                ? $"percentile {Figures.Round(percentile)} of flight severity"
                : "the mean of the flights");
        }
    }

    private static Table<Step> Working(ReportedSurface surface)
    {
        SurfaceResult plan = surface.Plan;
        Step[] steps =
        [
            Step.Of("Exponent p", Markup.Of($"n·T<sup>p</sup> = constant"), mode => mode.Exponent, 5),
            .. surface.IsByFlank ? ByFlank(surface) : ByAmplitude(surface),
            Step.Of($"{Time(surface)}, h", "cycles / frequency", mode => mode.TestHours),
        ];
        Table<Step> table = new Table<Step>(steps).Text("", step => step.Name).Text("From", step => step.Formula)
            .Mark(step => ReferenceEquals(step, steps[^1]));
        foreach (FailureMode mode in Enum.GetValues<FailureMode>())
        {
            table.Figure(Words.Capital(Words.Of(mode)) + (mode == plan.Governing ? " (governs)" : ""), step => step.Value(plan[mode]));
        }

        return table;
    }

    private static IEnumerable<Step> ByAmplitude(ReportedSurface surface)
    {
        (Step[] factors, string b, string s) = Factors(surface);
        Step[] unbinned = [Step.Of("The same without bins, N·m", "for comparison only", mode => mode.EquivalentTorqueExactNm)];
        return
        [
            EquivalentTorque(Markup.Of($"(Σ n·T<sup>p</sup> / Σ n)<sup>1/p</sup>")),
            .. surface.Plan.Trust is null ? [] : unbinned,
            .. factors,
            Acceleration(Markup.Of($"{b}(T<sub>test</sub> / {Words.TEq})<sup>p</sup>")),
            Step.Of("Test cycles", Markup.Of($"{s}N<sub>test</sub> / (2·AF)"), mode => mode.TestCycles),
        ];
    }

    /// <summary>The cycles come first here, and the factor and the equivalent torque only restate them.</summary>
    private static IEnumerable<Step> ByFlank(ReportedSurface surface)
    {
        (Step[] factors, string b, string s) = Factors(surface);
        return
        [
            new("Part that sets the cycles", "the one that needs the most, on either side", mode => mode.GovernedBy ?? "–"),
            .. factors,
            Step.Of(
                "Cycles N", $"{s}margin · its sum of service / that of {(b == "" ? "one" : "the mean")} period", mode => mode.TestCycles),
            Acceleration(Markup.Of($"{s}N<sub>test</sub> / (2·N)")),
            EquivalentTorque(Markup.Of($"T<sub>test</sub>·({(b == "" ? "1" : "b")} / AF)<sup>1/p</sup>")),
        ];
    }

    /// <summary>The block and severity factors where the plan has them, and how each stands in a product.</summary>
    private static (Step[] Steps, string B, string S) Factors(ReportedSurface surface)
    {
        SurfaceResult plan = surface.Plan;
        bool blocks = !surface.IsOptimal && plan.Test.Blocks.Count > 1;
        bool severity = plan.Pitting.SeverityFactor != 1 || plan.Bending.SeverityFactor != 1;
        var ofBlocks = Markup.Of($"Σ share·(T<sub>block</sub> / T<sub>test</sub>)<sup>p</sup>");
        Step?[] steps =
        [
            blocks ? Step.Of("Block factor b", ofBlocks, mode => mode.BlockFactor) : null,
            severity ? Step.Of("Severity factor s", "damage at the percentile / mean", mode => mode.SeverityFactor) : null,
        ];
        return ([.. steps.OfType<Step>()], blocks ? "b·" : "", severity ? "s·" : "");
    }

    private static Step Acceleration(Markup formula) => Step.Of("Acceleration factor AF", formula, mode => mode.AccelerationFactor);

    private static Step EquivalentTorque(Markup formula) =>
        Step.Of(Markup.Of($"Equivalent torque {Words.TEq}, N·m"), formula, mode => mode.EquivalentTorqueNm);

    private static Chart Hours(ReportedSurface surface, Demand demand, IReadOnlyList<double> sweepNm)
    {
        (TestPlan test, double waveH) = (surface.Plan.Test, surface.Governing.TestHours);
        double fromNm = Math.Min(sweepNm[0], 0.9 * Math.Min(test.TorqueNm, test.PowerLawLimitNm));
        double toNm = Math.Max(sweepNm[^1], 1.1 * test.TorqueNm);
        double HoursAt(double periods) => AcceleratedTest.Hours(periods, test.FrequencyHz);

        // At p = 84 the curve spans some sixty decades, of which a rig can use a few.
        double usableH = HoursAt(AcceleratedTest.FewestFlankCycles);
        var hours = new ChartAxis($"{Time(surface)}, h")
        {
            Log = true,
            Min = Math.Max(HoursAt(demand.Periods(toNm)) / 3, Math.Min(waveH, usableH) / 1e3),
            Max = Math.Min(HoursAt(demand.Periods(fromNm)) * 2, Math.Max(waveH, usableH) * 1e4),
        };
        var chart = new Chart(new("Test torque, N·m") { Min = fromNm, Max = toNm }, hours) { Height = 240 };
        foreach ((int i, ModeDemand mode) in demand.Modes.Index())
        {
            IEnumerable<double> torquesNm = Enumerable.Range(0, CurvePoints + 1).Select(i => fromNm + ((toNm - fromNm) * i / CurvePoints));
            chart.Line(mode.Mode.Name, torquesNm.Select(nm => (nm, HoursAt(mode.Periods(nm)))), Ink.Series(i));
        }

        if (test.PowerLawLimitNm < toNm)
        {
            chart.Boxes(
                "outside the power law", [(test.PowerLawLimitNm, toNm, double.NaN, double.NaN)], new(Ink.Rgb(0xe6e9ed)), behindGrid: true);
        }

        return chart.Points(surface.IsOptimal ? "the fixed wave" : "this plan", [(test.TorqueNm, waveH)], Ink.Black, 4).Label(
            $"{Words.Amount(waveH, "h")} at {Words.Amount(test.TorqueNm, "N·m")}", (test.TorqueNm, waveH),
            OxyPlot.HorizontalAlignment.Left);
    }

    private static Table<double> Sweep(ReportedSurface surface, AfTable sweep, AfCurve planned)
    {
        Table<double> table = new Table<double>(sweep.TorquesNm).Mark(nm => !surface.IsOptimal && nm == surface.Plan.Test.TorqueNm)
            .Figure("Torque, N·m", nm => Words.Setting(nm));
        foreach (ModeDemand mode in planned.Demand.Modes)
        {
            table.Figure($"AF {mode.Mode.Name}", nm => Finite(mode.AccelerationFactor(nm)));
        }

        table.Text("Governs", nm => planned.Demand.Governing(nm).Mode.Name);
        foreach (AfCurve curve in sweep.Curves.OrderBy(curve => !curve.IsPlanned))
        {
            var other = Markup.Of($"<span class=\"aside\">Hours if<br>{curve.Name}</span>");
            table.Figure(curve.IsPlanned ? $"{Time(surface)}, h" : other, nm =>
                (curve.Demand.IsWithinPowerLaw(nm) ? "" : "† ")
                    + Finite(curve.Demand.Hours(nm)));
        }

        return table;

        static string Finite(double value) => double.IsFinite(value) ? Figures.Round(value) : "> 1e308";
    }

    private sealed record Step(Markup Name, Markup Formula, Func<ModeResult, string> Value)
    {
        public static Step Of(Markup name, Markup formula, Func<ModeResult, double?> number, int digits = 4) =>
            new(name, formula, mode => number(mode) is { } value ? Figures.Round(value, digits) : "–");
    }
}
