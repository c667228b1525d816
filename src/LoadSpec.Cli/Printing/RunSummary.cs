using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Reports.Report;
using LoadSpec.Studies.Results;

namespace LoadSpec.Cli.Printing;

/// <summary>The closing words of a run: the answer, what it rests on, and what is wrong.</summary>
internal static class RunSummary
{
    private const int FindingsShown = 8;

    public static void Print(Terminal terminal, RunResult result, string folder, IReadOnlyList<string> files)
    {
        foreach (SurfaceResult surface in result.Surfaces.Where(surface => surface.Safe == false))
        {
            terminal.Line($"UNSAFE: do not run the test of {surface.Name}. A gear has a safety factor of {Least(surface.Gears!)}.");
        }

        foreach (string shortfall in result.Surfaces.Select(Statements.Shortfall).OfType<string>())
        {
            terminal.Line($"UNDERTESTED: {shortfall}");
        }

        LifeTarget life = result.Life;
        int rejected = result.Logs.Count(log => log.Status == LogStatus.Rejected);
        int counted = result.Logs.Count(log => log.Status == LogStatus.Ok);
        string flights = result.Flights > 0 ? $"{Figures.Count(result.Flights, "flight")}, " : "";
        terminal.Line($"{flights}{Figures.Round(result.FlightHours)} flight hours, from "
            + $"{Figures.Count(counted, "file")}"
            + (rejected > 0 ? $"; {rejected} REJECTED" : ""));
        terminal.Line($"To show {(life.BPercent is { } percent ? $"a B{Figures.Round(percent)} life" : "a mean life")} of "
            + $"{Figures.Round(life.Life)} {Terminal.Word(life.Unit)} at {Figures.Percent(life.Confidence)} confidence, each specimen "
            + $"stands for {Figures.Round(result.RequiredHours)} h.");
        foreach (SurfaceResult surface in result.Surfaces)
        {
            terminal.Line();
            PrintTest(terminal, surface);
            PrintModes(terminal, surface);
            Statements.Uncertainty(result, surface).ToList().ForEach(terminal.Line);
        }

        terminal.Line();
        terminal.Line($"Written to {folder}: {string.Join(", ", files)}");
    }

    public static void Warn(Terminal terminal, RunResult result)
    {
        // Surfaces often share a warning.
        string[] lines =
        [
            .. from finding in result.Findings
               group finding.Logs.Count == 0 ? finding.Surface : null by finding.Message into alike
               select alike.First() is null ? alike.Key : $"{string.Join(", ", alike)}: {alike.Key}",
        ];
        Array.ForEach([.. lines.Take(FindingsShown)], terminal.Warn);
        if (lines.Length > FindingsShown)
        {
            terminal.Warn($"See the report and result.json for {Figures.Count(lines.Length - FindingsShown, "lesser finding")}.");
        }
    }

    private static string Least(GearCheck gears) => $"{Figures.Safety(gears.MinSafetyFactor)} ({gears.Weakest})";

    private static void PrintTest(Terminal terminal, SurfaceResult surface)
    {
        TestPlan test = surface.Test;
        string hours = $"{surface.Name}: {Figures.Round(surface.TestHours)} h", danger = surface.Safe == false ? "; UNSAFE" : "";
        if (test.Programme == Programme.Optimal)
        {
            terminal.Line($"{hours} in a programme of {Figures.Count(test.Blocks.Count, "block")}, run "
                + $"{Figures.Count(test.Repeats, "time")}{danger}");
            PrintProgramme(terminal, test);
        }
        else
        {
            terminal.Line($"{hours} at ±{Figures.Round(test.TorqueNm)} N·m and {Figures.Round(test.FrequencyHz)} Hz; "
                + $"{Terminal.Word(surface.Governing)} governs{danger}");
            PrintWave(terminal, test);
        }

        Statements.Coverage(surface).ToList().ForEach(terminal.Line);
        terminal.Line(
            surface.Gears is { } gears ? $"Least gear safety factor: {Least(gears)}." : "No gear was checked: the study names no train.");
    }

    private static string Rate(TestPlan test) => $"at up to {Figures.Round(test.PeakRateDegS!.Value)}°/s"
        + (test.RateLimitDegS is { } limitDegS ? $" (limit {Figures.Round(limitDegS)}°/s)" : "");

