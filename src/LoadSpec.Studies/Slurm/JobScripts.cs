using System.Globalization;
using System.Text;
using LoadSpec.Studies.Runs;

namespace LoadSpec.Studies.Slurm;

/// <summary>The bash scripts of a run's jobs. No path stands in an #SBATCH line, where it could not be quoted.</summary>
/// <param name="run">The tool and the number of shards.</param>
/// <param name="studyPath">In full.</param>
/// <param name="folder">The output folder, in full.</param>
/// <param name="options">The logs and the threads.</param>
internal sealed class JobScripts(SlurmRun run, string studyPath, string folder, RunOptions options)
{
    /// <summary>
    /// One word to bash, whatever it holds. sbatch refuses a script with a DOS line break, so control characters are escaped.
    /// </summary>
    public static string Quote(string word)
    {
        if (word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "/._-".Contains(c, StringComparison.Ordinal)))
        {
            return word;
        }

        var quoted = new StringBuilder("'");
        foreach (char c in word)
        {
            _ = c == '\'' ? quoted.Append("'\\''")
                : c < ' ' ? quoted.Append(CultureInfo.InvariantCulture, $"'$'\\x{(int)c:x2}''") : quoted.Append(c);
        }

        return quoted.Append('\'').ToString();
    }

    /// <summary>Without a listing, each shard looks for the logs itself. A shard's number is its task's plus the offset.</summary>
    public string Shards(string? listing, bool rehash, int offset)
    {
        string shard = offset == 0 ? "$SLURM_ARRAY_TASK_ID" : $"$((SLURM_ARRAY_TASK_ID + {offset}))";
        string[] logs = listing is not null
            ? ["--listing", listing]
            : [.. options.Logs.Select(log => log.StartsWith('-') ? $"./{log}" : log)];
        return Script(
            $"{Tool(["run", studyPath, .. logs, .. rehash ? ["--rehash"] : (string[])[]])} --shard \"{shard}/{run.Shards}\"",
            "status=$?",
            "# 3 means done with some logs rejected, which the merge reports.",
            "exit $((status == 3 ? 0 : status))");
    }

    public string Merge() => Script($"exec {Tool(["merge", folder])}");

    private static string Script(params string[] lines) =>
        string.Join('\n', ["#!/usr/bin/env bash", $"cd {Quote(Environment.CurrentDirectory)} || exit 1", .. lines, ""]);

    private string Tool(string[] words) => string.Join(' ', run.Tool.Concat([.. words, "--out", folder]).Select(Quote))
        + $" --jobs {options.Jobs?.ToString(CultureInfo.InvariantCulture) ?? "\"${SLURM_CPUS_ON_NODE:-1}\""}";
}
