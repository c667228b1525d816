using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Verification;
using LoadSpec.Tests.Studies.Planning;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Verification;

public sealed class RigDeliveryTests : IDisposable
{
    private const int Periods = 200;

    /// <summary>Of the pitting target, in <see cref="Periods"/> at the test torque of 200 N·m.</summary>
    private static readonly double Share = Periods * Math.Pow(2, 6.61) / Plans.ServicePeriods;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(200)]
    [InlineData(187)]
    public void Damage_is_unbinned_and_goes_by_each_mode_s_power(double torqueNm)
    {
        RigDelivery delivery = Verify(Wave(torqueNm));
        Bench.Near(Periods * Math.Pow(torqueNm / 100, 6.61) / Plans.ServicePeriods, delivery.Pitting.DeliveredShare);
        Bench.Near(Periods * Math.Pow(torqueNm / 100, 8.738) / Plans.ServicePeriods, delivery.Bending.DeliveredShare);
        Bench.Near(delivery.TestHours - (Periods * Math.Pow(torqueNm / 200, 6.61) / 1440), delivery.HoursLeft);
        Assert.Empty(delivery.Warnings);
    }

    [Fact]
    public void Noise_of_half_a_percent_raises_no_warning()
    {
        var random = new Random(1);
        RigDelivery delivery = Verify(Wave(200).Select(x => x + (2 * random.NextDouble()) - 1));
        Bench.Near(Share, delivery.Pitting.CautiousShare, 0.02);
        Assert.Empty(delivery.Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_spike_counts_as_logged_but_earns_no_cautious_credit(int width)
    {
        RigDelivery delivery = Verify(Wave(200).Select((x, i) => i >= 4095 && i < 4095 + width ? 900 : x), gears: true);
        Assert.True(delivery.DeliveredShare > 4 * Share);
        Bench.Near(Share, delivery.Pitting.CautiousShare, 0.01);
        Assert.InRange(delivery.Logs[0].Spikes, width, width + 1);
        Warns(delivery, "sample 4096), above the gears' static limit", "above the test torque", "Spikes, dropouts or overloads carry");
    }

    [Fact]
    public void Dropouts_within_the_test_torque_earn_no_cautious_credit()
    {
        RigDelivery delivery = Verify(Wave(200).Select((x, i) => i % 40 == 2 ? -200 : x));
        Assert.True(delivery.DeliveredShare > 1.5 * Share);
        Bench.Near(Share, delivery.Pitting.CautiousShare, 0.01);
        Warns(delivery, "200 samples stood far out");
    }

    [Fact]
    public void An_overload_earns_cautious_credit_up_to_105_percent()
    {
        RigDelivery delivery = Verify(Wave(240), gears: true);
        Bench.Near(Share * Math.Pow(1.2, 6.61), delivery.DeliveredShare);
        Bench.Near(Share * Math.Pow(1.05, 6.61), delivery.Pitting.CautiousShare, 1e-3);
        Warns(delivery, "above the test torque", "overloads carry");
    }

    [Theory]
    [InlineData(10, "negative")]
    [InlineData(-100, "positive")]
    public void An_offset_wave_is_credited_with_its_weaker_flank(double offsetNm, string spared)
    {
        RigDelivery delivery = Verify(Wave(100).Select(x => x + offsetNm));
        Assert.Equal(Share * Math.Pow((100 - Math.Abs(offsetNm)) / 200, 6.61), delivery.Pitting.CautiousShare, Share * 1e-5);
        Warns(delivery, $"flanks under {spared} torque");
    }

    [Fact]
    public void Too_few_samples_a_period_are_flagged() => Warns(Verify(Wave(200, samples: 12)), "about 12 samples a period");

    [Fact]
    public void A_torque_far_below_the_plan_s_is_flagged() => Warns(Verify(Wave(0.2)), "Check the column, its unit");

    [Fact]
    public void A_plan_counted_by_peak_gives_ripple_on_a_steady_load_no_credit()
    {
        RigDelivery delivery = Verify(Wave(1).Select(x => x + 199), counting: "level = 'peak'");
        Assert.True(delivery.DeliveredShare < 1e-9 * Share);
        Warns(delivery, "level = \"peak\"");
    }

    [Fact]
    public void Logs_add_up_and_the_same_one_twice_counts_once()
    {
        string first = Log("rig/1.csv", Wave(200));
        Log("rig/2.csv", Wave(200).Select(x => -x));
        File.Copy(first, _scratch["rig/3.csv"]);
        var delivery = RigDelivery.Of(Plan(), [_scratch["rig"], first]);
        Bench.Near(2 * Share, delivery.DeliveredShare);
        Assert.Equal([null, null, first, first], delivery.Logs.Select(log => log.DuplicateOf));
        Warns(delivery, "counted once", "counted once");
    }

    [Theory]
    [InlineData("time,load", "lbf ft", "")]
    [InlineData("time,load (lbf ft)", "", "")]
    [InlineData("time,load (N m)", "lbf ft", "was used instead")]
    public void A_unit_comes_from_the_log_or_the_user(string header, string unit, string warning)
    {
        string log = Log("rig.csv", Wave(200 / 1.3558179483314), header);
        var delivery = RigDelivery.Of(Plan(), [log], new RigLogOptions { Unit = unit is "" ? null : unit });
        Bench.Near(Share, delivery.DeliveredShare);
        Warns(delivery, warning is "" ? [] : [warning]);
    }

    [Theory]
    [InlineData("time,torque\n0,1\n1,2\n", "", 2, "it has no unit")]
    [InlineData("time,angle (deg)\n0,1\n1,2\n", "", 2, "\"deg\" is not a unit of torque")]
    [InlineData("time,demand (Nm),cell (Nm)\n0,1,1\n1,2,2\n", "", 2, "Choose one with --column")]
    [InlineData("time,torque_nm\n0,1\n1,2\n", "--surface rudder", 2, "no surface \"rudder\"")]
    [InlineData("time,torque_nm\n0,1\n1,2\n", "--colum 2", 2, "no option --colum")]
    [InlineData("time,torque_setpoint (Nm),mode,load_cell\n0,1,1,1\n1,2,1,2\n", "", 2, "--column, such as \"load_cell\"")]
    [InlineData("time,TorqueCmd (Nm)\n0,1\n1,2\n", "", 2, "named like a set-point")]
    [InlineData("time,torque_nm,shaft\n0,1,1\n1,2,2\n", "--angle shaft", 2, "give --angle-unit")]
    [InlineData("time,torque_nm,shaft\n0,1,1\n1,2,2\n", "--angle-unit deg", 2, "needs --angle")]
    [InlineData("time,torque_nm,shaft_deg\n0,1,\n1,2,\n", "--angle shaft_deg", 1, "no samples")]
    [InlineData("time,torque_nm\n0,1\n1,3e38\n", "", 1, "sample 2")]
    [InlineData("time,angle,torque_nm\n0,1,\n1,2,\n", "", 1, "no samples")]
    public void What_cannot_be_counted_is_refused(string log, string options, int exit, string expected)
    {
        string plan = _scratch.Write("result.json", LoadSpec.Studies.Files.Json.Serialize(Plan()));
        Outcome outcome =
            Outcome.Of(["verify", plan, _scratch.Write("rig.csv", log), .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal((exit, ""), (outcome.Exit, outcome.Out));
        Assert.Contains(expected, outcome.Error, StringComparison.Ordinal);
    }

    /// <summary>From peak to peak, so that it holds exactly <see cref="Periods"/> cycles.</summary>
    private static IEnumerable<double> Wave(double torqueNm, int samples = 40) =>
        Enumerable.Range(0, (Periods * samples) + 1).Select(i => torqueNm * double.CosPi(2.0 * (i % samples) / samples));

    private static void Warns(RigDelivery delivery, params string[] expected)
    {
        Assert.True(expected.Length == delivery.Warnings.Count, string.Join('\n', delivery.Warnings));
        Assert.All(expected.Zip(delivery.Warnings), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    private RunResult Plan(bool gears = false, string counting = "") =>
        Study.Load(_scratch.Study("torque_nm = 200", gears, counting: counting)).Run();

    private string Log(string name, IEnumerable<double> torques, string header = "time,torque (N m)") =>
        _scratch.Write(name, Bench.Csv(header, torques.Select((torque, i) => new[] { i, torque })));

    private RigDelivery Verify(IEnumerable<double> torquesNm, bool gears = false, string counting = "") =>
        RigDelivery.Of(Plan(gears, counting), [Log("rig.csv", torquesNm)]);
}
