using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reports.Workbook;

public class RecalculationTests
{
    private const string Sheet = "elevator test", Coverage = "elevator coverage";
    private const string Flank = "level = 'flank'\ntravel_deadband_deg = 0.3";
    private const string Blocks = "\nblocks = [{ level = 1, share = 0.2 }, { level = 0.8, share = 0.3 }, { level = 0.01, share = 0.5 }]";

    private const string Parts = """
        part = [
          { name = "screw", law = "rolling" }, { name = "=1+1", law = "wear" }, { name = "seal", law = "travel" },
          { name = "spline", law = "reversals" }, { name = "shaft", law = "s-n", exponent = 4, mean_stress_sensitivity = 0.2 },
          { name = "lug", law = "s-n", exponent = 5, knee_nm = 150, miner = "haibach", mean_stress_sensitivity = 0.3 },
          { name = "pin", law = "s-n", exponent = 5, knee_nm = 120, miner = "original" },
          { name = "idle", law = "s-n", exponent = 5, knee_nm = 9000, miner = "original" },
        ]

        """;

    /// <summary>One test for all cases, as LibreOffice takes seconds to start.</summary>
    [Fact]
    public async Task LibreOffice_works_out_the_figures_of_the_result_also_after_inputs_are_changed()
    {
        string soffice = Programs.Find("soffice", "libreoffice");
        RunResult geared = Plans.Counted(Plans.Gears + Bench.Toml(test: Test(150) + "\nrate_limit_deg_s = 70"));
        RunResult mixed = Mixed(180, 0.9, "mttf_flights = 9000\nweibull_shape = 2\nconfidence = 0.9");
        RunResult flank = ByFlank(190, 20, 2, 0.9), spring = Optimal("spring");
        RunResult[] asPlanned =
        [
            Plans.Sample,
            mixed,
            flank,
            spring,
            Optimal("active"),
            Plans.Optimal,
            Plans.Format1,
            Plans.Typed("torque_nm,cycles\n50,1e5\n120,300", more: "[counting]\nlevel = 'flank'"),
            Plans.Counted(Bench.Toml(
                surface: "model = 'measured'\ntorque = { name = 'elev', unit = 'Nm' }\nmax_torque_nm = 40",
                counting: "level = 'flank'",
                test: Test(30),
                more: "[fleet]\nseverity_percentile = 90"), trimDeg: -8),
            Plans.Counted(Bench.Toml(
                life: "b_life_cycles = 1e8\nb_percent = 10\nweibull_shape = 1.5\nconfidence = 0.9\nspecimens = 4\nfailures = 1",
                test: Test(190) + "\ncount_basis = 'cycles'\nwave = 'square'\nslew_deg_s = 200",
                more: $"[fleet]\nseverity_percentile = 90\n[[surface]]\nname = \"o'clock/tab\"\n{Bench.Surface}\nduration_h = 300")),

            // 9,000^84 overflows, and (0.5 / 9,000)^84 underflows.
            Plans.Typed(
                "torque_nm,cycles\n0,7\n0.5,1e6\n8000,900\n9000,40\n1e9,0",
                "heat_treatment = 'nitro-carburized'\ntorque_nm = 8800\nfrequency_hz = 1"),
        ];
        (RunResult From, (string, string, double)[] Inputs, RunResult Expected)[] changed =
        [
            (geared, [(Sheet, "Test torque", 170)], Plans.Counted(Bench.Toml(test: Test(170)))),
            (geared, [(Sheet, "Test torque", 900), (Sheet, "Frequency", 2)], Plans.Counted(Bench.Toml(test: Test(900, 2)))),
            (
                mixed,
                [
                    (Sheet, "Test torque", 161), ("elevator spectrum", "short", 0.25), ("elevator spectrum", "long", 0.75),
                    ("Life", "Weibull shape", 3), ("Life", "Specimens", 5), ("Life", "Failures", 2),
                ],
                Mixed(161, 0.25, "mttf_flights = 9000\nweibull_shape = 3\nconfidence = 0.9\nspecimens = 5\nfailures = 2")),
            (
                flank,
                [
                    (Sheet, "Test torque", 170), (Sheet, "Stroke", 4), (Sheet, "Damage margin", 3),
                    ("elevator spectrum", "short", 0.25), ("elevator spectrum", "long", 0.75),
                ],
                ByFlank(170, 4, 3, 0.25)),
        ];

        Book[] written = [.. asPlanned.Select(result => new Book(result.Xlsx()))];
        IEnumerable<byte[]> edited = changed.Select(change => new Book(change.From.Xlsx()).Uncalculated(change.Inputs));
        byte[][] withOtherPeriods =
        [
            new Book(flank.Xlsx()).Uncalculated((Coverage, "Block 1", 7)),
            new Book(spring.Xlsx()).Uncalculated((Coverage, "Block 1", 0)),
        ];
        Book[] books = await Recalculate(soffice, [.. written.Select(book => book.Uncalculated()), .. edited, .. withOtherPeriods]);

        foreach ((RunResult result, Book book) in asPlanned.Concat(changed.Select(change => change.Expected)).Zip(books))
        {
            Assert.DoesNotContain(book.Cells, cell => cell.Value.IsError);
            foreach ((SurfaceResult plan, string sheet) in result.Surfaces.Zip(
                book.Sheets.Where(name => name.EndsWith(" test", StringComparison.Ordinal))))
            {
                HasFigures(plan, book, sheet);
                HasCoverage(plan, book, sheet[..^" test".Length]);
            }

            Bench.Near(result.Surfaces[0].TestHours, book["Summary", result.Surfaces[0].Name].GetNumber());
        }

        foreach ((Book stored, Book recalculated) in written.Zip(books))
        {
            StoredValuesAreRight(stored, recalculated);
        }

        FollowsFirstBlock(flank, 7, books[^2]);
        FollowsFirstBlock(spring, 0, books[^1]);
        Book higher = books[asPlanned.Length], extreme = books[asPlanned.Length + 1];
        Assert.All(
            ["Summary", Sheet, "elevator gears"],
            sheet => Assert.Single(higher.Texts(sheet), text => text.StartsWith("CHANGED", StringComparison.Ordinal)));
        Assert.DoesNotContain(higher.Texts(Sheet), text => text.StartsWith("TOO", StringComparison.Ordinal));
        Assert.Equal(
            ["TOO SHORT", "TOO FAST"],
            extreme.Texts(Sheet).Select(text => text.Split(':')[0]).Where(word => word is "TOO SHORT" or "TOO FAST"));
    }

