using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reports.Report;

public partial class TestReportTests
{
    [Fact]
    public void The_answer_and_its_warnings_come_before_all_else()
    {
        using var scratch = new Scratch();
        scratch.Write("good.csv", Bench.Cruise(Bench.Periods(12.5, 50)));
        scratch.Write("broken.csv", "time,alt,elev\n0,30000,1\n1,30000,oops\n2,30000,1\n");
        RunResult result = scratch.Run(Bench.Toml(test: Bench.Test + "\ncount_basis = 'cycles'"));

        string top = Top(result.Html());

        // 50 cycles of 100 N·m in 100 s, tested at twice that torque, and halved by the count basis.
        Assert.Contains($"Test time {Figures.Round(0.5 * Bench.RequiredHours / Math.Pow(2, 6.61) / 0.4 / 2)} h", top);
        Assert.Contains("±200 N·m", top);
        Assert.Contains("1 of 2 logs rejected", top);
        Assert.Contains("broken.csv rejected: line 3", top);
        Assert.Contains("half the damage of service", top);
        Assert.Contains("Not rated", top);
    }

    [Fact]
    public void The_sample_has_every_part_of_a_specification()
    {
        string html = Plans.Sample.Html(), text = Text(html);

        Assert.All(
            [
                "Altitude, m", "take-off", "Cycles and damage by bin", "By peak", "Exceedance", "Range-mean matrix",
                "Acceleration factors at other torques", "Spread among the logged flights", "The largest cycles", "Damage by phase",
                "with one choice changed", "5 pinion", "Backlash", "change the spring",
                "Signature", $"loadspec {Plans.Sample.ToolVersion}", "weibull_shape = 2.5", "module_mm",
            ],
            part => Assert.Contains(part, text));
        Assert.All(
            Directory.GetFiles(Repository.File("sample-data/flights")),
            log => Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(log))), text));
        Assert.All(["UNSAFE", "NaN", "Infinity", "<script", "://"], stray => Assert.DoesNotContain(stray, html));
    }

    [Fact]
    public void A_test_that_spares_the_teeth_says_so_first_in_the_report_and_in_the_terminal()
    {
        using var scratch = new Scratch();
        scratch.Write("pulses.csv", Plans.Pulses);
        string toml = Bench.Toml(test: "heat_treatment = 'case-carburized'\ntorque_nm = 100\nstroke_deg = 12.5\nfrequency_hz = 0.5");
        string Run(string study) => Outcome.Of("run", scratch.Write("study.toml", study), "--out", scratch["out"]).Out;

        string first = Run(toml).Split('\n')[0].Trim(), html = File.ReadAllText(scratch["out/report.html"]);

        // Pulses at the test's own torque and frequency need the whole life, and their amplitude asks for 2^−6.61 of it.
        Assert.StartsWith("UNDERTESTED: The test of elevator gives the gear teeth as little as 1.02 % of their service damage", first);
        Assert.Contains($"asks for {Figures.Round(Bench.RequiredHours)} h", first);
        Assert.StartsWith(first.Replace("UNDERTESTED:", "UNDERTESTED"), Text(html.Split("</header>")[1]));
        Assert.Contains("less damage than service does", Section(html, "Approval"));
        Assert.DoesNotContain("UNDERTESTED", Run(toml.Replace("[counting]", $"[counting]\n{first.Split("[counting]: ")[1]}")));
    }

    [Fact]
    public void Loads_that_the_test_never_reaches_are_named()
    {
        // The largest swing is 23°, at 8 N·m a degree.
        string html = Plans.Counted(Bench.Toml(test: Bench.Test.Replace("200", "150"))).Html();

        Assert.All(
            [Top(html), Section(html, "Approval")], text => Assert.Contains("service goes up to 184 N·m, and the test to 150 N·m", text));
        Assert.DoesNotContain("never reach", Plans.Optimal.Html());
    }

    [Fact]
    public void A_programme_is_never_given_the_figures_of_the_fixed_wave()
    {
        SurfaceResult plan = Plans.Optimal.Surfaces[0];
        string html = Plans.Optimal.Html(), top = Top(html), trust = Section(html, "How far to trust it");

        Assert.All(
            [$"Test time {Figures.Round(plan.TestHours)} h", $"Limiting part: {plan.Test.LimitingPart}.", "Coverage by part", "rod end: "],
            part => Assert.Contains(part, top));
        Assert.All(["spread", "AF", "governs"], stray => Assert.DoesNotContain(stray, top));
        Assert.Contains($"as in the study {Figures.Round(plan[plan.Governing].TestHours)} × 1", trust);
        Assert.Contains(
            $"For the fixed wave, not the programme. Upper estimate: {Figures.Round(plan.Trust.UpperTestHours.Value, 3)} h. In simulation "
            + "such an estimate held in 68 to 99 % of cases. It cannot show a kind of flight that was never logged. "
            + "Too few flights to bound the test time.",
            trust);
        Assert.All(["95 %", "Test time, h"], stray => Assert.DoesNotContain(stray, trust));
        Assert.All(["Level crossings", "Torque and angle over one pass", "Spring rate, N·m/°"], part => Assert.Contains(part, Text(html)));
    }

    [Theory]
    [InlineData("fixed")]
    [InlineData("optimal")]
    public void The_procedure_for_an_active_rig_has_no_spring(string programme)
    {
        string toml = Bench.Toml(counting: "level = 'flank'", test: $"{Bench.Test}\nrig = 'active'\nprogramme = '{programme}'");

        string procedure = Section(Plans.Counted(toml).Html(), "Procedure and pass criteria");

        Assert.Contains("load motor", procedure);
        Assert.DoesNotContain("spring", procedure, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_result_without_damage_sums_says_why_it_has_no_coverage() =>
        Assert.Contains("Coverage is not known: the loads were counted", Top(Plans.Format1.Html()));

    [Fact]
    public void An_unsafe_plan_says_so_in_the_title_at_the_top_in_the_procedure_and_where_it_is_signed()
    {
        string html = Plans.Counted(Plans.Gears + Bench.Toml(test: Bench.Test.Replace("200", "900"))).Html();

        Assert.Contains("<title>UNSAFE", html);
        Assert.Contains("Do not run this test of elevator", Top(html));
        Assert.All(["Gear safety factors", "Procedure and pass criteria", "Approval"], heading =>
            Assert.Contains("UNSAFE", html.Split("<h2").Single(section => section.Contains($"{heading}</h2>"))));
    }

    [Theory]
    [InlineData("torque_nm,cycles\n100,5000")]
    [InlineData("torque_nm,cycles\n0,3\n50,1e9\n50,0.001\n120,0\n")]
    [InlineData("torque_nm,cycles,ground,takeoff,cruise,descent,landing\n50,10,1,2,3,4,0\n90,1,0,0,0,0,1")]
    public void A_typed_spectrum_has_a_report_that_says_what_it_cannot_know(string table)
    {
        string html = Plans.Typed(table).Html();

        Assert.Contains("from a typed spectrum", Top(html));
        Assert.Contains("The test is as good as that table", html);
        Assert.Contains("Exceedance", html);
        Assert.All(["most damaging flights", "NaN", "Infinity"], stray => Assert.DoesNotContain(stray, html));
    }

    [Fact]
    public void Many_surfaces_share_one_table_and_a_warning_that_they_have_in_common()
    {
        string top = Top(Plans.Typed("surface,torque_nm,cycles\nleft,10,5\nright,10,5\ntab,100,5e4").Html());

        Assert.Contains($"tab {Figures.Round(500 * Bench.RequiredHours / Math.Pow(2, 6.61) / (0.4 * 3600))} ±200 0.4", top);
        Assert.Contains("left, right: The test is too short", top);
    }

    [Fact]
    public void Blocks_and_missions_are_listed()
    {
        string text = Text(Plans.Counted(Bench.Toml(
            test: Bench.Test + "\nblock_repeats = 4\nblocks = [{ level = 1, share = 0.25 }, { level = 0.6, share = 0.75 }]",
            more: "[[mission]]\nname = 'ferry'\nshare = 0.3\nlogs = ['a*.csv']\n"
                + "[[mission]]\nname = 'survey'\nshare = 0.7\nlogs = ['b*.csv']")).Html());

        Assert.All(["4 times over", "2 ±120 ±15 75.0 %", "Block factor", "In the mission mix"], part => Assert.Contains(part, text));
        Assert.Matches(@"survey 2 [\d.]+ [\d.]+ % 70.0 %", text);
    }

    [Theory]
    [InlineData("<script>alert(1)</script>")]
    [InlineData("\"><img src=x onerror='alert(1)'>&amp;")]
    [InlineData("</title></style></svg></pre><!--")]
    public void A_name_stays_text_and_changes_no_tag(string name)
    {
        string Report(string text)
        {
            string toml =
                Bench.Toml(more: $"[[mission]]\nname = '''{text}'''\nshare = 1\nlogs = ['*.csv']").Replace("'elevator'", $"'''{text}'''");
            RunResult result = Plans.Counted(toml);
            LogResult rejected = new() { Path = text, Status = LogStatus.Rejected, Reason = text, Warnings = [text] };
            return (result with { Logs = [.. result.Logs, rejected] }).Html();
        }

        string html = Report(name);

        Assert.Equal(Tag().Matches(Report("plain")).Select(tag => tag.Value), Tag().Matches(html).Select(tag => tag.Value));
        Assert.Contains($"Life test specification: {name}", Top(html));
    }

    [Fact]
    public void Ten_thousand_flights_give_a_short_first_page_and_every_hash_in_under_5_MB()
    {
        RunResult fleet = Fleet(10_000);

        string html = fleet.Html(), top = Top(html);

        Assert.InRange(Encoding.UTF8.GetByteCount(html), 0, 5_000_000);
        Assert.Equal(fleet.Logs.Select(log => log.Sha256), HashLine().Matches(html).Select(line => line.Value));
        Assert.Contains("10,000 flights", top);
        Assert.Contains("500 of 10,500 logs rejected", top);
        Assert.Contains("10,000 logs, such as", top);
        Assert.InRange(top.Length, 0, 3000);
    }

    [Fact]
    public void One_log_with_bad_samples_is_named_at_the_top_among_many_commoner_warnings()
    {
        Suspicion stuck = new() { Kind = SuspicionKind.Stuck, Key = "surface.elevator.deflection", Message = "It holds 3° for 900 s." };
        LogResult[] logs =
        [
            .. Enumerable.Range(0, 200).Select(i => Log(i) with { Warnings = [$"Warning {(char)('A' + (i % 20))}."] }),
            Log(200) with { Path = "rare.csv", Warnings = [stuck.Message], Suspicions = [stuck] },
        ];

        string top = Top((Plans.Sample with { Logs = logs }).Html());

        Assert.Contains("rare.csv: It holds 3° for 900 s.", top);
        Assert.Contains("120 more warnings of other kinds", top);
    }

    [Fact]
    public void Beyond_5_MB_the_list_of_hashes_is_cut_and_the_digest_stands_for_all()
    {
        RunResult result = Plans.Sample with { Logs = [.. Enumerable.Range(0, 40_000).Select(Log)] };
        byte[] sorted =
            Encoding.ASCII.GetBytes(string.Join('\n', result.Logs.Select(log => log.Sha256).Order(StringComparer.Ordinal)) + "\n");

        string html = result.Html();

        Assert.InRange(Encoding.UTF8.GetByteCount(html), 4_000_000, 5_000_000);
        Assert.Contains($"the first {Figures.Count(HashLine().Count(html), "input")}; result.json has them all", html);
        Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(sorted)), html);
    }

    [Fact]
    public void A_thousand_bins_are_joined_into_a_table_that_can_be_read()
    {
        string html = Plans.Counted(Bench.Toml(counting: "bins = 1000")).Html();

        // The highest load, 184 N·m, is in bin 920, and 64 rows take 15 bins each.
        Assert.Contains("joins 15 bins", html);
        Assert.InRange(html.Length, 0, 500_000);
    }

    /// <summary>The sample's flights over and over, each in a log with a warning, and a rejected log for every twenty.</summary>
    private static RunResult Fleet(int flights)
    {
        RunResult sample = Plans.Sample;
        var logged = sample.Loads.Flights;
        LogResult[] logs = [.. Enumerable.Range(0, flights + (flights / 20)).Select(Log).Select((log, i) => i < flights
            ? log with { Warnings = [$"{Figures.Count(i % 40, "sample")} of the altitude jump by {i} ft."] }
            : log with { Status = LogStatus.Rejected, Reason = $"{log.Path}, line {i}: the time runs backwards." })];
        var copies = logs[logged.Count..flights].Select(log => logged[0] with { Log = log.Path, Trace = null });
        return sample with
        {
            Flights = flights,
            Logs = logs,
            Loads = sample.Loads with { Flights = [.. logged, .. copies] },
        };
    }

    private static LogResult Log(int number) => new()
    {
        Path = $"fleet/recorder-downloads/2024/tail-{number % 97:000}/simulated-flight-{number:000000}.parquet",
        Sha256 = Convert.ToHexStringLower(SHA256.HashData(BitConverter.GetBytes(number))),
        Flights = 1,
    };

    private static string Section(string html, string heading) =>
        Text("<h2" + html.Split("<h2").Single(section => section.Contains($"{heading}</h2>")));

    private static string Top(string html) =>
        Text(html[html.IndexOf("<header>", StringComparison.Ordinal)..html.IndexOf("<nav>", StringComparison.Ordinal)]);

    private static string Text(string html) =>
        string.Join(
            ' ', System.Net.WebUtility.HtmlDecode(Tag().Replace(html, " ")).Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("[0-9a-f]{64}(?=  )")]
    private static partial Regex HashLine();
}
