using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Spectra;
using LoadSpec.Studies.Results;

namespace LoadSpec.Tests.Planning;

public class OptimalProgrammeTests
{
    /// <summary>Exponents up to 84 and test torques far from service make rows that differ by many orders of magnitude.</summary>
    [Fact]
    public void Whatever_the_loads_each_part_is_covered_within_the_cap_or_is_named_in_a_warning()
    {
        // The last few need the solver's guards against rounding.
        foreach (int seed in (int[])[.. Enumerable.Range(0, 40), 54, 127, 204, 281])
        {
            var random = new Random(seed);
            TestRequest request = Request(random);
            PlannedTest plan = TestPlanner.Plan(Service(random, request), request);
            foreach (PartCoverage part in plan.Coverage.Where(part => part.Ratio is not null))
            {
                bool IsNamed(string start) => plan.Warnings.Any(warning => warning.StartsWith(start) && warning.Contains(part.Part));
                double margin = part.Kind == PartKind.Teeth ? request.DamageMargin : 1;
                Assert.True(part.Ratio >= margin * (1 - 1e-6) || IsNamed("Not proved"), $"seed {seed}, {part.Part}");
                Assert.True(part.Overtest <= 1.25 * margin * plan.Test.MaxOvertest || IsNamed("The peak"), $"seed {seed}, {part.Part}");
            }
        }
    }

    private static TestRequest Request(Random random) => new()
    {
        Life = new LifeTarget { Required = 30_000 },
        HeatTreatment = (HeatTreatment)random.Next(4),
        Rule = DamageRule.Flank,
        Programme = Programme.Optimal,
        Rig = (RigKind)random.Next(2),
        DamageMargin = 1 + random.Next(3),
        MaxOvertest = 1 + random.Next(5),
        TorqueNm = 60 + random.Next(200),
        StrokeDeg = 20,
        FrequencyHz = 1,
        RateLimitDegS = 60,
        Parts = [.. Enumerable.Range(0, random.Next(7)).Select(i => Part($"part {i}", random))],
    };

    private static DamageMode Part(string name, Random random) => random.Next(6) switch
    {
        0 => new Travel(name),
        1 => new Reversals(name),
        2 or 3 => new MovingLoad(name, 1 + random.Next(3)),
        _ => new SnCurve(name, 3 + random.Next(10))
        {
            MeanStressSensitivity = random.Next(5) / 10.0,
            Knee = new Knee(10 + random.Next(60), Rule: (MinerRule)random.Next(3)),
        },
    };

    /// <summary>Gusts on a trim load, with a peak of 100 N·m, and an angle that follows the torque in part.</summary>
    private static ServiceLoads Service(Random random, TestRequest request)
    {
        double trim = random.Next(-3, 4), gust = 0, drift = 0;
        double[] loads = [.. Enumerable.Range(0, 1000).Select(_ => trim + (gust = (0.9 * gust) + random.NextDouble() - 0.5))];
        double scale = 100 / loads.Max(Math.Abs);
        var counter = new SpectrumCounter(150, new CountingOptions { TravelDeadbandDeg = random.Next(3) / 10.0 }, request.ModesToCount);
        counter.StartBench();
        counter.Add(
            [.. loads.Select((_, i) => i / 2.0)],
            [.. loads.Select(load => scale * load)],
            [.. loads.Select(load => load + (drift = (0.9 * drift) + random.NextDouble() - 0.5))]);
        return new ServiceLoads(counter.Finish());
    }
}
