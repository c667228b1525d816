using System.Globalization;
using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs;

/// <summary>The files of rigs and recorders, against what an independent reader found in them to 7 digits.</summary>
public class IndependentReaderTests
{
    [Theory]
    [InlineData("mat")]
    [InlineData("hdf5")]
    [InlineData("garmin")]
    [InlineData("dynon")]
    [InlineData("tdms")]
    [InlineData("lvm")]
    [InlineData("rpc3")]
    [InlineData("mdf4")]
    [InlineData("arrow")]
    public void Real_logs_give_the_values_of_an_independent_reader(string folder)
    {
        string[][] rows = [.. File.ReadLines(Repository.Shared("cases/formats/expected.csv"))
            .Where(line => line.StartsWith($"{folder}/", StringComparison.Ordinal))
            .Select(line => line.Replace("(:,", "(:;").Split(',').Select(cell => cell.Trim('"').Replace("(:;", "(:,")).ToArray())];

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            bool isTimed = row[4] != "";
            using var log = FlightLog.Open(Repository.Shared($"cases/formats/{row[0]}"), isTimed ? null : Readout.ByRow);
            var x = Readout.Of(log, row[1]);
            double[] stepsS = [.. x.Times.Zip(x.Times.Skip(1), (from, to) => to - from).Order()];

            Assert.Equal((row[2], Cell(3)), (x.Unit ?? "", x.Values.Count));
            Bench.Near(Cell(5), x.Values.Min(), 1e-6);
            Bench.Near(Cell(6), x.Values.Max(), 1e-6);
            if (isTimed)
            {
                Bench.Near(Cell(4), stepsS[stepsS.Length / 2], 1e-4);
            }

            double Cell(int column) => double.Parse(row[column], CultureInfo.InvariantCulture);
        });
    }
}
