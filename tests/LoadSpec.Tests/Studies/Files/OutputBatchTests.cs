using System.Text.Json;
using LoadSpec.Studies.Files;
using LoadSpec.Tests.Support;
using static LoadSpec.Studies.Files.Json;

namespace LoadSpec.Tests.Studies.Files;

public sealed class OutputBatchTests
{
    [Fact]
    public void A_second_batch_waits_for_the_first_to_leave_the_folder()
    {
        using var scratch = new Scratch();
        var second = new Thread(() => WholeFile.Write(scratch["a"], stream => stream.Write("second"u8)));
        using (var first = new OutputBatch())
        {
            first.Write(scratch["a"], stream => stream.Write("first"u8));
            second.Start();
            Assert.False(second.Join(200));
            first.Commit();
        }

        second.Join();
        Assert.Equal("second", File.ReadAllText(scratch["a"]));
    }

    [Fact]
    public void What_a_killed_process_left_is_cleared_and_nothing_else()
    {
        using var scratch = new Scratch();
        scratch.Write($".a.{Guid.NewGuid():N}.part", "half");
        scratch.Write(".loadspec.lock", "");
        scratch.Write(".download.part", "someone else's");

        WholeFile.Write(scratch["a"], stream => stream.Write("whole"u8));

        Assert.Equal(
            [".download.part", "a"], Directory.GetFileSystemEntries(scratch.Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_list_of_numbers_is_one_line_of_their_shortest_text()
    {
        Assert.Equal(
            "[0,-0,3,-3,0.5,1E+21,-1.7976931348623157E+308]",
            JsonSerializer.Serialize<double[]>([0, -0.0, 3, -3, 0.5, 1e21, double.MinValue], Options));
        Assert.Equal("[]", JsonSerializer.Serialize<double[]>([], Options));
    }
}
