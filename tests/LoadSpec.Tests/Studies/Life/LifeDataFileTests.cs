using System.Text.Json.Nodes;
using LoadSpec.Tests.Reliability.Life;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Reliability.Life.LifeRun;

namespace LoadSpec.Tests.Studies.Life;

public sealed class LifeDataFileTests
{
    private const string Plain = "time,state\n100.5,failed\n100.5,failed\n250,failed\n400,running\n";

    [Theory]
    [InlineData("\uFEFFTime (h);State;Count\r\n100,5;Failed;2\r\n250;FAILED;1\r\n400;Running;1\r\n")]
    [InlineData("Rig 2, seals\n\nhours\tstate\tcount\n100.5\tF\t2\n250\tF\t\n300\tF\t0\n0\tS\t4\n400\tS\t1\n")]
    [InlineData("serial number,inspector,Time From,time,state\n7,AB,,100.5,failure\n8,AB,100.5,100.5,failure\n"
        + "9,CD,,250,failure\n10,CD,,400,suspended\n")]
    public void A_table_as_people_save_it_gives_the_same_fit(string table) => Near((double)Fit(Plain)["shape"], Fit(table)["shape"], 1e-10);

    [Theory]
    [InlineData("count (thousands)")]
    [InlineData("Count [x 1000 pcs]")]
    public void A_count_in_thousands_is_that_many_units(string heading)
    {
        JsonNode fit = Fit($"time,state,{heading}\n400,F,1.1\n900,F,2\n2500,S,12\n");

        Assert.Equal((15_100, 3_100), ((int)fit["units"], (int)fit["failures"]));
    }

    [Fact]
    public void All_that_a_heading_says_of_time_and_wear_stands_with_the_results()
    {
        Outcome fit = OnTable("specimen,time (x 1000 h),wear (µm)\nA,1,1\nB,1,2\nC,1,4\n", "fit DATA --wear-limit 8");

        Assert.Contains("B10 (x 1000 h)", fit.Out);
        Assert.Contains("a wear of 8 µm:", fit.Out);
    }

    [Fact]
    public void One_unit_of_time_may_be_spelt_in_two_ways() =>
        Assert.Equal(3, (int)Fit("time_from (hrs),hours\n1,5\n6,9\n10,30\n")["failures"]);

    [Fact]
    public void A_bare_list_is_a_list_of_failures() => Assert.Equal(3, (int)Fit("100\n250\n400\n")["failures"]);

    [Fact]
    public void What_is_passed_over_or_assumed_is_counted()
    {
        JsonNode fit = Fit("time,state,count,rig\n100,F,,A\n250,F,1,B\n300,F,0,A\n0,S,4,A\n");

        Assert.Equal((1, 1), ((int)fit["skipped"]["rows with a count of 0"], (int)fit["skipped"]["rows running at time 0"]));
        Assert.Contains("does not use \"rig\"", (string)fit["warnings"][0]);
        Assert.Contains("empty in 1 row", (string)fit["warnings"][1]);
    }

    [Theory]
    [InlineData("status", "1", "0", "head it \"state\"")]
    [InlineData("sate", "failed", "running", "head it \"state\"")]
    [InlineData("result", "fail", "pass", "head it \"state\"")]
    [InlineData("d", "1", "0", "head it \"state\"")]
    [InlineData("qty", "3", "4", "head it \"count\"")]
    [InlineData("n", "3", "4", "head it \"count\"")]
    [InlineData("start", "50", "60", "head it \"time_from\"")]
    [InlineData("wear", "0.1", "0.2", "--wear-limit")]
    public void A_column_that_seems_to_bear_on_the_fit_is_refused_until_it_is_ignored(string name, string one, string other, string fix)
    {
        string table = $"time,{name}\n100,{one}\n200,{other}\n300,{one}\n";

        AssertRefused(OnTable(table, "fit DATA"), 1, fix);
        Assert.DoesNotContain("does not use", Fit(table, $"--ignore {name}")["warnings"].ToJsonString());
    }

