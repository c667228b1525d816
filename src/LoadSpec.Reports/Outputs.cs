using LoadSpec.Reports.Tables;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports;

/// <summary>The files of a run or a plan.</summary>
public static class Outputs
{
    /// <summary>Writes them all, and replaces earlier ones only once every new one is whole.</summary>
    /// <returns>Their names.</returns>
    /// <exception cref="LoadSpecException">The folder cannot be written to.</exception>
    public static IReadOnlyList<string> Write(RunResult result, string folder)
    {
        // The result comes last, so a folder that has a new one has all the rest.
        (string Name, Action<RunResult, Stream> Write)[] files =
        [
            ("spectrum.csv", (run, stream) => SpectrumTable.Of(run).WriteCsv(stream)),
            ("spectrum.parquet", (run, stream) => SpectrumTable.Of(run).WriteParquet(stream)),
            ("af-table.csv", (run, stream) => AfTableFile.Of(run).WriteCsv(stream)),
            ("flights.csv", (run, stream) => FlightsTable.Of(run).WriteCsv(stream)),
            (ResultFile.Name, ResultFile.Write),
        ];
        using var batch = new OutputBatch();
        foreach ((string name, Action<RunResult, Stream> write) in files)
        {
            batch.Write(Path.Combine(folder, name), stream => write(result, stream));
        }

        batch.Commit();
        return [.. files.Select(file => file.Name)];
    }
}
