using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class PlanCommandTests : IDisposable
{
    private const string PlanOnly = $"[life]\n{Bench.Life}\n[test]\n{Bench.Test}\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(690.8, 6.610, "pitting", 368.8)]
    [InlineData(873.9, 8.738, "bending", 291.6)]
    public void The_published_test_times_follow_from_a_typed_spectrum(double factor, double exponent, string mode, double hours)
    {
        string table = Bench.Csv("torque_nm,cycles,flight_hours", [[200 / Math.Pow(factor, 1 / exponent), 4.198e8 / 2, 20_000]]);
        Assert.Equal(hours, (double)Plan(PlanOnly, _scratch.Write("s.csv", table)).Json["surfaces"][0][mode]["test_hours"], 0.06);
    }

    [Theory]
    [InlineData("torque_nm,cycles\n100,1000\n50.5,20000\n", "10")]
    [InlineData("Elevator spectrum\n\nTorque (N·m);Cycles;Hours\n50,5;20000;10\n\n100;1000;\nTotal;21000;\n", null)]
    [InlineData("torque [kNm]\tcount\tflight hours\r\n0.1\t1000\t10\r\n0.0505\t20000\t10\r\n", "10")]
    public void A_spectrum_as_people_type_it_gives_the_same_plan(string table, string? hours)
    {
        Outcome plan = Plan(PlanOnly, [_scratch.Write("s.csv", table), .. hours is null ? [] : (string[])["--hours", hours]]);
        double periodsPerHour = ((1000 * Math.Pow(0.5, 6.61)) + (20000 * Math.Pow(0.2525, 6.61))) / 10;
        Bench.Near(periodsPerHour * Bench.RequiredHours / 1440, (double)plan.Json["surfaces"][0]["test_hours"]);
    }

    [Theory]
    [InlineData("torque_nm,cycles (x1000),flight_hours", "100,2,10")]
    [InlineData("torque_nm,cycles (x 1000),flight_hours", "100,2,10")]
    [InlineData("torque_nm,Cycles [in millions],flight_hours", "100,0.002,10")]
    [InlineData("torque_nm,cycles (per hour),flight_hours", "100,200,10")]
    [InlineData("torque_nm,cycles (1/h)", "100,200")]
    [InlineData("torque_nm,cycles (thousands per 1000 flight hours)", "100,200")]
    [InlineData("torque_nm,cycles (-),flight_hours (min)", "100,2000,600")]
    [InlineData("torque_nm,cycles,hours (1000 h)", "100,2000,0.01")]
    [InlineData("torque_nm (peak-to-peak),cycles,flight_hours", "200,2000,10")]
    [InlineData("torque (range) (kN m),cycles,flight_hours", "0.2,2000,10")]
    [InlineData("torque_nm (±N·m),cycles (n),flight_hours (h)", "100,2000,10")]
    [InlineData("torque (p-p),cycles,flight_hours\n(N m),(thousands),(min)", "200,2,600")]
    [InlineData("torque_nm,cycles,flight_hours\nNm,thousands of cycles,minutes", "100,2,600")]
    [InlineData("torque_nm,ground (k),takeoff,cruise,descent,landing,total (k),hours", "100,1,250,250,250,250,2,10")]
    public void A_unit_or_factor_in_a_heading_is_applied(string headings, string row)
    {
        Outcome plan = Plan(PlanOnly, _scratch.Write("s.csv", $"{headings}\n{row}\n"));

        Bench.Near(200 * Math.Pow(0.5, 6.61) * Bench.RequiredHours / 1440, (double)plan.Json["surfaces"][0]["test_hours"]);
        Assert.Empty(plan.Json["logs"][0]["warnings"].AsArray());
    }

    [Fact]
    public void A_column_that_is_not_read_is_named()
    {
        Outcome plan = Plan(PlanOnly, _scratch.Write("s.csv", "torque_nm,cycles,repeats,cruise,empty,hours\n100,200,10,5,,10\n"));
        Assert.Contains("does not use \"repeats\", \"cruise\". ", plan.Error);
    }

    [Fact]
    public void The_table_of_a_typed_plan_gives_that_plan_again()
    {
        Outcome first = Plan(PlanOnly, _scratch.Write("s.csv", "torque_nm,cycles,hours\n100,1000,10\n50,20000,10\n"));
        Outcome again = Outcome.Of("plan", _scratch["study.toml"], _scratch["plan/spectrum.csv"], "--out", _scratch["again"], "--json");

        Assert.Equal((double)first.Json["surfaces"][0]["test_hours"], (double)again.Json["surfaces"][0]["test_hours"]);
        Assert.Empty(again.Json["logs"][0]["warnings"].AsArray());
    }

    [Theory]
    [InlineData("torque_nm (lbf ft),cycles,hours\n100,1000,5\n", "its name says N·m")]
    [InlineData("torque (Nm rms),cycles,hours\n100,1000,5\n", "\"rms\" in its heading")]
    [InlineData("torque (Nm) (lbf ft),cycles,hours\n100,1000,5\n", "\"Nm\" in its heading")]
    [InlineData("torque_nm,cycles (per flight),hours\n100,1000,5\n", "\"per flight\" in its heading")]
    [InlineData("torque_nm,cycles (cumulative),hours\n100,1000,5\n", "\"cumulative\" in its heading")]
    [InlineData("torque_nm,cycles (%),hours\n100,100,5\n", "\"%\" in its heading")]
    [InlineData("torque_nm,cycles,hours (per year)\n100,1000,5\n", "\"per year\" in its heading")]
    [InlineData("torque_nm,cycles\n100,1000\n", "--hours")]
    [InlineData("torque,cycles,hours\n100,1000,5\n", "it has no unit")]
    [InlineData("torque_nm,cycles,hours\n100,1000,5\n-50,1,5\n", "line 3, column \"torque_nm\": -50 is below 0")]
    [InlineData("torque_nm,cycles,hours\n100,1000,5\n50,,5\n", "line 3, column \"cycles\": the cell is empty")]
    [InlineData("torque_nm,cycles,hours\n100,1000,5\n50,1,6\n", "6 differs from 5")]
    [InlineData("torque_nm,ground,takeoff,cruise,descent,landing,total,hours\n100,9,1,1,1,1,5,5\n", "add up to 13, not 5")]
    [InlineData("torque_nm,cycles,hours\n100,0,5\n", "no load cycles")]
    [InlineData("{\"format_version\": 99}", "Upgrade loadspec")]
    [InlineData("{\"format_version\": 1, \"surfaces\": [", "damaged")]
    public void A_spectrum_that_cannot_be_planned_on_is_refused_with_its_cause(string table, string cause)
    {
        Outcome plan = Plan(PlanOnly, _scratch.Write("s.csv", table));
        Assert.InRange(plan.Exit, 1, 2);
        Assert.Contains(cause, plan.Error);
    }

    [Theory]
    [InlineData("cycles,total", 300, true)]
    [InlineData("design_cycles,total", 300, true)]
    [InlineData("total,design_cycles", 300, false)]
    public void Of_two_columns_of_counts_the_unused_one_is_named_where_it_differs(string headings, double cycles, bool differs)
    {
        string table = $"torque_nm,{headings},hours\n100,100,100,5\n50,200,{(differs ? 300 : 200)},5\n";
        Outcome plan = Plan(PlanOnly, _scratch.Write("s.csv", table));
        Assert.Equal(cycles, (double)plan.Json["surfaces"][0]["total_cycles"]);
        Assert.Equal(differs, plan.Error.Contains("\"total\" holds other figures"));
    }

    [Fact]
    public void A_plan_from_a_stored_result_equals_a_new_run_and_reads_no_log()
    {
        string changed = Bench.Toml(test: "heat_treatment = 'case-carburized'\ntorque_nm = 120\nfrequency_hz = 1");
        Run(Bench.Toml(), "first");
        string expected = Run(changed, "second").Out;
        File.Delete(_scratch["a.csv"]);
        Assert.Equal(expected, Plan(changed, _scratch["first/result.json"]).Out);
    }

    [Theory]
    [InlineData("first")]
    [InlineData("first/spectrum.csv")]
    public void A_study_with_only_life_and_test_plans_from_a_run_s_folder_or_table(string spectrum)
    {
        double hours = (double)Run(Bench.Toml(), "first").Json["surfaces"][0]["test_hours"];
        Outcome plan = Plan(PlanOnly, _scratch[spectrum]);
        Bench.Near(hours, (double)plan.Json["surfaces"][0]["test_hours"]);
        Assert.DoesNotContain("does not use", plan.Error);
    }

    [Theory]
    [InlineData("[counting]", "[counting]\nbins = 16", "counting.bins is 16 here, but was 32")]
    [InlineData("max_torque_nm = 200", "max_torque_nm = 300", "surface.elevator.max_torque_nm is 300 here, but was 200")]
    public void A_plan_refuses_settings_that_would_need_a_new_count(string stored, string now, string message)
    {
        Run(Bench.Toml(), "first");
        Outcome plan = Plan(Bench.Toml().Replace(stored, now), _scratch["first"]);
        Assert.Equal(2, plan.Exit);
        Assert.Contains(message, plan.Error);
    }

    private Outcome Run(string toml, string folder)
    {
        _scratch.Write("a.csv", Bench.Cruise(Enumerable.Range(0, 500).Select(i => 20 * Math.Sin(i) * Math.Cos(i / 37.0))));
        return Outcome.Of("run", _scratch.Write("study.toml", toml), "--out", _scratch[folder], "--json");
    }

    private Outcome Plan(string toml, params string[] args) =>
        Outcome.Of(["plan", _scratch.Write("study.toml", toml), .. args, "--out", _scratch["plan"], "--json"]);
}
