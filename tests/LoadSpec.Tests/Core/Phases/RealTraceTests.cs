using LoadSpec.Phases;
using LoadSpec.Tests.Support;
using static LoadSpec.Tests.Core.Phases.Sketch;

namespace LoadSpec.Tests.Core.Phases;

/// <summary>Broadcast and glider traces. The true times are model-labelled from the ground speed and the altitude, to about 15 s.</summary>
public class RealTraceTests(ITestOutputHelper output)
{
    private const double FootM = 0.3048;

    private static readonly Dictionary<string, (double StartS, double EndS)[]> Truth = new()
    {
        ["belevingsvlucht"] = [(0, 17_790)],
        ["montreal"] = [(0, 9_540)],
        ["nice"] = [(330, 12_195)],
        ["heathrow"] = [(0, 13_565)],
        ["cardiff"] = [(0, 9_632)],
        ["olsztyn"] = [(33, 17_713)],
        ["cevennes"] = [(12, 24_168)],
        ["middle-landing"] = [(20, 10_787), (11_072, 15_116)],
        ["new-zealand"] = [(33, 15_558)],
        ["long-low-level"] = [(2_550, 20_390)],
        ["four-legs"] = [(0, 14_323), (23_408, 33_017), (63_201, 71_195), (75_654, 81_646)],
    };

    public static TheoryData<string> Names => [.. Truth.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_flight_is_found_by_altitude_alone_and_with_the_ground_speed(string name)
    {
        // This launch is from a hill, and gains no height for half a minute.
        bool isLevelLaunch = name == "middle-landing";
        Sketch[] channels = Read(name);
        Timeline alone = Detect(channels[0]), withSpeed = Detect(channels[0], groundSpeed: channels[1]);
        Assert.All([alone, withSpeed], timeline =>
        {
            Assert.Equal(Truth[name].Length, timeline.Flights.Count);
            Assert.All(Truth[name], (flown, i) => AssertSpan(timeline.Flights[i], flown.StartS, flown.EndS, isLevelLaunch ? 35 : 20));
        });
        Assert.Equal(isLevelLaunch, alone.Warnings.Any(warning => warning.Contains("it may be")));
        Assert.DoesNotContain(withSpeed.Warnings, warning => warning.StartsWith("Counted", StringComparison.Ordinal));
    }

    [Fact]
    public void Samples_that_are_stale_or_one_step_apart_are_no_faults() => Assert.Empty(Detect(Read("belevingsvlucht")[0]).Warnings);

    [Fact]
    public void The_Thor_drone_lifts_off_when_its_airspeed_says_and_the_straying_altitude_is_named()
    {
        const string Log = "logs/thor/thor_flight79_2012_10_30.mat";
        var outcome = Outcome.Of("phases", Repository.Shared(Log), "--study", Repository.Shared("logs/thor/study.toml"), "--json");
        System.Text.Json.Nodes.JsonNode flight = Assert.Single(outcome.Json["flights"].AsArray());
        Assert.Equal(81, (double)flight["start_s"], 3.0);
        Assert.Equal(505, (double)flight["end_s"], 3.0);
        Assert.False((bool)flight["begins_in_air"]);
        Assert.Contains("as ground: the altitude alone would make it flight, but the airspeed", outcome.Error);
    }

    /// <summary>The table of docs/phases.md.</summary>
    [Fact]
    public void Traces_that_are_cut_resampled_offset_or_quantised_keep_their_flight_time()
    {
        (double From, double To)[] cuts = [(0, 0.45), (0, 0.85), (0.15, 1), (0.55, 1), (0.25, 0.75)];
        (string Name, Func<Sketch, IEnumerable<Sketch>> Change)[] changes =
        [
            ("as recorded", trace => [trace]),
            ("cut", trace => cuts.Select(cut => Cut(trace, cut.From, cut.To))),
            ("resampled", trace => new[] { 6, 10, 16 }.Select(stepS => Thinned(trace, stepS))),
            ("offset", trace => new[] { -340, 660, 3_120 }.Select(feet => trace.Change((_, m) => m + (feet * FootM)))),
            ("quantised", trace => new[] { 20, 50, 100 }.Select(feet => Quantised(trace, feet * FootM))),
        ];
        Assert.All(changes, change =>
        {
            Score[] scores = [.. Truth.Keys.SelectMany(name => change.Change(Read(name)[0]).Select(trace => new Score(name, trace)))];
            Score[] miscounted = [.. scores.Where(score => score.IsMiscounted)];
            double shareRight = 1 - (scores.Sum(score => score.WrongS) / scores.Sum(score => score.FlownS));
            output.WriteLine(
                $"{change.Name}: {scores.Length} traces, {miscounted.Length} miscounted, {miscounted.Count(score => !score.IsDoubted)} "
                + $"with no doubt, {shareRight:P2} right, worst {scores.Min(score => 1 - (score.WrongS / score.FlownS)):P0}. "
                + string.Join(", ", miscounted.Select(score => score.Name)));
            Assert.InRange(shareRight, 0.95, 1);
        });
    }

    private static Sketch[] Read(string name) =>
        RealLogPhaseTests.Read($"traces/{name}.csv.gz", ("altitude", FootM), ("ground speed", 1_852 / 3_600.0));

    private static Sketch Cut(Sketch trace, double from, double to)
    {
        Range kept = (int)(from * trace.TimesS.Length)..(int)(to * trace.TimesS.Length);
        return new Sketch(trace.TimesS[kept], trace.Values[kept]);
    }

    private static Sketch Thinned(Sketch trace, double stepS)
    {
        int[] kept = [.. Enumerable.Range(0, trace.TimesS.Length).DistinctBy(i => Math.Floor(trace.TimesS[i] / stepS))];
        return new Sketch([.. kept.Select(i => trace.TimesS[i])], [.. kept.Select(i => trace.Values[i])]);
    }

    private static Sketch Quantised(Sketch trace, double stepM) => trace.Change((_, m) => Math.Round(m / stepM) * stepM);

    private sealed class Score
    {
        public Score(string name, Sketch altitude)
        {
            (double StartS, double EndS)[] flown =
            [
                .. Truth[name].Select(span => (Math.Max(span.StartS, altitude.TimesS[0]), Math.Min(span.EndS, altitude.TimesS[^1])))
                    .Where(span => span.Item2 > span.Item1),
            ];
            Timeline found = Detect(altitude);
            double agreedS = found.Flights.Sum(flight =>
                flown.Sum(span => Math.Max(0, Math.Min(span.EndS, flight.EndS) - Math.Max(span.StartS, flight.StartS))));
            (Name, FlownS, IsMiscounted) = (name, flown.Sum(span => span.EndS - span.StartS), found.Flights.Count != flown.Length);
            WrongS = FlownS + found.Flights.Sum(flight => flight.EndS - flight.StartS) - (2 * agreedS);
            IsDoubted = found.Warnings.Any(warning => warning.Contains("it may be"));
        }

        public string Name { get; }

        public double FlownS { get; }

        /// <summary>Flight that is called ground, and ground that is called flight.</summary>
        public double WrongS { get; }

        public bool IsMiscounted { get; }

        public bool IsDoubted { get; }
    }
}
