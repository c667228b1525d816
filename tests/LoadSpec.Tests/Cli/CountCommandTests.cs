using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Cli;

public sealed class CountCommandTests : IDisposable
{
    private const string Astm = "-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(Astm, "", "3×0.5 4×1.5 6×0.5 8×1 9×0.5")]
    [InlineData(Astm, "--residue repeat", "3×1 4×1 7×1 9×1")]
    [InlineData(Astm, "--gate 6", "6×0.5 8×1 9×0.5")]
    [InlineData("0\n1\n0\n1\n0\n1\n0\n", "--residue discard", "1×2")]
    [InlineData("0\n5\nNaN\n-5\n0\n", "", "5×1 10×0.5")]
    [InlineData("1\n", "", "")]
    [InlineData("time,load\n0,0\n1,3\n", "", "3×0.5")]
    [InlineData("time,\"elev\nleft\"\n0,4\n1,7\n2,3\n", "", "3×0.5 4×0.5")]
    [InlineData("time,\"elev\nleft\n(deg)\"\n0,4\n1,7\n2,3\n", "", "3×0.5 4×0.5")]
    [InlineData("a;b\n0;0\n1,5;3\n", "--column A", "1.5×0.5")]
    [InlineData("0,0\n1,3\n2,-1\n", "--column 2 --decimal .", "3×0.5 4×0.5")]
    public void Cycles_are_those_of_the_standard(string file, string options, string expected)
    {
        var cycles = Count(file, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Json["cycles"].AsArray();
        Assert.Equal(expected, string.Join(
            ' ', cycles.GroupBy(c => (double)c["range"], c => (double)c["count"]).OrderBy(g => g.Key).Select(g => $"{g.Key}×{g.Sum()}")));
    }

    [Fact]
    public void Indices_count_rows_from_zero_whether_or_not_they_were_sampled()
    {
        var cycles = Count("t,x\n0,0\n1,\n2,8\n3,8\n4,2\n", "--column", "x").Json["cycles"].AsArray();
        Assert.Equal([(0, 2, 4), (2, 4, 5)], cycles.Select(c => ((int)c["start"], (int)c["end"], (double)c["mean"])));
    }

    [Fact]
    public void A_gate_with_a_decimal_comma_is_refused_and_not_read_as_thousands() => Assert.Equal(2, Count(Astm, "--gate", "1,5").Exit);

    [Fact]
    public void Several_columns_need_a_choice()
    {
        Outcome count = Count("time,a,b\n0,1,2\n");
        Assert.Equal(2, count.Exit);
        Assert.Contains("--column, such as \"a\", \"b\"", count.Error);
    }

    [Fact]
    public void The_readable_form_lists_the_largest_ranges_first() =>
        Assert.Matches(
            @"4 cycles in 9 samples\s+range\s+cycles\s+9\s+0.5\s+8\s+1\s", Outcome.Of("count", _scratch.Write("x.txt", Astm)).Out);

    private Outcome Count(string file, params string[] options) =>
        Outcome.Of(["count", _scratch.Write("x.csv", file), "--json", .. options]);
}
