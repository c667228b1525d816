using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Docs;

/// <summary>
/// Runs every <c>$ loadspec</c> line in the manual's console blocks. See <see cref="ConsoleExample"/> for what is checked.
/// </summary>
public sealed class ManualTests
{
    public static TheoryData<string> Pages =>
    [
        .. Directory.EnumerateFiles(Repository.File("docs"), "*.md", SearchOption.AllDirectories)
            .Append(Repository.File("README.md"))
            .Where(path => ConsoleExample.In(File.ReadAllText(path)).Count > 0)
            .Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal),
    ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_of_a_page_print_what_it_shows(string page)
    {
        using var scratch = new Scratch();
        foreach (ConsoleExample example in ConsoleExample.In(File.ReadAllText(Repository.File(page))))
        {
            string fault = example.Run(scratch);
            Assert.True(fault is null, $"{page}: {fault}");
        }
    }

    [Theory]
    [InlineData("$ loadspec --help\nCommands:", true)]
    [InlineData("$ loadspec \\\n    --help   # a remark\nUsage:\n...\ngears ... Rate a gear train ...", true)]
    [InlineData("$ loadspec --help\nCommands:\nUsage:", false)]
    [InlineData("$ loadspec --help\nCommands", false)]
    [InlineData("$ loadspec count \"no such.csv\"", false)]
    [InlineData("$ loadspec count \"no such.csv\"\nerror: no such.csv: ...", true)]
    public void An_example_passes_only_if_its_lines_are_printed_whole_and_in_order(string block, bool passes)
    {
        using var scratch = new Scratch();

        Assert.Equal(passes, Assert.Single(ConsoleExample.In($"```console\n{block}\n$ ls\nanything\n```")).Run(scratch) is null);
    }
}
