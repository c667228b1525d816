using System.Globalization;
using LoadSpec.Logs;
using LoadSpec.Simulator;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Core.Phases;

public class SimulatorTests
{
    public static TheoryData<string> SampleNames => [.. SampleFlights.ByFileName.Keys];

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void The_simulator_reproduces_each_sample_flight(string name)
    {
        var log = new SimulatedLog(SampleFlights.ByFileName[name]);
        using var file = FlightLog.Open(Repository.File($"sample-data/flights/{name}"));

        // Another platform's sine and exponential may move a value by one step of its resolution.
        (string Name, double[] Values, double Resolution)[] channels =
        [
            ("altitude", log.AltitudeFt, 1), ("airspeed", log.AirspeedKt, 0.1), ("aoa", log.AngleOfAttackDeg, 0.02),
            ("elevator", log.ElevatorDeg, 0.02), ("aileron", log.AileronDeg, 0.02), ("rudder", log.RudderDeg, 0.02),
            ("airborne", log.Airborne, 0),
        ];
        List<double>[] read = [.. channels.Select(_ => new List<double>())];
        file.Read([.. channels.Select(channel => new ChannelRequest(file.Find(channel.Name)))], (i, _, values) => read[i].AddRange(values));
        Assert.All(channels, (channel, i) =>
        {
            Assert.Equal(channel.Values.Length, read[i].Count);
            Assert.InRange(channel.Values.Zip(read[i], (a, b) => Math.Abs(a - b)).Max(), 0, 1.01 * channel.Resolution);
        });
    }

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void Each_sample_flight_is_found_without_a_warning(string name)
    {
        var score = new PhaseScore(SampleFlights.ByFileName[name]);
        Assert.True(score.FoundEveryFlight);
        Assert.InRange(score.ShareRight, 0.98, 1);
        Assert.Empty(score.Found.Warnings);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    public void A_seed_gives_the_same_bytes_every_time_and_another_seed_does_not(string extension)
    {
        using var scratch = new Scratch();
        byte[] Bytes(int seed)
        {
            LogFiles.Write(new SimulatedLog(Scenario.ShortHop(seed) with { RateHz = 1 }), scratch[$"log.{extension}"]);
            return File.ReadAllBytes(scratch[$"log.{extension}"]);
        }

        Assert.Equal(Bytes(7), Bytes(7));
        Assert.NotEqual(Bytes(7), Bytes(8));
    }

    [Fact]
    public void A_padded_log_has_a_number_in_every_column()
    {
        using var scratch = new Scratch();
        LogFiles.Write(new SimulatedLog(Scenario.ShortHop(1) with { RateHz = 1 }), scratch["log.csv"], columns: 24);
        Assert.All(File.ReadLines(scratch["log.csv"]).Skip(1), line =>
            Assert.Equal(24, line.Split(',').Count(cell => double.IsFinite(double.Parse(cell, CultureInfo.InvariantCulture)))));
    }

    [Fact]
    public void The_elevator_goes_near_both_stops_on_the_ground_and_in_the_air_only_in_a_hard_over()
    {
        static IEnumerable<double> Elevator(SimulatedLog log, double fromS, double toS) =>
            log.ElevatorDeg.Where((_, i) => log.TimesS[i] >= fromS && log.TimesS[i] <= toS);

        var plain = new SimulatedLog(Scenario.ShortHop(1));
        var faulty = new SimulatedLog(Scenario.ShortHop(1) with { Features = Features.HardOver });
        double liftOffS = plain.Truth.Flights[0].StartS;
        Assert.InRange(Elevator(plain, 0, liftOffS).Max(), 17, 20.1);
        Assert.InRange(Elevator(plain, 0, liftOffS).Min(), -20.1, -17);
        Assert.InRange(Elevator(plain, liftOffS, double.MaxValue).Max(Math.Abs), 5, 13);
        Assert.InRange(plain.ElevatorDeg.Zip(faulty.ElevatorDeg, (a, b) => Math.Abs(a - b)).Max(), 10, 16.1);
    }
}
