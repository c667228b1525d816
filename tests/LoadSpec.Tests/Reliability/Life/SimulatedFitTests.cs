using LoadSpec.Reliability.Life;
using static LoadSpec.Tests.Reliability.Life.LifeRun;

namespace LoadSpec.Tests.Reliability.Life;

public sealed class SimulatedFitTests
{
    private const double Shape = 2, Scale = 1000, Exponent = 3;

    private static readonly Stress[] Torque = [new() { Name = "torque", Law = StressLaw.Power }];

    [Theory]
    [InlineData("complete")]
    [InlineData("stopped")]
    [InlineData("inspected")]
    [InlineData("stressed")]
    public void The_95_percent_limits_cover_the_truth_about_95_times_in_100_at_100_failures(string test)
    {
        const int Trials = 1000;
        var random = new Random(1);
        Stress[] stresses = test == "stressed" ? Torque : [];
        double[] use = test == "stressed" ? [0] : [];
        double[] truths = [Shape, Scale, Scale * Math.Sqrt(Math.PI) / 2, Scale * Math.Sqrt(-Math.Log(0.9))];
        int[] covered = new int[truths.Length];
        for (int trial = 0; trial < Trials; trial++)
        {
            WeibullModel model = MaximumLikelihood.Fit(HundredFailures(test, random), stresses, null);
            Estimate[] estimates =
                [
                    model.EstimateShape(0.95),
                    model.EstimateScale(use, 0.95),
                    model.EstimateMean(use, 0.95),
                    model.EstimateLife(use, 10, 0.95)
                ];
            covered = [.. covered.Select((count, i) => count + (estimates[i].Lower < truths[i] && truths[i] < estimates[i].Upper ? 1 : 0))];
        }

        // Three standard errors of the count either way.
        TestContext.Current.SendDiagnosticMessage($"{test}: shape, scale, mean and B10 covered {string.Join(", ", covered)} times");
        Assert.All(covered, count => Assert.InRange(count, 929, 971));
    }

    [Fact]
    public void The_limit_for_a_fitted_curve_rejects_a_true_Weibull_5_times_in_100()
    {
        var random = new Random(1);
        int rejected = Enumerable.Range(0, 2000).Count(_ =>
        {
            LifeRecord[] records = [.. Enumerable.Range(0, 12).Select(_ => LifeRecord.Failed(Life(random)))];
            KolmogorovSmirnov test = WeibullFitter.Fit(records, new FitOptions()).KolmogorovSmirnov;
            return test.Statistic > test.CriticalValueIfFitted;
        });

        Assert.InRange(rejected, 71, 129);
    }

    [Theory]
    [InlineData(1, 0.975)]
    [InlineData(2, 0.841886117)]
    [InlineData(5, 0.563275198)]
    [InlineData(20, 0.294075314)]
    [InlineData(100, 0.134027916)]
    [InlineData(101, 0.133372120)]
    [InlineData(100000, 0.00429301462)]
    public void The_Kolmogorov_Smirnov_limit_matches_SciPy(int units, double limit) =>
        Near(limit, KolmogorovSmirnov.Critical(units), units <= 100 ? 1e-8 : 3e-4);

    [Fact]
    public void Small_coarse_samples_are_fitted_exactly_when_a_maximum_exists()
    {
        var random = new Random(1);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        for (int trial = 0; trial < 1500; trial++)
        {
            LifeRecord[] records = [.. Enumerable.Range(0, Pick(1, 2, 3, 4, 6)).Select(_ =>
            {
                double from = Pick(1, 2, 3, 5, 8, 40);
                return new LifeRecord(from, Pick(from, from + 1, 3 * from, double.PositiveInfinity), Pick(1, 1, 2, 50), []);
            })];
            if (records.All(record => record.IsRunning))
            {
                continue;
            }

            // With no unit failed at its first inspection, there is a maximum unless one time suits every record.
            WeibullModel model = MaximumLikelihood.Fit(records, [], null);
            Assert.Equal(records.Max(record => record.From) > records.Min(record => record.To), model is not null);
            if (model is not null)
            {
                double scale = Math.Exp(model.Coefficients[0]), top = LogLikelihood(records, model.Shape, scale);
                Assert.Equal(top, model.LogLikelihood, 1e-7);
                Assert.All([0.9999, 1.0001], step => Assert.True(
                    top > LogLikelihood(records, model.Shape * step, scale) && top > LogLikelihood(records, model.Shape, scale * step)));
            }
        }
    }

