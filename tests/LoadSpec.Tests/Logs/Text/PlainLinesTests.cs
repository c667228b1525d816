using System.Globalization;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.RegularExpressions;
using LoadSpec.Logs;
using LoadSpec.Logs.Text;

namespace LoadSpec.Tests.Logs.Text;

public sealed class PlainLinesTests
{
    [Theory]
    [InlineData('.')]
    [InlineData(',')]
    [InlineData('0')]
    public void Short_cells_are_parsed_as_the_framework_does_or_not_at_all(char mark)
    {
        Assert.SkipUnless(PlainLines.IsSupported, "Needs AVX2.");
        var random = new Random(mark);
        var number = new Regex(mark == '0' ? @"^-?[0-9]+$" : $@"^-?([0-9]+[{mark}]?[0-9]*|[{mark}][0-9]+)$");
        int parsed = 0;
        for (int i = 0; i < 50_000; i++)
        {
            string Text(int length) => random.GetString("01234567890123456789012345678900.,.,--+e /:\u00CF", length);
            string cell = Text(random.Next(11));
            ulong end = BitConverter.ToUInt64(Encoding.Latin1.GetBytes(Text(8) + cell).AsSpan()[^8..]);
            Vector256<ulong> text = Vector256.Create(0x37UL << 56).WithElement(i % 4, end);
            Vector256<ulong> lengths = Vector256<ulong>.One.WithElement(i % 4, (ulong)cell.Length);

            bool isTaken = ShortNumbers.TryParse(text, lengths, (byte)mark, out Vector256<double> values);

            Assert.True(isTaken == (cell.Length <= 8 && number.IsMatch(cell)), cell);
            if (isTaken)
            {
                double expected = double.Parse(cell.Replace(',', '.'), CultureInfo.InvariantCulture);
                Assert.Equal(Vector256.Create(7.0).WithElement(i % 4, expected).AsUInt64(), values.AsUInt64());
                parsed++;
            }
        }

        Assert.InRange(parsed, 5_000, 45_000);
    }

    [Theory]
    [InlineData(1, ",", "\n", 3)]
    [InlineData(2, ",", "\r\n", 3)]
    [InlineData(3, ";", "\r\n", 40)]
    [InlineData(4, "\t", "\n", 300)]
    [InlineData(5, ",", "\r", 5)]
    [InlineData(6, ",", "\n", 24)]
    public void Plain_lines_among_others_give_the_samples_that_were_written(int seed, string separator, string lineEnd, int columns)
    {
        var random = new Random(seed);
        int time = seed % 2 == 0 ? 0 : 1, wanted = seed % 3 == 0 ? columns / 2 + 1 : columns - 1, comments = 0, empty = 0;
        string header = string.Join(separator, Enumerable.Range(0, columns).Select(i => i == time ? "time" : $"c{i}"));
        var text = new StringBuilder("\uFEFF" + header + lineEnd);
        List<(double, double)> written = [];
        for (int row = 0; row < 600_000 / columns / 2; row++)
        {
            string[] cells = [.. Enumerable.Range(0, columns).Select(_ => Number(random.Next(20) == 0 ? 9 : 2))];
            cells[time] = (row / 8.0).ToString(CultureInfo.InvariantCulture);
            cells[wanted] = random.Next(100) == 0 ? "" : cells[wanted];
            switch (row > 300 ? random.Next(6000) : -1)
            {
                case 0:
                    text.Append('#').AppendJoin(separator, cells).Append(lineEnd);
                    comments++;
                    continue;
                case 1:
                    text.Append(lineEnd);
                    empty++;
                    break;
                case 2:
                    cells[wanted] = "1.25e-3";
                    break;
                case 3:
                    cells[1 - time] = $"\"a{separator}{lineEnd}b\"";
                    break;
            }

            text.AppendJoin(separator, cells).Append(lineEnd);
            written.AddRange(cells[wanted] is "" ? [] : [(row / 8.0, double.Parse(cells[wanted], CultureInfo.InvariantCulture))]);
        }

        (List<(double, double)> samples, ReadSummary summary) = Read(text.ToString(), $"c{wanted}");

        Assert.Equal(written, samples);
        Assert.Equal(comments, summary.Skipped.GetValueOrDefault("comment lines"));
        Assert.Equal(empty, summary.Skipped.GetValueOrDefault("empty rows"));

        string Number(int decimals) =>
            Math.Round(200 * (random.NextDouble() - 0.5), decimals).ToString("0.#########", CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("\n", "70000,oops", "line 70002, column \"x\"")]
    [InlineData("\r\n", "70000,1,5", "line 70002")]
    [InlineData("\n", "70000", "line 70002")]
    [InlineData("\n", "70000,\"1", "line 70002")]
    public void A_fault_after_plain_lines_is_named_by_its_line(string lineEnd, string line, string place)
    {
        IEnumerable<string> lines = Enumerable.Range(0, 80_000).Select(row => row == 70_000 ? line : $"{row},{row % 7}.5");

        LogException fault = Assert.Throws<LogException>(() => Read(string.Join(lineEnd, ["time,x", .. lines, ""]), "x"));

        Assert.StartsWith($"log, {place}", fault.Message);
    }

    private static (List<(double, double)> Samples, ReadSummary Summary) Read(string text, string column)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        using var log = FlightLog.FromStreams(() => new MemoryStream(bytes), "log", new LogOptions());
        List<(double, double)> samples = [];
        ReadSummary summary = log.Read(
            [new ChannelRequest(log.Find(column))], (_, timesS, values) => samples.AddRange(timesS.ToArray().Zip(values.ToArray())));
        return (samples, summary);
    }
}