    [Theory]
    [InlineData("time,state\n1,failed\n2,faild\n", "line 3, column \"state\": \"faild\" is not a state")]
    [InlineData("time,state\n1,1\n2,0\n", "line 2, column \"state\": \"1\" is not a state")]
    [InlineData("time,state\n1,failed\n2,\n", "line 3, column \"state\"")]
    [InlineData("time,state\n1,failed\n,failed\n", "line 3, column \"time\": the cell is empty")]
    [InlineData("time,state\n,failed\n1,failed\n2,failed\n", "line 2, column \"time\": the cell is empty")]
    [InlineData("time,state\n>50,failed\n1,failed\n2,failed\n", "line 2, column \"time\"")]
    [InlineData("time,state\nn/a,failed\n1,failed\n2,failed\n", "line 2, column \"time\"")]
    [InlineData("time\n450+\n100\n200\n", "450+")]
    [InlineData("450+\n100\n200\n", "450+")]
    [InlineData("time\n5\n-1\n", "is below 0")]
    [InlineData("time\n5\n0\n", "cannot be 0")]
    [InlineData("time,count\n5,1.5\n6,1\n", "not a whole number")]
    [InlineData("time_from,time\n9,5\n1,2\n", "starts after its end")]
    [InlineData("time_from,time,state\n1,5,running\n1,2,failed\n", "but the unit is running")]
    [InlineData("time_from (d),time (h)\n1,50\n2,70\n", "Give both in one unit")]
    [InlineData("time_from (d),time\n1,50\n2,70\n", "Give both in one unit")]
    [InlineData("time_h (min)\n50\n70\n", "its name says hours")]
    [InlineData("time,count (cumulative)\n5,1\n6,3\n", "\"cumulative\" in its heading")]
    [InlineData("time,count (thousands)\n5,1\n6,\n", "line 3, column \"count\": the cell is empty")]
    [InlineData("time,qty (thousands)\n5,2\n6,3\n", "head it \"count\"")]
    [InlineData("age,state\n1,failed\n", "there is no column \"time\"")]
    [InlineData("time;count\n1.250;1\n2.500;1\n", "--decimal")]
    public void A_bad_table_is_refused_with_its_place(string table, string message) =>
        AssertRefused(OnTable(table, "fit DATA"), 1, message);

    [Theory]
    [InlineData("time,state\n1,running\n2,running\n", "", "no unit has failed")]
    [InlineData("time\n5\n", "", "every failure to be at one time, 5")]
    [InlineData("time,state,count\n5,failed,9\n4,running,3\n", "", "every failure to be at one time, 5")]
    [InlineData("time_from,time,state,count\n0,5,failed,9\n,5,running,3\n", "", "every failure to be at one time, 5")]
    [InlineData("time_from,time\n0,5\n0,9\n", "--shape 2", "by its first inspection")]
    [InlineData("time_from,time,state,count\n0,5,F,9\n,5,S,1\n0,9,F,1\n,9,S,9\n", "", "does not grow with time")]
    [InlineData("time,count\n5,3\n", "--method rank-x", "two different times")]
    [InlineData("time_from,time\n1,5\n6,9\n", "--method rank-y", "needs the time of each failure")]
    [InlineData("time,v\n1,7\n2,7\n", "--stress v:power", "\"v\" has one level only, 7")]
    [InlineData("time,v,state\n1,7,F\n2,7,F\n9,5,S\n", "--stress v:power", "needs failures at a second level")]
    [InlineData("time,v\n9,5\n2,7\n", "--stress v:power", "did not converge")]
    [InlineData("time,v\n8,1\n4,2\n2,4\n", "--stress v:power", "did not converge")]
    [InlineData("time_from,time,v\n,9,5\n,7,5\n0,2,7\n", "--stress v:power", "did not converge")]
    [InlineData("time,v,w\n9,1,1\n8,1,1\n5,2,4\n2,3,9\n", "--stress v:power --stress w:power", "\"v\", \"w\" are collinear")]
    [InlineData("time,v,w\n9,1,10\n8,1,10\n5,2,20\n2,3,30\n", "--stress v:power --stress w:linear", "\"v\", \"w\" are collinear")]
    [InlineData("time,v\n9,0\n2,7\n", "--stress v:power", "line 2, column \"v\": 0 is not above 0")]
    public void Data_that_cannot_fix_the_model_are_told_what_is_missing(string table, string flags, string message) =>
        AssertRefused(OnTable(table, $"fit DATA {flags} --json"), 1, message);

