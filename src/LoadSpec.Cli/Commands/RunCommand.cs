using System.CommandLine;
using System.Globalization;
using LoadSpec.Cli.Printing;
using LoadSpec.Studies;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Slurm;

namespace LoadSpec.Cli.Commands;

internal sealed class RunCommand : FleetCommand
{
    private const int RejectionsShown = 20;

    private readonly Argument<string> _study = new("STUDY") { Description = "The study file (TOML)." };
    private readonly Argument<string[]> _logs = new("LOG") { Description = "Files, folders or globs, in place of the study's own logs." };
    private readonly Option<bool> _rehash =
        new("--rehash") { Description = "Hash every log again, even where its size and time are unchanged." };
    private readonly Option<string> _shard =
        new("--shard") { Description = "Count share I of N, from 1, for a later merge.", HelpName = "I/N" };
    private readonly Option<string> _listing = new("--listing") { Description = "The logs as a submission fixed them.", Hidden = true };
    private readonly Option<int?> _slurm = new("--slurm") { Description = "Submit N shards and their merge to Slurm.", HelpName = "N" };
    private readonly Option<string[]> _sbatch =
        new("--sbatch") { Description = "Pass one option on to sbatch. Repeat for more.", HelpName = "OPTION" };
    private readonly Option<bool> _wait = new("--wait") { Description = "Wait for Slurm's merge, and print its result." };
    private readonly Option<bool> _printScripts = new("--print-scripts") { Description = "Print Slurm's scripts, and submit nothing." };

    public RunCommand()
        : base(
            "run",
            "Count flight logs into spectra, and plan the accelerated test.",
            "loadspec run study.toml --out out",
            "loadspec run study.toml 'logs/**/*.parquet' --out out --json",
            "loadspec run study.toml --out out --shard 1/4",
            "loadspec run study.toml --out out --slurm 100 --jobs 8 --sbatch=--time=1:00:00 --wait")
    {
        Arguments.Add(_study);
        Arguments.Add(_logs);
        Array.ForEach<Option>([_rehash, _shard, _listing, _slurm, _sbatch, _wait, _printScripts], Options.Add);
    }

    protected override ExitCode Run(ParseResult line, Terminal terminal, RunOptions options)
    {
        CheckCombination(line);
        options = options with { Logs = Paths(line, _logs), Rehash = line.GetValue(_rehash) };
        string path = OnePath(line, _study);
        if (line.GetValue(_slurm) is { } shards)
        {
            return Submit(line, terminal, shards, path, options);
        }

        Rehearsal.Start();
        return line.GetValue(_shard) is { } shard
            ? RunShard(line, terminal, ParseShard(shard, line.GetValue(_listing)), Study.Load(path), options)
            : Deliver(line, terminal, WithProgress(terminal, options, Study.Load(path).Run));
    }

    private static Shard ParseShard(string text, string? listing) => text.Split('/') is [var i, var n]
        && int.TryParse(i, CultureInfo.InvariantCulture, out int number) && int.TryParse(n, CultureInfo.InvariantCulture, out int count)
        ? new Shard(number, count) { Listing = listing }
        : throw new UsageException($"--shard takes I/N, such as 1/4 for the first of four, not \"{text}\".");

    /// <summary>How this process was started: by its own executable, or as an assembly given to dotnet.</summary>
    private static string[] ThisTool() => Environment.ProcessPath is not { } process ? ["loadspec"]
        : Path.GetFileNameWithoutExtension(process) == "dotnet" ? [process, Environment.GetCommandLineArgs()[0]]
        : [process];

    private void CheckCombination(ParseResult line)
    {
        (Option, Option)[] needs = [(_sbatch, _slurm), (_wait, _slurm), (_printScripts, _slurm), (_listing, _shard)];
        foreach ((Option option, Option needed) in needs)
        {
            if (Given(option) && !Given(needed))
            {
                throw new UsageException($"{option.Name} needs {needed.Name}. Add that, or leave it out.");
            }
        }

        foreach ((Option one, Option other) in ((Option, Option)[])[(_shard, _slurm), (_wait, _printScripts), (_shard, Strict)])
        {
            if (Given(one) && Given(other))
            {
                throw new UsageException($"{one.Name} and {other.Name} do not go together. Keep one.");
            }
        }

        if (Given(Strict) && Given(_slurm) && !Given(_wait))
        {
            throw new UsageException("--strict needs the result. Add --wait, or leave it out.");
        }

        bool Given(Option option) => line.GetResult(option) is { Implicit: false };
    }

    private ExitCode RunShard(ParseResult line, Terminal terminal, Shard shard, Study study, RunOptions options)
    {
        ShardResult result = WithProgress(terminal, options, watched => shard.Run(study, watched));
        ShardLog[] rejected = [.. result.Logs.Where(log => log.Status == LogStatus.Rejected)];
        Print(line, terminal, result, () => terminal.Line(
            $"Shard {result.Shard}/{result.Shards}: {Figures.Count(result.Logs.Count, "log")}"
            + (rejected.Length > 0 ? $", {rejected.Length} REJECTED" : "")
            + $", stored in {options.OutputFolder}. Once all are done, join them with \"loadspec merge\"."
            + (result.Counted ? "" : "\nThe observed δ_max waits on the other shards, so the merge will read these logs again.")));
        foreach (ShardLog log in rejected.Take(RejectionsShown))
        {
            terminal.Warn($"rejected {log.Reason}");
        }

        return rejected.Length > 0 ? ExitCode.SomeLogsRejected : ExitCode.Done;
    }

    private ExitCode Submit(ParseResult line, Terminal terminal, int shards, string studyPath, RunOptions options)
    {
        var run = new SlurmRun { Shards = shards, Tool = ThisTool(), SbatchOptions = line.GetValue(_sbatch) ?? [] };
        if (line.GetValue(_printScripts))
        {
            string script = run.Script(studyPath, options);
            Print(line, terminal, new PrintedScript(script), () => terminal.Out.Write(script));
            return ExitCode.Done;
        }

        SlurmSubmission submission = run.Submit(studyPath, options, line.GetValue(_wait));
        if (submission.Result is { } result)
        {
            return Report(line, terminal, result, ["result.json and the files beside it"]);
        }

        Print(line, terminal, submission, () => terminal.Line(
            $"Job {submission.MergeJob} will write the result to {options.OutputFolder}. "
            + $"The jobs' messages go to {submission.JobFolder}."));
        return ExitCode.Done;
    }
}
