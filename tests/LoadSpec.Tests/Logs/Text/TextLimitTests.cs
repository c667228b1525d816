using System.Text;
using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Tables;

namespace LoadSpec.Tests.Logs.Text;

public class TextLimitTests
{
    private static readonly string[] Seeds =
    [
        "Title\ntime,x (deg),note\ns,deg,\n0,1.5,\"a, b\"\n0.5,-2e3,c\n1,,d\n",
        "# Zeit;x\n04.03.2025 23:59:59,5;1.234,5\n05.03.2025 00:00:00;2\n13.03.2025 00:00:01;NaN\n",
        "  time_ms   x\n 1741132799900  1.5\n 1741132800000  true\n",
        "date|time|up (s)|x|\n2025-03-04|10:00:00|1|1|\n2025-03-04|10:00:20|21|2|\n2025-03-04|9:00:21|22|2|\n",
        "1,5\n2\n-0,25",
    ];

    private static readonly string[] Pieces =
        [.. ",;\t \"\n\r\0#():.-/90Té\uFEFF".Select(sign => sign.ToString()), "e308", "999999999", "sep=", "%N(", "time"];

    [Fact]
    public void Any_damage_ends_in_samples_or_a_refusal()
    {
        var random = new Random(3);
        LogOptions[] options =
            [new(), new(), Reading.ByRow, new() { HeaderLine = 2 }, new() { Separator = ' ', RateHz = 2 }, new() { DecimalMark = ',' }];
        int read = 0;
        const int Cases = 6000;
        for (int i = 0; i < Cases; i++)
        {
            var text = new StringBuilder(Seeds[i % Seeds.Length]);
            for (int edits = random.Next(1, 7); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text.Remove(at, Math.Min(text.Length - at, random.Next(3) == 0 ? random.Next(12) : 0))
                    .Insert(at, Pieces[random.Next(Pieces.Length)]);
            }

            byte[] bytes = (i % 11 == 0 ? Encoding.Unicode : i % 7 == 0 ? Encoding.Latin1 : Encoding.UTF8).GetBytes(text.ToString());
            read += Reading.EndsInSamples(bytes, options[random.Next(options.Length)], lenient: i % 3 > 0) ? 1 : 0;
        }

        Assert.InRange(read, Cases / 20, Cases - (Cases / 20));
    }

    [Fact]
    public void Random_bytes_are_no_text()
    {
        var bytes = new byte[5000];
        new Random(4).NextBytes(bytes);

        Assert.Contains("neither text nor", Assert.Throws<LogException>(() => Reading.Open(bytes)).Message);
    }

    [Fact]
    public void An_endless_line_and_too_many_columns_are_refused()
    {
        Assert.StartsWith("log, line 3: the line is longer than 1 MiB", Reading.Refusal("time,x\n0,1\n1," + new string('7', 3 << 20)));
        Assert.Contains("16,384 columns", Reading.Refusal("time,x" + new string(',', 20_000) + "\n0,1\n"));
    }

    [Fact]
    public void Reading_allocates_nothing_for_a_row()
    {
        static long Allocated(int rows)
        {
            using FlightLog log = Reading.Open("time,x\n" + string.Concat(Enumerable.Range(0, rows).Select(i => $"{i},{i % 7}.25\n")));
            ChannelRequest[] requests = [new(log.Find("x"))];
            log.Read(requests, static (_, _, _) => { });
            long before = GC.GetAllocatedBytesForCurrentThread();
            log.Read(requests, static (_, _, _) => { });
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(100_000) - Allocated(10_000), long.MinValue, 10_000);
    }
}