    private static void PrintProgramme(Terminal terminal, TestPlan test)
    {
        bool hasSpring = test.Rig == RigKind.Spring;
        terminal.Line(
            $"A {Terminal.Word(test.Wave)} wave {(hasSpring ? "against a spring" : "on an active rig")}, {Rate(test)}. Each pass:");
        terminal.Table(
            ["block", "torque (N·m)", "angle (°)", "Hz", "spring (N·m/°)", "periods", "hours"],
            test.Blocks.Select((block, i) => (string[])
            [
                Figures.Round(i + 1),
                Swing(block.MeanTorqueNm, block.TorqueNm),
                Swing(block.MeanAngleDeg, block.StrokeDeg ?? 0),
                Figures.Round(block.FrequencyHz),
                block.SpringRateNmPerDeg is { } spring ? Figures.Round(spring) : "-",
                Figures.Round(block.Periods, 9),
                Figures.Round(block.Hours),
            ]));

        static string Swing(double mean, double amplitude) =>
            $"{Figures.Round(Math.Round(mean - amplitude, 9))} to {Figures.Round(Math.Round(mean + amplitude, 9))}";
    }

    private static void PrintWave(Terminal terminal, TestPlan test)
    {
        string? why = test.TorqueChoice switch
        {
            TorqueChoice.Duration => "The torque is solved for the duration.",
            TorqueChoice.ShortestByGears =>
                $"This is the shortest test: more torque takes a gear below a safety factor of {Figures.Round(test.SafetyFactor)}.",
            TorqueChoice.ShortestByPowerLaw => "This is the shortest test: more torque leaves the range of the power law.",
            TorqueChoice.ShortestUnmet =>
                $"No torque keeps every gear at a safety factor of {Figures.Round(test.SafetyFactor)}. This one comes nearest.",
            _ => null,
        };
        if (why is not null)
        {
            terminal.Line(why);
        }

        if (test.StrokeDeg is { } strokeDeg)
        {
            string rig = test.SpringRateNmPerDeg is { } spring ? $"against a spring of {Figures.Round(spring)} N·m/°" : "on an active rig";
            terminal.Line($"A {Terminal.Word(test.Wave)} wave of ±{Figures.Round(strokeDeg)}° {rig}, {Rate(test)}.");
        }

        if (test.Blocks.Count > 1)
        {
            IEnumerable<string> blocks =
                test.Blocks.Select(block => $"{Figures.Round(block.Periods)} at ±{Figures.Round(block.TorqueNm)} N·m");
            terminal.Line($"Blocks of periods, run {Figures.Count(test.Repeats, "time")}: {string.Join(", ", blocks)}.");
        }
    }

    private static void PrintModes(Terminal terminal, SurfaceResult surface)
    {
        TestPlan test = surface.Test;
        if (test.Programme == Programme.Optimal)
        {
            terminal.Line($"For comparison, a fixed wave of ±{Figures.Round(test.TorqueNm)} N·m at {Figures.Round(test.FrequencyHz)} Hz, "
                + "for the teeth alone and whatever the rate limit:");
        }

        terminal.Table(
            ["mode", "p", "T_eq (N·m)", "unbinned", "AF", "test cycles", "hours"],
            Enum.GetValues<FailureMode>().Select(mode => (string[])
            [
                surface[mode].GovernedBy ?? Terminal.Word(mode),
                Figures.Round(surface[mode].Exponent, 5),
                Figures.Round(surface[mode].EquivalentTorqueNm),
                surface[mode].EquivalentTorqueExactNm is { } exact ? Figures.Round(exact) : "-",
                Figures.Round(surface[mode].AccelerationFactor),
                Figures.Round(surface[mode].TestCycles),
                Figures.Round(surface[mode].TestHours),
            ]));
        if (surface.Trust?.Cycles is [{ DamageShare: { } share } worst, ..])
        {
            string damage = surface[surface.Governing].GovernedBy is { } part ? $"the damage of \"{part}\"" : "the damage";
            terminal.Line($"The largest of {Figures.Round(surface.TotalCycles, 9)} cycles does {Figures.Percent(share)} of {damage}: "
                + $"{worst.Log} at {Figures.Round(worst.StartS, 3)} s ({Terminal.Word(worst.Phase)}).");
        }
    }
}
