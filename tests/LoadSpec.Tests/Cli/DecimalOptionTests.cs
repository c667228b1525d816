using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class DecimalOptionTests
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
}
