using System.IO.Compression;
using LoadSpec.Reports;
using LoadSpec.Studies.Results;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Reports;

public class OutputsTests
{
    [Fact]
    public void A_stored_result_gives_the_same_bytes_in_every_file()
    {
        using var scratch = new Scratch();

        IReadOnlyList<string> files = Outputs.Write(Plans.Sample, scratch["first"]);
        Outputs.Write(RunResult.Load(scratch["first"]), scratch["second"]);

        Assert.Superset(new HashSet<string>(["report.html", "test-spec.xlsx", "rig-profile.csv"]), files.ToHashSet());
        Assert.All(files, name => Assert.Equal(File.ReadAllBytes(scratch[$"first/{name}"]), File.ReadAllBytes(scratch[$"second/{name}"])));
        using ZipArchive workbook = ZipFile.OpenRead(scratch["first/test-spec.xlsx"]);
        Assert.All(workbook.Entries, part => Assert.Equal(new DateTime(1980, 1, 1), part.LastWriteTime.DateTime));
    }

    [Fact]
    public void No_row_of_the_af_table_passes_for_a_programme()
    {
        using var scratch = new Scratch();

        Outputs.Write(Plans.Optimal, scratch["optimal"]);
        Outputs.Write(Plans.Sample, scratch["fixed"]);

        string[] lines = File.ReadAllLines(scratch["optimal/af-table.csv"]);
        Assert.EndsWith(",planned,plan_safe,note", lines[0]);
        Assert.All(lines[1..], line => Assert.Matches(",false,true,a fixed wave for comparison[^,]*$", line));
        Assert.Single(File.ReadAllLines(scratch["fixed/af-table.csv"]), line => line.EndsWith(",true,true,", StringComparison.Ordinal));
    }

    [Fact]
    public void A_figure_that_overflows_is_an_empty_cell()
    {
        using var scratch = new Scratch();

        // (1e7 / 100)^84 is past the largest double.
        Outputs.Write(Plans.Typed("torque_nm,cycles\n100,1000", Bench.Test + "\nsweep_nm = [1e7]"), scratch.Folder);

        string[] lines = File.ReadAllLines(scratch["af-table.csv"]);
        Assert.Equal("", lines[^1].Split(',')[Array.IndexOf(lines[0].Split(','), "bending_acceleration_factor")]);
    }

    [Fact]
    public void A_file_that_cannot_be_written_leaves_the_earlier_ones_as_they_were()
    {
        using var scratch = new Scratch();
        scratch.Write("report.html", "signed");
        Directory.CreateDirectory(scratch["test-spec.xlsx"]);

        var fault = Assert.Throws<LoadSpecException>(() => Outputs.Write(Plans.Sample, scratch.Folder));

        Assert.Contains("test-spec.xlsx: cannot be written", fault.Message);
        Assert.Equal("signed", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }
}
