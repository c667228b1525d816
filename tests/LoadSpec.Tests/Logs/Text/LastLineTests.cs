using System.Globalization;
using LoadSpec.Tests.Logs.Tables;

namespace LoadSpec.Tests.Logs.Text;

public class LastLineTests
{
    [Theory]
    [InlineData("time,x,y", "{0},{1:F3},7", "")]
    [InlineData("time,y,x", "{0},7,{1:F3}", "")]
    [InlineData("time,y,x", "{0},7,{1:E4}", "")]
    [InlineData("time,y,x", "{0},7,{1:F0}", "")]
    [InlineData("time,y,x", "{0},7,\"{1:G7}\"", "")]
    [InlineData("time y x", "{0}  7  {1:F3}", "")]
    [InlineData("time,y,x", "{0},7,{1:G7}", "\0\0\0")]
    public void A_line_cut_anywhere_is_dropped_and_a_whole_one_kept(string header, string format, string padding)
    {
        string[] lines =
            [.. Enumerable.Range(0, 3000).Select(i => string.Format(CultureInfo.InvariantCulture, format, i, -1234.567 - (i / 7.0)))];
        string start = $"{header}\n{string.Join('\n', lines[..^1])}\n";
        double[] whole = Reading.Of(start + lines[^1] + "\n").Values;

        Assert.Equal(3000, whole.Length);
        Assert.Equal(whole, Reading.Of(start + lines[^1]).Values);
        for (int length = 1; length < lines[^1].Length; length++)
        {
            double[] values = Reading.Of(start + lines[^1][..length] + padding).Values;
            Assert.Equal(whole[..Math.Max(2999, values.Length)], values);
        }
    }

    [Theory]
    [InlineData("0\n1\n0", 3)]
    [InlineData("0.5\n1.5\n2.5\n3", 4)]
    [InlineData("100\n-100\n100\n0", 4)]
    [InlineData("1.25\n2.50\n3.75\n4.1", 3)]
    [InlineData("1\n2\n-", 2)]
    public void A_short_list_keeps_its_last_number_unless_its_form_shows_a_cut(string text, int count) =>
        Assert.Equal(count, Reading.Of(text, "column 1", Reading.ByRow).Values.Length);
}