    private static string Test(int torqueNm, double hz = 0.4) =>
        FormattableString.Invariant($"heat_treatment = 'case-carburized'\ntorque_nm = {torqueNm}\nfrequency_hz = {hz}");

    private static string Missions(double share) => $"[[mission]]\nname = 'short'\nshare = {Figures.Exact(share)}\nlogs = ['a*.csv']\n"
        + $"[[mission]]\nname = 'long'\nshare = {Figures.Exact(1 - share)}\nlogs = ['b*.csv']";

    private static RunResult Mixed(int torqueNm, double share, string life) =>
        Plans.Counted(Bench.Toml(life: life, test: Test(torqueNm) + Blocks, more: Missions(share)));

    private static RunResult ByFlank(int torqueNm, int strokeDeg, int margin, double share) => Plans.Counted(
        Plans.Gears + Parts + Bench.Toml(
            counting: Flank, test: $"{Test(torqueNm)}\nstroke_deg = {strokeDeg}\ndamage_margin = {margin}{Blocks}", more: Missions(share)),
        trimDeg: -6);

    private static RunResult Optimal(string rig) => Plans.Counted(
        Plans.Gears + Parts
            + Bench.Toml(counting: Flank, test: $"{Test(240, 2)}\nprogramme = 'optimal'\nrig = '{rig}'\nrate_limit_deg_s = 90"),
        trimDeg: 6);

    private static void HasCoverage(SurfaceResult plan, Book book, string stem)
    {
        string sheet = $"{stem} coverage";
        if (plan.Coverage is null)
        {
            Assert.DoesNotContain(sheet, book.Sheets);
            Assert.Contains(book.Texts("Summary"), text => text.StartsWith("Coverage is not known", StringComparison.Ordinal));
            return;
        }

        Assert.StartsWith(plan.Coverage.Any(part => part.IsShort) ? "UNDERTESTED" : "OK", book.Texts(sheet)[1]);
        Assert.All(plan.Coverage.Where(part => part.Ratio is null), part => Assert.True(book[sheet, part.Part].IsText));
        foreach (PartCoverage part in plan.Coverage.Where(part => part.Ratio is not null))
        {
            Bench.Near(part.Ratio.Value, book[sheet, part.Part].GetNumber());
            Bench.Near(part.Overtest.Value, book[sheet, part.Part, "D"].GetNumber());
        }
    }

