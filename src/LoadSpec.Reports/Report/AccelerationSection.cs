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
        page.Section(surface.Heading("acceleration and test time")).Facts(Basis(surface)).Table(Working(surface.Plan))
            .Figure(
                "Test time against torque; the longer of the two modes governs. "
                + $"Above {Words.Amount(Figures.RoundDown(test.PowerLawLimitNm), "N·m")} the test "
                + "has too few cycles for the power law, and is a static overload.",
                Hours(surface.Plan, planned.Demand, sweep.TorquesNm))
            .Subsection("Acceleration factors at other torques").Table(Sweep(test, sweep, planned))
            .Note($"† Outside the range of the power law: fewer than {Figures.Round(AcceleratedTest.FewestFlankCycles)} cycles. "
                + (surface.Plan.Gears is null ? "" : "The gears are rated at the planned torque only. ")
                + "af-table.csv has every figure.");
    }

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
        yield return ("Test torque", plan.Test.TorqueChoice switch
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

    private static Table<Step> Working(SurfaceResult plan)
    {
        bool blocks = plan.Test.Blocks.Count > 1, severity = plan.Pitting.SeverityFactor != 1 || plan.Bending.SeverityFactor != 1;
        Step?[] steps =
        [
            new("Exponent p", Markup.Of($"n·T<sup>p</sup> = constant"), mode => mode.Exponent, 5),
            new(
                Markup.Of($"Equivalent torque {Words.TEq}, N·m"),
                Markup.Of($"(Σ n·T<sup>p</sup> / Σ n)<sup>1/p</sup>"),
                mode => mode.EquivalentTorqueNm),
            plan.Trust is null ? null : new("The same without bins, N·m", "for comparison only", mode => mode.EquivalentTorqueExactNm),
            blocks
                ? new("Block factor b", Markup.Of($"Σ share·(T<sub>block</sub> / T<sub>test</sub>)<sup>p</sup>"), mode => mode.BlockFactor)
                : null,
            severity ? new("Severity factor s", "damage at the percentile / mean", mode => mode.SeverityFactor) : null,
            new(
                "Acceleration factor AF",
                Markup.Of($"{(blocks ? "b·" : "")}(T<sub>test</sub> / {Words.TEq})<sup>p</sup>"),
                mode => mode.AccelerationFactor),
            new("Test cycles", Markup.Of($"{(severity ? "s·" : "")}N<sub>test</sub> / (2·AF)"), mode => mode.TestCycles),
            new("Test time, h", "cycles / frequency", mode => mode.TestHours),
        ];
        Table<Step> table = new Table<Step>(steps.OfType<Step>()).Text("", step => step.Name).Text("From", step => step.Formula)
            .Mark(step => step == steps[^1]);
        foreach (FailureMode mode in Enum.GetValues<FailureMode>())
        {
            table.Figure(
                Words.Capital(Words.Of(mode)) + (mode == plan.Governing ? " (governs)" : ""),
                step => step.Of(plan[mode]) is { } value ? Figures.Round(value, step.Digits) : "–");
        }

        return table;
    }

    private static Chart Hours(SurfaceResult plan, Demand demand, IReadOnlyList<double> sweepNm)
    {
        TestPlan test = plan.Test;
        double fromNm = Math.Min(sweepNm[0], 0.9 * Math.Min(test.TorqueNm, test.PowerLawLimitNm));
        double toNm = Math.Max(sweepNm[^1], 1.1 * test.TorqueNm);
        double HoursAt(double periods) => AcceleratedTest.Hours(periods, test.FrequencyHz);

        // At p = 84 the curve spans some sixty decades, of which a rig can use a few.
        double usableH = HoursAt(AcceleratedTest.FewestFlankCycles);
        var hours = new ChartAxis("Test time, h")
        {
            Log = true,
            Min = Math.Max(HoursAt(demand.Periods(toNm)) / 3, Math.Min(plan.TestHours, usableH) / 1e3),
            Max = Math.Min(HoursAt(demand.Periods(fromNm)) * 2, Math.Max(plan.TestHours, usableH) * 1e4),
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

        return chart.Points("this plan", [(test.TorqueNm, plan.TestHours)], Ink.Black, 4).Label(
            $"{Words.Amount(plan.TestHours, "h")} at {Words.Amount(test.TorqueNm, "N·m")}", (test.TorqueNm, plan.TestHours),
            OxyPlot.HorizontalAlignment.Left);
    }

    private static Table<double> Sweep(TestPlan test, AfTable sweep, AfCurve planned)
    {
        Table<double> table = new Table<double>(sweep.TorquesNm).Mark(nm => nm == test.TorqueNm)
            .Figure("Torque, N·m", nm => Words.Setting(nm));
        foreach (ModeDemand mode in planned.Demand.Modes)
        {
            table.Figure($"AF {mode.Mode.Name}", nm => Finite(mode.AccelerationFactor(nm)));
        }

        table.Text("Governs", nm => planned.Demand.Governing(nm).Mode.Name);
        foreach (AfCurve curve in sweep.Curves.OrderBy(curve => !curve.IsPlanned))
        {
            table.Figure(curve.IsPlanned ? "Test time, h" : Markup.Of($"<span class=\"aside\">Hours if<br>{curve.Name}</span>"), nm =>
                (curve.Demand.IsWithinPowerLaw(nm) ? "" : "† ")
                    + Finite(curve.Demand.Hours(nm)));
        }

        return table;

        static string Finite(double value) => double.IsFinite(value) ? Figures.Round(value) : "> 1e308";
    }

    private sealed record Step(Markup Name, Markup Formula, Func<ModeResult, double?> Of, int Digits = 4);
}
