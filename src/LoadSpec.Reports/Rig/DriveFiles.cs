using LoadSpec.Reports.Tables;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Rig;

/// <summary>The programme of each surface as RPC III files, with a table of their order and repeats.</summary>
public sealed class DriveFiles
{
    private const string TableName = "drive-sequence.csv";

    private DriveFiles(IReadOnlyList<string> files, IReadOnlyList<string> warnings) => (Files, Warnings) = (files, warnings);

    /// <summary>Their names, the table's first.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Where the drive differs from the plan, and whether the plan is unsafe.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes them all, and replaces earlier ones only once every new one is whole.</summary>
    /// <param name="result">Of a run or a plan.</param>
    /// <param name="rateHz">The samples a second that the rig plays.</param>
    /// <param name="folder">Where.</param>
    /// <exception cref="LoadSpecException">The rate does not suit a block, or the folder cannot be written to.</exception>
    public static DriveFiles Write(RunResult result, double rateHz, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        List<Step> steps = [];
        List<string> warnings = [];
        foreach ((int index, SurfaceResult surface) in result.Surfaces.Index())
        {
            Step[] own = [.. StepsOf(surface, index + 1, rateHz)];
            steps.AddRange(own);
            warnings.AddRange(WarningsOn(surface, own, rateHz).Select(warning => $"{surface.Name}: {warning}"));
        }

        if (steps.Count == 0)
        {
            throw new LoadSpecException("this result holds no test to play. Use that of a whole run, a merge or a plan.");
        }

        (string Name, Action<Stream> Write)[] files =
        [
            (TableName, Table(steps, rateHz).WriteCsv),
            .. steps.Select(step => (step.File, new Action<Stream>(stream => Draw(step, rateHz, stream)))),
        ];
        WholeFile.WriteAll(files.Select(file => (Path.Combine(folder, file.Name), file.Write)));
        return new DriveFiles([.. files.Select(file => file.Name)], warnings);
    }

    /// <summary>The surface's number keeps apart names that differ only in what a file's name cannot hold.</summary>
    private static IEnumerable<Step> StepsOf(SurfaceResult surface, int number, double rateHz)
    {
        string name = string.Concat(surface.Name.Take(40).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        return from block in surface.Test.Blocks.Index()
               let drive = new DriveBlock(surface, block.Item, rateHz)
               from part in drive.Parts()
               let file = $"{number}-{name}-block{block.Index + 1}-{part.Name}.drv"
               select new Step(surface, block.Index + 1, block.Item, drive, part, file);
    }

    private static IEnumerable<string> WarningsOn(SurfaceResult surface, Step[] steps, double rateHz)
    {
        if (surface.Safe == false)
        {
            yield return "UNSAFE: this plan gives a gear a safety factor below 1.";
        }

        foreach (Step step in steps.DistinctBy(step => step.Number))
        {
            if (step.Drive.FrequencyHz < step.Block.FrequencyHz * (1 - 1e-9))
            {
                yield return $"block {step.Number} plays at {Figures.Round(step.Drive.FrequencyHz, 6)} Hz, not "
                    + $"{Figures.Round(step.Block.FrequencyHz, 6)} Hz, so that its peaks fall on samples. Its cycles are as planned.";
            }

            if (step.Drive.HasRamps)
            {
                yield return $"block {step.Number} ramps from zero to its mean and back. In each pass, that adds about one cycle "
                    + $"of 0 to {Figures.Round(step.Block.PeakNm)} N·m to the {Figures.Round(step.Block.Periods, 9)} planned.";
            }
        }

        double hours = surface.Test.Repeats * steps.Sum(step => step.Part.Repeats * step.Part.Samples) / rateHz / 3600;
        if (hours > 1.001 * surface.Test.RigHours)
        {
            yield return $"the drive takes {Figures.Round(hours, 5)} h, and the plan {Figures.Round(surface.Test.RigHours, 5)} h.";
        }
    }

    private static OutputTable<Step> Table(List<Step> steps, double rateHz) => new OutputTable<Step>(steps)
        .Text("surface", step => step.Surface.Name)
        .Number("programme_repeats", step => step.Surface.Test.Repeats)
        .Number("block", step => step.Number)
        .Text("file", step => step.File)
        .Number("file_repeats", step => step.Part.Repeats)
        .Number("file_periods", step => step.Part.Periods)
        .Number("file_s", step => step.Part.Samples / rateHz)
        .Number("frequency_hz", step => step.Drive.FrequencyHz)
        .Number("planned_frequency_hz", step => step.Block.FrequencyHz)
        .Number("spring_rate_nm_per_deg", step => step.Block.SpringRateNmPerDeg)
        .Flag("plan_safe", step => step.Surface.Safe);

    private static void Draw(Step step, double rateHz, Stream stream)
    {
        List<(string, string, Func<int, double>)> channels = [("torque", "Nm", SetPoints(step.Block.MeanTorqueNm, step.Block.TorqueNm))];
        if (step.Block.StrokeDeg is { } strokeDeg)
        {
            channels.Add(("angle", "deg", SetPoints(step.Block.MeanAngleDeg, strokeDeg)));
        }

        RpcFile.Write(stream, rateHz, step.Part.Samples, [.. channels]);

        Func<int, double> SetPoints(double mean, double amplitude) => sample =>
        {
            (double Mean, double Amplitude) share = step.Part.At(sample);
            return (share.Mean * mean) + (share.Amplitude * amplitude);
        };
    }

    private sealed record Step(SurfaceResult Surface, int Number, TestBlock Block, DriveBlock Drive, DrivePart Part, string File);
}