    [Theory]
    [InlineData(1e-30, 1)]
    [InlineData(1e30, 1)]
    [InlineData(1, 10)]
    [InlineData(1e9, 1e-4)]
    public void Raising_the_times_to_a_power_and_scaling_them_moves_the_fit_alike(double factor, double power)
    {
        LifeRecord[] records = HundredFailures("inspected", new Random(2));
        WeibullFit plain = WeibullFitter.Fit(records, new FitOptions());
        double Move(double time) => factor * Math.Pow(time, power);

        WeibullFit moved = WeibullFitter.Fit([.. records.Select(r => r with { From = Move(r.From), To = Move(r.To) })], new FitOptions());

        Near(plain.Shape / power, moved.Shape, 1e-7);
        Near(Move(plain.Scale.Value), moved.Scale.Value, 1e-7);
    }

    [Fact]
    public void A_narrow_interval_counts_as_a_known_time()
    {
        LifeRecord[] records = HundredFailures("stopped", new Random(3));
        WeibullModel exact = MaximumLikelihood.Fit(records, [], null);

        WeibullModel narrow = MaximumLikelihood.Fit([.. records.Select(r => r with { From = r.From * (1 - 1e-12) })], [], null);

        Near(exact.Shape, narrow.Shape, 1e-9);
        Near(exact.Covariance[1, 1], narrow.Covariance[1, 1], 1e-7);
    }

    [Fact]
    public void A_steep_known_shape_is_fitted_across_far_apart_stresses()
    {
        LifeRecord[] records = [LifeRecord.Failed(1e8, 1, 1), LifeRecord.Failed(1, 1, 10)];

        Near(-8, MaximumLikelihood.Fit(records, Torque, 100).Coefficients[1], 1e-9);
    }

    [Fact]
    public void Turnbulls_estimate_is_the_share_failed_where_all_are_inspected_together()
    {
        LifeRecord[] records = [new(0, 10, 2, []), new(10, 20, 3, []), LifeRecord.Running(20, 5)];

        Assert.Equal([(10, 0.2), (20, 0.5)], PlottingPositions.Turnbull(records).Select(point => (point.Time, Math.Round(point.Share, 8))));
    }

    private static double Life(Random random) => Scale * Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / Shape);

    private static LifeRecord[] HundredFailures(string test, Random random)
    {
        double[] lives = [.. Enumerable.Range(0, test == "stopped" ? 250 : 100).Select(_ => Life(random))];
        if (test == "stopped")
        {
            Array.Sort(lives);
            return [.. lives[..100].Select(life => LifeRecord.Failed(life)), LifeRecord.Running(lives[99], 150)];
        }

        return test switch
        {
            "inspected" =>
                [.. lives.CountBy(life => Math.Floor(life / 300) * 300)
                    .Select(bin => new LifeRecord(bin.Key, bin.Key + 300, bin.Value, []))],
            "stressed" => [.. lives.Select((life, i) => LifeRecord.Failed(life / Math.Pow(2 + (i % 3), Exponent), 1, 2 + (i % 3)))],
            _ => [.. lives.Select(life => LifeRecord.Failed(life))],
        };
    }

    private static double LogLikelihood(LifeRecord[] records, double shape, double scale)
    {
        double Hazard(double time) => Math.Pow(time / scale, shape);
        static double Share(double hazard) => hazard < 1e-6 ? hazard * (1 - (hazard / 2)) : 1 - Math.Exp(-hazard);
        return records.Sum(record => record.Count * (-Hazard(record.From) + Math.Log(
            record.IsExact ? shape * Hazard(record.From) / record.From : Share(Hazard(record.To) - Hazard(record.From)))));
    }
}
