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

    [Theory]
    [InlineData("a")]
    [InlineData("b")]
    [InlineData("d")]
    public void Where_one_file_cannot_be_replaced_at_the_commit_all_stay_as_they_were(string locked)
    {
        using var scratch = new Scratch();
        string[] earlier = ["a", "b", "d"];
        Array.ForEach(earlier, name => scratch.Write(name, "old"));
        using (var batch = new OutputBatch())
        {
            Array.ForEach(["a", "b", "c", "d"], name => batch.Write(scratch[name], stream => stream.Write("new"u8)));

            // Only Windows refuses to replace an open file, but every system refuses to replace a folder.
            File.Delete(scratch[locked]);
            scratch.Write($"{locked}/inside", "");
            string message = Assert.Throws<LoadSpecException>(batch.Commit).Message;

            Assert.StartsWith($"{scratch[locked]}: cannot be replaced.", message);
            Assert.Contains("close it there and repeat the command. The earlier outputs are as they were.", message);
        }

        Assert.Equal(earlier, Directory.GetFileSystemEntries(scratch.Folder).Select(Path.GetFileName).Order());
        Assert.All(earlier.Except([locked]), name => Assert.Equal("old", File.ReadAllText(scratch[name])));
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
