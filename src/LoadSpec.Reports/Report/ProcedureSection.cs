using LoadSpec.Planning;
using LoadSpec.Reports.Html;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

/// <summary>What the rig does, and when a specimen has passed. A figure that the study leaves open is a blank to fill in.</summary>
internal static class ProcedureSection
{
    public static void Add(Page page, ReportedSurface surface)
    {
        (SurfaceResult plan, TestPlan test, LifeTarget life) = (surface.Plan, surface.Plan.Test, surface.Result.Life);
        page.Section(surface.Heading("procedure and pass criteria"), newSheet: true);
        AnswerSection.Unsafe(page, plan);
        bool hasSpring = test.Rig == RigKind.Spring;
        page.Facts(
        [
            .. Loading(test),
            ("Highest rate", test.PeakRateDegS is { } peak ? $"{Figures.Round(peak)}°/s" : null),
            ("Rate limit of the actuator", test.RateLimitDegS is not { } limit ? "not given, so not checked"
                : test.PeakRateDegS > limit * (1 + 1e-9) ? Markup.Bad($"{Figures.Round(limit)}°/s, exceeded")
                : $"{Figures.Round(limit)}°/s"),
            ("Cycles", Words.WholeCycles(test.RigCycles)),
            ("Running time, without stops", Words.Amount(test.RigHours, "h")),
        ]);
        ProgrammeChart.Add(page, test);
        if (test.Blocks.Count > 1)
        {
            page.Paragraph($"Run these blocks in order, {Figures.Count(test.Repeats, "time")} over."
                    + (surface.IsOptimal ? " Torque and angle are in phase. The last block is one period over the range of service, as far "
                        + "as the study's torque allows." : ""))
                .Table(Blocks(test));
        }

        string specimens = life.Specimens == 1 ? "the specimen" : $"each of the {Figures.Round(life.Specimens)} specimens";
        Markup inspection = Given(test.Pass.InspectionIntervalH, "\u00a0h"), spring = Given(test.Pass.SpringChangeIntervalH, "\u00a0h");
        string logged = test.StrokeDeg is null ? "the torque" : "the torque and the shaft's angle";
        string check = surface.IsOptimal ? "at both ends of the block" : "at full stroke";
        Markup[] springChange = [Markup.Of($"Every {spring} of running, change the spring, and check the torque {check}.")];
        page.Subsection("Procedure").Steps(
            [
                $"Inspect {specimens}, check that it operates, and record its backlash at the output shaft.",
                Mounting(test),
                Markup.Of($"Play <code>rig-profile.csv</code> for {Words.WholeCycles(test.RigCycles)} cycles, and log {logged}."),
                Markup.Of($"Every {inspection} of running, stop, check that it operates, inspect it and measure the backlash."),
                .. hasSpring ? springChange : [],
                Markup.Of($"Give the logs to <code>loadspec verify</code>. If it finds hours left, run them too."),
                "Measure the backlash, then strip the specimen and inspect it.",
            ])
            .Subsection("A specimen passes if").Bullets(
                Markup.Of($"<strong>Operation.</strong> It still moves through its whole stroke under load, in both directions."),
                Markup.Of(
                    $"<strong>Inspection.</strong> Visual and non-destructive inspection finds no damage to any gear, bearing or housing."),
                Markup.Of($"<strong>Backlash.</strong> At the output shaft it is at most {Given(test.Pass.BacklashLimitDeg, "°")}."))
            .Paragraph($"The life is shown by {Words.Specimens(life)}."
                + (hasSpring ? " The spring is part of the rig, so a spring change is no failure." : ""));
        double?[] figures = [test.StrokeDeg, test.Pass.BacklashLimitDeg, test.Pass.InspectionIntervalH];
        if (figures.Contains(null) || (hasSpring && test.Pass.SpringChangeIntervalH is null))
        {
            page.Note("The study gives no figure for the blanks. Agree on them before signing.");
        }
    }

    private static IEnumerable<(Markup, Markup)> Loading(TestPlan test)
    {
        bool isOptimal = test.Programme == Programme.Optimal;
        string label = test.Blocks.Count > 1 ? "Torque of the highest block" : "Torque, fully reversed";
        yield return
            isOptimal ? ("Torque, over all blocks", Words.TorqueRange(test)) : (label, "±" + Words.Amount(test.TorqueNm, "N·m", 6));
        yield return ("Wave", $"{Words.Of(test.Wave)}, {Words.Frequencies(test)}");
        yield return (isOptimal ? "Angle, within" : "Stroke", Given(test.StrokeDeg, "°", "±"));
        if (test.Rig == RigKind.Active)
        {
            yield return ("Rig", "active: a load motor sets the torque");
        }
        else
        {
            yield return ("Spring rate", isOptimal ? "each block has its own" : Given(test.SpringRateNmPerDeg, "\u00a0N·m/°"));
        }
    }

    private static string Mounting(TestPlan test)
    {
        const string Sensor = "a calibrated torque sensor in the load path.";
        if (test.Rig == RigKind.Active)
        {
            return $"Couple it to the load motor, with {Sensor} The actuator follows the angle, and the load motor the torque.";
        }

        bool ratesDiffer = test.Blocks.DistinctBy(block => block.SpringRateNmPerDeg).Count() > 1;
        return $"Mount it against the spring, with no torque at neutral and {Sensor}"
            + (ratesDiffer ? " Before each block, set the spring to that block's rate." : "");
    }

    private static Table<(int Index, TestBlock Block)> Blocks(TestPlan test)
    {
        var table = new Table<(int Index, TestBlock Block)>(test.Blocks.Index()).Text("Block", row => Figures.Round(row.Index + 1))
            .Figure("Torque, N·m", row => Swing(row.Block.MeanTorqueNm, row.Block.TorqueNm))
            .Figure("Angle, °", row => row.Block.StrokeDeg is { } deg ? Swing(row.Block.MeanAngleDeg, deg) : "–");
        if (test.Programme == Programme.Fixed)
        {
            table.Share("Share of the cycles", row => row.Block.Share);
        }
        else
        {
            table.Number("Frequency, Hz", row => row.Block.FrequencyHz, 6);
        }

        if (test is { Programme: Programme.Optimal, Rig: RigKind.Spring })
        {
            table.Number("Spring rate, N·m/°", row => row.Block.SpringRateNmPerDeg, 6);
        }

        return table.Figure("Cycles in each pass", row => Words.WholeCycles(row.Block.Periods))
            .Number("Hours in each pass", row => row.Block.Hours);
    }

    private static string Swing(double mean, double amplitude) => (mean, amplitude) switch
    {
        (_, 0) => $"held at {Words.Setting(mean)}",
        (0, _) => "±" + Words.Setting(amplitude),
        _ => $"{Words.Setting(Math.Round(mean - amplitude, 9))} to {Words.Setting(Math.Round(mean + amplitude, 9))}",
    };

    private static Markup Given(double? value, string unit, string sign = "") => value is { } given
        ? sign + Words.Setting(given) + unit
        : Markup.Of($"{sign}<span class=\"blank\" title=\"not given in the study\"></span>{unit}");
}
