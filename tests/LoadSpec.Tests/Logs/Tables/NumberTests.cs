using System.Globalization;
using System.Text;
using LoadSpec.Logs;
using LoadSpec.Logs.Tables;
using LoadSpec.Logs.Text;

namespace LoadSpec.Tests.Logs.Tables;

public class NumberTests
{
    [Fact]
    public void The_quick_parsers_equal_the_runtime_bit_for_bit_and_take_nothing_else()
    {
        var random = new Random(1);
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        int vectors = 0;
        for (int i = 0; i < 60_000; i++)
        {
            string text = (i % 3 == 0 ? "-" : "")
                + random.GetString(i % 4 == 0 ? "0123456789..-,/:e é" : "01234567890123456789.", random.Next(0, 18));
            int before = random.Next(20), length = Encoding.UTF8.GetByteCount(text);
            byte[] line = Encoding.UTF8.GetBytes(random.GetString("19.-", before) + text + random.GetString("19.-", random.Next(20)));
            ReadOnlySpan<byte> cell = line.AsSpan(before, length);
            bool isNumber = double.TryParse(text, Plain, CultureInfo.InvariantCulture, out double expected);

            bool scalar = PlainNumber.TryParse(cell, (byte)'.', out double one),
                vector = VectorNumber.TryParse(line, cell, (byte)'.', out double other);

            Assert.True(scalar == (isNumber && text.TrimStart('-').Length <= 16), text);
            Assert.True(!scalar || BitConverter.DoubleToInt64Bits(one) == BitConverter.DoubleToInt64Bits(expected), text);
            Assert.True(!vector || (scalar && BitConverter.DoubleToInt64Bits(other) == BitConverter.DoubleToInt64Bits(expected)), text);
            vectors += vector ? 1 : 0;
        }

        Assert.True(vectors > 20_000 || !System.Runtime.Intrinsics.X86.Ssse3.IsSupported);
    }

    [Theory]
    [InlineData("12", "Either")]
    [InlineData("1,234", "Either")]
    [InlineData("-123.456", "Either")]
    [InlineData("0.234", "Point")]
    [InlineData("1234.567", "Point")]
    [InlineData("1.234e5", "Point")]
    [InlineData("1,234,567", "Point")]
    [InlineData("1,234.5", "Point")]
    [InlineData("1,23", "Comma")]
    [InlineData("1.234,5", "Comma")]
    [InlineData("1 234,567", "Comma")]
    [InlineData("1,2,3", "None")]
    [InlineData("12,34.5", "None")]
    [InlineData("1 23", "None")]
    [InlineData("0x10", "None")]
    public void A_number_shows_which_decimal_marks_it_allows(string text, string marks) =>
        Assert.Equal(marks, NumberText.PossibleMarks(Encoding.UTF8.GetBytes(text)).ToString());

    [Theory]
    [InlineData("5000;1;0,5\n", 1.234)]
    [InlineData("5000;1,5;0\n", 1.234)]
    [InlineData("5000;1;0.5\n", 1234)]
    [InlineData("5000;1,234,567;0\n", 1234)]
    public void The_rest_of_the_file_settles_the_decimal_mark(string lastRow, double expected) =>
        Assert.Equal(expected, Reading.Of(Undecided("1,234") + lastRow).Values[0]);

    [Theory]
    [InlineData("1,234", ',', 1.234)]
    [InlineData("1,234", '.', 1234)]
    [InlineData("1.234", ',', 1234)]
    public void Two_readings_are_refused_until_the_study_chooses(string cell, char mark, double expected)
    {
        Assert.Matches("^log, line 2, column \"x\": .*format.decimal", Reading.Refusal(Undecided(cell)));
        Assert.Equal(expected, Reading.Of(Undecided(cell), options: new LogOptions { DecimalMark = mark }).Values[0]);
    }

    [Fact]
    public void A_column_keeps_to_one_mark() =>
        Assert.Contains("line 4, column \"x\": \"2,5\" is not a number where the decimal mark is a point",
            Reading.Refusal("time;x\n0;1.5\n1;0.5\n2;2,5\n"));

    [Fact]
    public void A_long_log_gives_what_was_written_whatever_interrupts_its_plain_rows()
    {
        var random = new Random(2);
        var text = new StringBuilder("note,time,x\n");
        List<double> times = [], values = [];
        for (int i = 0; i < 9000; i++)
        {
            double time = (i / 20.0) + (i > 5000 ? 100 : 0), value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-6, 6));
            string cell = value.ToString(random.GetItems(["R", "F3", "G5", "E2", "F0"], 1)[0], CultureInfo.InvariantCulture);
            bool sampled = random.Next(5) > 0;
            text.Append(random.Next(300) switch { 0 => "\n", 1 => "note,time,x\n", 2 => $"#off,{i},1\n", _ => "" });
            text.Append(CultureInfo.InvariantCulture,
                $"a plain note,{time},{(!sampled ? "" : i % 50 == 0 ? $"\"{cell}\"" : i % 51 == 0 ? $" {cell}" : cell)}\n");
            if (sampled)
            {
                times.Add(time);
                values.Add(double.Parse(cell, CultureInfo.InvariantCulture));
            }
        }

        var reading = Reading.Of(text.ToString());

        Assert.Equal(times, reading.TimesS);
        Assert.Equal(values, reading.Values);
        Assert.StartsWith($"log, line {text.ToString().Count(c => c == '\n') + 1}, column \"x\"",
            Reading.Refusal(text + "a plain note,550,\"1,2\"\n"));
    }

    private static string Undecided(string cell) => "time;x;y\n" + string.Concat(Enumerable.Range(0, 5000).Select(i => $"{i};{cell};0\n"));
}
