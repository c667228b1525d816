using LoadSpec.Logs;
using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Logs.Binary;

public class ForeignFormatTests
{
    [Theory]
    [InlineData("catman.bin", "\u0094\u0013\0\u0080\0\0\0\0", "catman binary.*export")]
    [InlineData("uff58.uff", "    -1\r\n    58\r\ntorque\r\n", "UFF 58.*CSV")]
    [InlineData("dewesoft-head.d7d", "MULTI_STREAM_FILE_VER02", "Dewesoft.*export")]
    [InlineData("glider.igc", "AXYZ001\r\nHFDTE010125\r\n", "IGC.*CSV")]
    [InlineData("mavlink.tlog", "\0\0\0\0\0\0\0\u0001\u00FE\u0001abcdefg", "MAVLink.*CSV")]
    [InlineData("mdf3.mdf", "MDF     3.30", "MDF 2 or 3.*MDF 4")]
    public void What_a_recorder_wrote_is_named_with_what_to_export(string real, string start, string advice)
    {
        Assert.Matches(advice, Readout.Refusal(System.Text.Encoding.Latin1.GetBytes(start)));
        Assert.Matches(advice, Readout.Refusal(File.ReadAllBytes(Repository.Shared($"cases/formats/name-only/{real}"))));
    }

    [Fact]
    public void Bare_numbers_in_binary_never_open_as_text()
    {
        Func<double, byte[]>[] encodings =
        [
            x => Bytes.Of(x), x => Bytes.Of((float)x), x => Bytes.Of(Math.Round(x)), x => Bytes.Of((float)Math.Round(x)),
            x => Bytes.Of((short)x), x => Bytes.Of((int)x), x => [.. Bytes.Of((float)Math.Round(x)).Reverse()],
        ];
        Func<int, double>[] signals = [_ => 1, i => 100 * Math.Sin(i / 9.0), i => 3000 + (900 * Math.Sin(i / 50.0)), i => 1 + (i % 2)];

        Assert.All(
            from encode in encodings
            from signal in signals
            from count in (int[])[10, 5000]
            select Bytes.Join(Enumerable.Range(0, count).Select(i => encode(signal(i)))),
            file => Assert.Throws<LogException>(() => Readout.Names(file)));
    }

    [Fact]
    public void A_real_binary_file_without_its_signature_does_not_either() => Assert.Contains(
        "neither text nor", Readout.Refusal(File.ReadAllBytes(Repository.Shared("cases/formats/name-only/catman.bin"))[2..]));
}
