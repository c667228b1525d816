using LoadSpec.Phases;
using LoadSpec.Studies.Plans;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Runs;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies;

/// <summary>
/// A study file. Loading refuses unknown keys; each job then checks the parts that it needs before it reads a log, so a study for
/// <see cref="Plan"/> needs no channels and one for <see cref="FindFlights"/> no test.
/// </summary>
public sealed class Study
{
    private Study(StudyFile file) => File = file;

    internal StudyFile File { get; }

    /// <exception cref="StudyException">The file cannot be read, is not TOML, or has an unknown key.</exception>
    public static Study Load(string path) => new(StudyFile.Load(path));

    /// <summary>
    /// The main job: counts the logs and plans the test. A log that cannot be used is rejected, and the others are counted.
    /// </summary>
    /// <exception cref="StudyException">The study is wrong.</exception>
    /// <exception cref="LoadSpecException">No log is left, or those left hold no flight time or no cycles.</exception>
    public RunResult Run(RunOptions? options = null) => StudyRun.Execute(File, options ?? new RunOptions());

    /// <summary>Plans this study's test from a stored result, or its folder, or a table of torque and cycles. It reads no log.</summary>
    /// <param name="spectrumPath">The result or table.</param>
    /// <param name="flightHours">The hours that a table stands for, where it does not say so itself.</param>
    public RunResult Plan(string spectrumPath, double? flightHours = null) => Replanning.Plan(File, spectrumPath, flightHours);

    /// <summary>The flights and phases of one log, from this study's channels.</summary>
    public Timeline FindFlights(string logPath) => FlightFinder.Find(logPath, ChannelSettings.Read(File.Root));
}
