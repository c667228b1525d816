using LoadSpec.Damage;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;
using LoadSpec.Spectra;
using LoadSpec.Studies.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Reports.Report;

/// <summary>From the spectrum to the hours, and the hours at other torques.</summary>
internal static class AccelerationSection
{
    private const int CurvePoints = 60;

    public static void Add(Page page, Subject subject)
    {
        var sweep = new AfTable(subject.Result, subject.Index);
        AfTable.Curve planned = sweep.Curves.Single(curve => curve.IsPlanned);
        TestPlan test = subject.Plan.Test;
        page.Section(subject.Heading("acceleration and test time")).Facts(Basis(subject)).Table(Working(subject.Plan))
            .Figure(
                "Test time against torque; the longer of the two modes governs. "
                + $"Above {Words.Amount(TestTorque.RoundDown(test.PowerLawLimitNm), "N·m")} the test "
                + "has too few cycles for the power law, and is a static overload.",
                Hours(subject.Plan, planned.Demand, sweep.TorquesNm))
            .Subsection("Acceleration factors at other torques").Table(Sweep(test, sweep, planned))
            .Note($"† Outside the range of the power law: fewer than {Figures.Round(AcceleratedTest.FewestFlankCycles)} cycles. "
                + (subject.Plan.Gears is null ? "" : "The gears are rated at the planned torque only. ")
                + "af-table.csv has every figure.");
    }

    private static IEnumerable<(Markup, Markup)> Basis(Subject subject)
    {
        (SurfaceResult plan, LifeTarget life) = (subject.Plan, subject.Result.Life);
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
        yield return ("Loads from", subject.Result.Loads is null ? "a typed spectrum"
            : subject.Result.Missions.Count > 0
                ? $"logs, in a mix of {Figures.Count(subject.Result.Missions.Count, "mission")}"
                : "logs, as flown");
        if (subject.Service.Counted is { Loads.Counting: CountingOptions counting } counted)
        {
            yield return ("Torque model", $"{Words.Of(counted.Actuator.Model)}, {Words.Amount(plan.MaxTorqueNm, "N·m", 6)}"
                + (counted.Actuator is { Model: TorqueModel.Proportional, MaxDeflectionDeg: { } deg }
                    ? $" at {Figures.Round(deg)}°"
                    : " at most"));
            yield return ("Spectrum", $"{Figures.Count(counting.Bins, "bin")} by {Words.Of(counting.Level)}, "
                + (counting.GateNm > 0 ? $"gate {Words.Amount(counting.GateNm, "N·m")}" : "no gate"));
            yield return ("Counting", $"ground {Words.Of(counting.Ground)}d, "
                + $"residue {Words.Of(counting.Residue)}, by {Words.Of(counting.Scope)}");
            yield return ("Designed to", counted.Fleet.SeverityPercentile is { } percentile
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
        foreach (FailureMode mode in Enum.GetValues<FailureMode>())
        {
            IEnumerable<double> torquesNm = Enumerable.Range(0, CurvePoints + 1).Select(i => fromNm + ((toNm - fromNm) * i / CurvePoints));
            chart.Line(Words.Of(mode), torquesNm.Select(nm => (nm, HoursAt(demand[mode].Periods(nm)))), Ink.Series((int)mode));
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

    private static Table<double> Sweep(TestPlan test, AfTable sweep, AfTable.Curve planned)
    {
        Table<double> table = new Table<double>(sweep.TorquesNm).Mark(nm => nm == test.TorqueNm)
            .Figure("Torque, N·m", nm => Words.Setting(nm))
            .Figure("AF pitting", nm => Finite(planned.Demand.Pitting.AccelerationFactor(nm)))
            .Figure("AF bending", nm => Finite(planned.Demand.Bending.AccelerationFactor(nm)))
            .Text("Governs", nm => Words.Of(planned.Demand.Governing(nm)));
        foreach (AfTable.Curve curve in sweep.Curves.OrderBy(curve => !curve.IsPlanned))
        {
            table.Figure(curve.IsPlanned ? "Test time, h" : Markup.Of($"<span class=\"aside\">Hours if<br>{curve.Name}</span>"), nm =>
                (curve.Demand.IsWithinPowerLaw(nm) ? "" : "† ")
                    + Finite(AcceleratedTest.Hours(curve.Demand.Periods(nm), test.FrequencyHz)));
        }

        return table;

        static string Finite(double value) => double.IsFinite(value) ? Figures.Round(value) : "> 1e308";
    }

    private sealed record Step(Markup Name, Markup Formula, Func<ModeResult, double?> Of, int Digits = 4);
}