    [Fact]
    public void A_known_shape_needs_no_failure_for_a_lower_limit()
    {
        JsonNode fit = Fit("time,state\n4.428515,running\n", "--shape 1.6");

        Prints("2.230713", fit["scale_lower_limit"]);
        Assert.Null(fit["scale"]);
    }

    [Theory]
    [InlineData("t (°C)", "t:arrhenius", "100", "150")]
    [InlineData("t [K]", "t:arrhenius", "373.15", "423.15")]
    [InlineData("t (deg F)", "t:arrhenius", "212", "302")]
    [InlineData("temp_k", "temp_k:arrhenius", "373.15", "423.15")]
    [InlineData("t", "t:arrhenius:K", "373.15", "423.15")]
    public void A_temperature_in_any_stated_unit_gives_one_activation_energy(string heading, string stress, string low, string high)
    {
        JsonNode fit = Fit($"time,{heading}\n100,{low}\n200,{low}\n10,{high}\n20,{high}\n", $"--stress {stress}");

        Near(Math.Log(10) * 8.617333262e-5 / ((1 / 373.15) - (1 / 423.15)), fit["coefficients"][1], 1e-9);
        Assert.DoesNotContain("no unit", fit["warnings"].ToJsonString());
    }

    [Fact]
    public void A_bare_temperature_too_low_for_kelvin_is_read_as_Celsius_with_a_warning()
    {
        JsonNode fit = Fit(PublishedLives.Motors.Replace(" (C)", ""), "--stress temperature:arrhenius");

        Near(0.837939, fit["coefficients"][1], 1e-5);
        Assert.Contains("read as °C", (string)fit["warnings"][0]);
    }

    [Theory]
    [InlineData("t", "t:arrhenius", 1, "could be °C or kelvin")]
    [InlineData("t (K)", "t:arrhenius:C", 1, "its heading says K")]
    [InlineData("t (V)", "t:power:kV", 1, "its heading says V")]
    [InlineData("t (V)", "t:arrhenius", 1, "\"V\" is not C, K or F")]
    [InlineData("t (K)", "t:arrhenius --use t=40", 2, "looks like °C")]
    [InlineData("t (MPa)", "t:power --use t=40bar", 2, "the stress is in MPa")]
    public void A_unit_in_doubt_is_refused(string heading, string flags, int exit, string message) =>
        AssertRefused(OnTable($"time,{heading}\n100,300\n170,300\n30,350\n65,350\n", $"fit DATA --stress {flags}"), exit, message);

    [Theory]
    [InlineData("average", 250)]
    [InlineData("line", 400)]
    public void Wear_is_interpolated_where_it_passed_the_limit_and_else_extrapolated(string trend, double life)
    {
        JsonNode fit = Fit(
            "specimen,time,wear\nA,0,0\n,100,0.24\n,50,0.18\nB,50,0.4\nB,100,0.8\nB,150,\nC,50,0\nC,100,0\n",
            $"--wear-limit 0.6 --wear-trend {trend}");

        Near(life, fit["wear"][0]["failure_time"], 1e-12);
        Near(75, fit["wear"][1]["failure_time"], 1e-12);
        Assert.Null(fit["wear"][2]["failure_time"]);
        Assert.Equal((3, 2), ((int)fit["units"], (int)fit["failures"]));
    }

    [Theory]
    [InlineData("A,0,19.2,1\nA,5,19.1,1", "the wear at time 0 is not 0")]
    [InlineData("A,5,0.1,1\nA,5,0.2,1", "two readings at this time")]
    [InlineData("A,5,0.1,1\nA,6,0.2,2", "the stress differs")]
    [InlineData("A,5,0.1,1\nB,0,0,2", "\"B\" has no reading")]
    public void Readings_that_make_no_path_are_refused(string rows, string message) =>
        AssertRefused(OnTable($"specimen,time,wear,v\n{rows}\n", "fit DATA --wear-limit 1 --stress v:power"), 1, message);
}
