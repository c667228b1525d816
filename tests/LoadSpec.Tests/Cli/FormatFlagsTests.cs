using System.Text;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class FormatFlagsTests
{
    [Theory]
    [InlineData("count absent.csv")]
    [InlineData("verify absent absent.csv")]
    [InlineData("life fit absent.csv")]
    public void A_wrong_mark_is_wrong_usage_before_any_file_is_read(string command)
    {
        var outcome = Outcome.Of([.. command.Split(' '), "--decimal", ";"]);

        Assert.Equal(2, outcome.Exit);
        Assert.Contains("--decimal takes \".\" or \",\".", outcome.Error);
    }

    [Theory]
    [InlineData("~", "~")]
    [InlineData("\t", "tab")]
    [InlineData(" ", "space")]
    public void Life_data_take_a_separator(string separator, string flag)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("lives.txt", "time,count\n100,2\n250,3\n".Replace(",", separator));

        Assert.Equal(5, (int)Outcome.Of("life", "fit", path, "--separator", flag, "--json").Json["units"]);
    }

    [Fact]
    public void Advice_on_the_encoding_names_a_flag_that_reads_the_file()
    {
        using var scratch = new Scratch();
        Encoding cyrillic = CodePagesEncodingProvider.Instance.GetEncoding(1251);
        string path = scratch.Write("wear.csv", cyrillic.GetBytes("specimen,time,wear\nпервый,10,1\nвторой,10,2\nтретий,10,4\n"));
        string[] fit = ["life", "fit", path, "--wear-limit", "8", "--json"];

        Assert.Contains("or set --encoding.", Outcome.Of(fit).Error);
        Assert.Equal("первый", (string)Outcome.Of([.. fit, "--encoding", "windows-1251"]).Json["wear"][0]["specimen"]);
    }

    [Fact]
    public void Count_names_and_passes_over_what_means_not_sampled()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("a.csv", "time,load\n0,0\n1,-999\n2,5\n3,ERR\n4,-999.0\n5,1\n");

        Assert.Contains("give --missing \"ERR\".", Outcome.Of("count", path).Error);
        var count = Outcome.Of("count", path, "--missing", "ERR", "--missing", "-999", "--json").Json;

        Assert.Equal([(5, 0, 2), (4, 2, 5)], count["cycles"].AsArray().Select(c => ((int)c["range"], (int)c["start"], (int)c["end"])));
        Assert.Equal((3, 3), ((int)count["samples"], (int)count["skipped"]["cells that are missing or not a number (NaN)"]));
    }
}
