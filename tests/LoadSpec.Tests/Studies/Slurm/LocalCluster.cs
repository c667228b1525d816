using System.Diagnostics;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies.Slurm;

/// <summary>A private one-node Slurm, started when a test first needs it. Every command is pointed at it, and so at no other.</summary>
public sealed class LocalCluster : IDisposable
{
    private Process _keeper;
    private string _configuration;

    public void Dispose()
    {
        if (_configuration is not null)
        {
            Run("scancel", "--partition=main");
            _keeper.StandardInput.Close();
            _keeper.Finish();
        }

        _keeper?.Dispose();
    }

    internal Outcome Run(params string[] command)
    {
        if (_configuration is null)
        {
            string[] folders = [.. Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)];
            Assert.SkipUnless(
                ((string[])["slurmctld", "slurmd", "sbatch", "munged"]).All(
                    name => folders.Any(folder => File.Exists(Path.Combine(folder, name)))),
                "Needs Slurm and munge (the packages slurm-wlm and munge).");
            Assert.SkipUnless(Environment.IsPrivilegedProcess, "Needs root, to start a private Slurm.");
            _keeper = Processes.Start([Repository.Shared("tools/local-slurm"), "sh", "-c", "echo \"$SLURM_CONF\"; cat"]);
            _configuration = _keeper.StandardOutput.ReadLine() ?? throw new InvalidOperationException(_keeper.StandardError.ReadToEnd());
        }

        return Processes.Run(command, ("SLURM_CONF", _configuration));
    }

    internal void AwaitEmptyQueue() => Processes.Await(() => Run("squeue", "--noheader") is { Exit: 0, Out: "" }, pauseMs: 250);
}