    /// <summary>The planner's own sums, for a test that it never planned.</summary>
    private static void FollowsFirstBlock(RunResult result, double periods, Book book)
    {
        SurfaceResult plan = result.Surfaces[0];
        TestBlock first = plan.Test.Blocks[0];
        TestBlock other =
            new() { TorqueNm = first.TorqueNm, MeanTorqueNm = first.MeanTorqueNm, StrokeDeg = first.StrokeDeg, Periods = periods };
        TestPlan test = plan.Test with { Blocks = [other, .. plan.Test.Blocks.Skip(1)] };
        ServiceDamage service = result.BasisOf(0).AfTable.Planned.Demand.Service;
        PartCoverage[] expected = [.. service.Parts.Select(part => PartCoverage.Of(part, part.Sum(service.Of), part.Sum(test.DamageOf)))];

        Assert.Contains(expected.Zip(plan.Coverage), pair => pair.First.IsShort && !pair.Second.IsShort);
        HasCoverage(plan with { Coverage = expected }, book, "elevator");
        Bench.Near(test.RigCycles, book[Coverage, "Cycles on the rig"].GetNumber());
        Assert.Single(book.Texts("Summary"), text => text.StartsWith("CHANGED", StringComparison.Ordinal));
    }

    private static void HasFigures(SurfaceResult plan, Book book, string sheet)
    {
        Bench.Near(plan.TestHours, book[sheet, "Test time, h"].GetNumber());
        Bench.Near(plan.RequiredHours, book[sheet, "Service for each"].GetNumber());
        Bench.Near(plan.LoadApplications, book[sheet, "Load applications N_test"].GetNumber());
        Bench.Near(plan.Test.Repeats * plan.Test.Blocks.Sum(block => block.Periods), book[sheet, "Cycles on the rig"].GetNumber());
        if (plan.Test.Programme == Programme.Fixed)
        {
            Assert.Equal(plan.Governing.ToString(), book[sheet, "Governing mode"].GetText(), ignoreCase: true);
        }

        foreach ((FailureMode mode, string column) in new[] { (FailureMode.Pitting, "B"), (FailureMode.Bending, "C") })
        {
            Bench.Near(plan[mode].EquivalentTorqueNm, book[sheet, "Equivalent torque", column].GetNumber());
            Bench.Near(plan[mode].AccelerationFactor, book[sheet, "Acceleration factor", column].GetNumber());
            Bench.Near(plan[mode].TestCycles, book[sheet, "Test cycles", column].GetNumber());
            Bench.Near(plan[mode].TestHours, book[sheet, "Test time in this mode", column].GetNumber());
        }
    }

    private static void StoredValuesAreRight(Book stored, Book recalculated)
    {
        var worked = recalculated.Cells.ToDictionary(cell => (cell.Sheet, cell.Row, cell.Column), cell => cell.Value);
        Assert.All(stored.Cells.Where(cell => cell.Formula is not null), cell =>
        {
            var value = worked[(cell.Sheet, cell.Row, cell.Column)];
            if (cell.Value.IsNumber)
            {
                // A load that is 0 but for rounding leaves a tiny power on the side that it does not load.
                Assert.Equal(cell.Value.GetNumber(), value.GetNumber(), (1e-9 * Math.Abs(cell.Value.GetNumber())) + 1e-30);
            }
            else
            {
                Assert.Equal(cell.Value.GetText(), value.GetText());
            }
        });
    }

    private static async Task<Book[]> Recalculate(string soffice, byte[][] files)
    {
        using var scratch = new Scratch();
        string[] paths = [.. files.Select((bytes, i) => scratch.Write($"{i}.xlsx", bytes))];
        string profile = $"-env:UserInstallation={new Uri(scratch["profile"]).AbsoluteUri}";
        await Programs.Run(soffice, [profile, "--headless", "--convert-to", "xlsx", "--outdir", scratch["out"], .. paths]);
        return [.. files.Select((_, i) => new Book(File.ReadAllBytes(scratch[$"out/{i}.xlsx"])))];
    }
}
