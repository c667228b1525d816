using System.Text.RegularExpressions;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Docs;

/// <summary>
/// A <c>$ loadspec</c> line of a console block, and the lines shown beneath it. Each must be a whole line of stdout or stderr, in that
/// stream's order; "..." stands for any lines, or any text within a line. The command must succeed unless a line starts with "error:".
/// </summary>
internal sealed partial record ConsoleExample(string Command, List<string> Shown)
{
    public static List<ConsoleExample> In(string page) =>
    [
        .. from block in Block().Matches(page.ReplaceLineEndings("\n"))
           from entry in ("\n" + block.Groups[1].Value.Replace("\\\n", " ")).Split("\n$ ").Skip(1)
           let lines = entry.Split('\n')
           where lines[0].StartsWith("loadspec ", StringComparison.Ordinal)
           select new ConsoleExample(lines[0], [.. lines.Skip(1).Select(Tidy).Where(line => line is not ("" or "..."))]),
    ];

    /// <summary>Runs as if from the root of the checkout, but writes to <paramref name="scratch"/>. Gives the fault, or null.</summary>
    public string Run(Scratch scratch)
    {
        string[] words = [.. Word().Matches(Command).Select(word => word.Value).TakeWhile(word => word[0] != '#').Skip(1)];
        string[] args = [.. words.TakeWhile(word => word != ">").Select(Unquote)];
        Outcome outcome = Outcome.Of([.. args.Select((arg, i) => Locate(arg, i > 0 && args[i - 1] is "--out" or "--report", scratch))]);
        if (words is [.., ">", string file])
        {
            scratch.Write(Unquote(file), outcome.Out);
        }

        string story = $"$ {Command}\nexited with {outcome.Exit} and printed\n{outcome.Out}{outcome.Error}";
        if (outcome.Exit is 0 or 3 == Shown.Any(line => line.StartsWith("error:", StringComparison.Ordinal)))
        {
            return story;
        }

        List<string>[] streams = [Lines(outcome.Out, scratch), Lines(outcome.Error, scratch)];
        foreach (string line in Shown)
        {
            var pattern = new Regex("^" + string.Join(".*", line.Split("...").Select(part => Regex.Escape(part.Trim()))) + "$");
            if (Array.Find(streams, stream => stream.Exists(pattern.IsMatch)) is not { } found)
            {
                return $"the line \"{line}\" is missing or out of order.\n{story}";
            }

            found.RemoveRange(0, found.FindIndex(pattern.IsMatch) + 1);
        }

        return null;
    }

    /// <summary>The current directory is shared with other tests, so paths are made absolute instead.</summary>
    private static string Locate(string arg, bool isOutput, Scratch scratch)
    {
        string first = arg.Split('/')[0];
        return isOutput ? scratch[arg.TrimStart('/')]
            : first is "" or "." ? arg
            : Path.Exists(scratch[first]) ? scratch[arg]
            : (arg.Contains('/') || arg.Contains('.')) && Path.Exists(Repository.File(first)) ? Path.Combine(Repository.Root, arg)
            : arg;
    }

    private static List<string> Lines(string text, Scratch scratch) =>
    [
        .. text.Replace(scratch.Folder + Path.DirectorySeparatorChar, "").Replace(Repository.Root + Path.DirectorySeparatorChar, "")
            .Replace(Path.DirectorySeparatorChar, '/').Split('\n').Select(Tidy),
    ];

    /// <summary>The width of a table's columns is not compared.</summary>
    private static string Tidy(string line) => Padding().Replace(line.Trim(), "$1");

    private static string Unquote(string word) => Quoted().Replace(word, "$1$2");

    [GeneratedRegex(@"^```console[ \t]*\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("""(?:"[^"]*"|'[^']*'|\S)+""")]
    private static partial Regex Word();

    [GeneratedRegex("\"([^\"]*)\"|'([^']*)'")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"([ ─])\1+")]
    private static partial Regex Padding();
}
