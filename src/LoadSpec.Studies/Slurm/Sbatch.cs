using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace LoadSpec.Studies.Slurm;

/// <summary>Calls <c>sbatch</c>, with no shell between.</summary>
internal static class Sbatch
{
    /// <summary>
    /// Submits a script. With <c>--wait</c> among the arguments it returns once the job has ended, with the job's exit code.
    /// </summary>
    public static (string Job, int Exit) Submit(
        IEnumerable<string> arguments, string script, Action<string> onQueued, CancellationToken cancel)
    {
        using Process sbatch = Start(arguments);
        using CancellationTokenRegistration stop = cancel.Register(sbatch.Kill);
        Task<string> errors = sbatch.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            sbatch.StandardInput.Write(script);
            sbatch.StandardInput.Close();
        }
        catch (IOException)
        {
            // It refused an option before it read the script, and says why below.
        }

        // --parsable prints "job" or "job;cluster". A site's wrapper may print other lines first.
        string? job;
        do
        {
            job = sbatch.StandardOutput.ReadLine()?.Split(';')[0].Trim();
        }
        while (job is not null && !(job.Length > 0 && job.All(char.IsAsciiDigit)));

        if (job is not null)
        {
            onQueued(job);
        }

        sbatch.StandardOutput.ReadToEnd();
        sbatch.WaitForExit();
        cancel.ThrowIfCancellationRequested();
        return job is null
            ? throw new LoadSpecException($"sbatch queued no job. It said:\n{errors.GetAwaiter().GetResult().TrimEnd()}")
            : (job, sbatch.ExitCode);
    }

    private static Process Start(IEnumerable<string> arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo("sbatch", ["--parsable", .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            })!;
        }
        catch (Win32Exception fault)
        {
            throw new LoadSpecException(
                "sbatch was not found. Submit from a machine that has Slurm, or see the jobs with --print-scripts.", fault);
        }
    }
}
