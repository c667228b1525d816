using LoadSpec.Simulator;

namespace LoadSpec.Tests.Core.Phases;

public class SimulatedAccuracyTests(ITestOutputHelper output)
{
    [Fact]
    public void From_altitude_alone_every_one_of_1000_mixed_flights_is_found_with_98_percent_of_the_time_in_the_right_phase()
    {
        List<PhaseScore> scores = [];
        for (int seed = 1, flights = 0; flights < 1_000; seed++)
        {
            scores.Add(new PhaseScore(Scenario.Mixed(seed)));
            flights += scores[^1].Truth.Flights.Count;
        }

        Report("altitude", scores);
        Assert.Empty(scores.Where(score => !score.FoundEveryFlight).Select(score => score.Scenario));
        Assert.InRange(ShareRight(scores), 0.98, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_airspeed_or_air_ground_flights_that_begin_and_end_in_the_air_are_found(bool airborne)
    {
        List<PhaseScore> scores = [.. Enumerable.Range(1, 40).Select(seed => new PhaseScore(Cut(seed), !airborne, airborne))];
        Assert.All(scores, score => Assert.True(score.FoundEveryFlight));
        Assert.All(scores.SelectMany(score => score.EndErrorsS), errorS => Assert.InRange(errorS, 0, 20));
    }

    [Theory]
    [InlineData(Features.LowLevels, 80)]
    [InlineData(Features.LowPasses, 98)]
    [InlineData(Features.Soaring, 80)]
    [InlineData(Features.StrayingAltitude, 95)]
    public void Low_flying_soaring_and_straying_are_mostly_right_by_altitude_and_always_with_airspeed(Features feature, int leastOf100)
    {
        Scenario[] scenarios = [.. Enumerable.Range(1, 100).Select(seed => Scenario.MixedWith(seed, feature))];
        Assert.InRange(scenarios.Count(scenario => new PhaseScore(scenario).FoundEveryFlight), leastOf100, 100);
        Assert.All(scenarios[..30], scenario => Assert.True(new PhaseScore(scenario, airspeed: true).FoundEveryFlight));
    }

    [Fact]
    public void An_aircraft_that_only_taxis_makes_no_flight() => Assert.All(
        Enumerable.Range(1, 60), seed =>
            Assert.Empty(new PhaseScore(Scenario.Mixed(seed) with { Flights = 0, TaxiS = 2_000 }).Found.Flights));

    /// <summary>The table of docs/phases.md, on seeds that played no part in choosing the rules.</summary>
    [Fact(Explicit = true)]
    public void Fresh_logs_reach_the_stated_accuracy()
    {
        IEnumerable<int> seeds = Enumerable.Range(200_001, 5_000);
        (string Name, Func<int, PhaseScore> Score, double Least)[] sets =
        [
            ("altitude", seed => new PhaseScore(Scenario.Mixed(seed)), 0.98),
            ("airspeed", seed => new PhaseScore(Scenario.Mixed(seed), airspeed: true), 0.98),
            ("air/ground", seed => new PhaseScore(Scenario.Mixed(seed), airborne: true), 0.98),
            ("cut, altitude", seed => new PhaseScore(Cut(seed)), 0.97),
            ("cut, airspeed", seed => new PhaseScore(Cut(seed), airspeed: true), 0.98),
            ("ground speed", seed => new PhaseScore(Scenario.Mixed(seed), groundSpeed: true), 0.98),
        ];
        Assert.All(sets, set => Assert.InRange(ShareRight(Report(set.Name, [.. seeds.Select(set.Score)])), set.Least, 1));
        Assert.All([Features.LowLevels, Features.LowPasses, Features.Soaring, Features.StrayingAltitude], feature =>
        {
            Scenario[] scenarios = [.. seeds.Take(1_000).Select(seed => Scenario.MixedWith(seed, feature))];
            Assert.InRange(ShareRight(Report($"{feature}, altitude", [.. scenarios.Select(one => new PhaseScore(one))])), 0.85, 1);
            Report($"{feature}, airspeed", [.. scenarios.Select(one => new PhaseScore(one, airspeed: true))]);
            Report($"{feature}, ground speed", [.. scenarios.Select(one => new PhaseScore(one, groundSpeed: true))]);
        });
    }

    private static Scenario Cut(int seed)
    {
        Features[] cuts = [Features.BeginsInAir, Features.EndsInAir, Features.BeginsInAir | Features.EndsInAir];
        Scenario scenario = Scenario.Mixed(seed);
        return scenario with { Features = scenario.Features | cuts[seed % 3] };
    }

    /// <summary>A warning of bad samples or steps does not say that a flight may be wrong.</summary>
    private static bool IsDoubted(PhaseScore score) =>
        score.Found.Warnings.Any(warning => !warning.Contains(" bad ") && !warning.Contains("sudden step"));

    private static double ShareRight(List<PhaseScore> scores) =>
        1 - (scores.Sum(score => score.WrongS) / scores.Sum(score => score.DurationS));

    private List<PhaseScore> Report(string name, List<PhaseScore> scores)
    {
        double[] errorsS = [.. scores.Where(score => score.FoundEveryFlight).SelectMany(score => score.EndErrorsS).Order()];
        PhaseScore worst = scores.MinBy(score => score.ShareRight);
        output.WriteLine(
            $"{name}: {scores.Count} logs, {scores.Sum(score => score.Truth.Flights.Count)} flights, "
            + $"{scores.Count(score => !score.FoundEveryFlight)} logs miscounted "
            + $"({scores.Count(score => !score.FoundEveryFlight && !IsDoubted(score))} with no doubt), "
            + $"{ShareRight(scores):P2} right, {scores.Count(score => score.ShareRight < 0.9)} logs under 90 %, "
            + $"ends off by {errorsS[errorsS.Length / 2]:0.0} s (median), "
            + $"{errorsS[errorsS.Length * 99 / 100]:0} s (99 %), {errorsS[^1]:0} s (worst). "
            + $"Worst log {worst.ShareRight:P0}: {worst.Scenario}");
        return scores;
    }
}
