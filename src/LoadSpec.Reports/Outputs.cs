using LoadSpec.Reports.Report;
using LoadSpec.Reports.Rig;
using LoadSpec.Reports.Tables;
using LoadSpec.Reports.Workbook;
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
            ("report.html", TestReport.Write),
            ("test-spec.xlsx", TestSpec.Write),
            ("rig-profile.csv", RigProfile.Write),
            ("spectrum.csv", (run, stream) => SpectrumTable.Of(run).WriteCsv(stream)),
            ("spectrum.parquet", (run, stream) => SpectrumTable.Of(run).WriteParquet(stream)),
            ("af-table.csv", (run, stream) => AfTableFile.Of(run).WriteCsv(stream)),
            ("flights.csv", (run, stream) => FlightsTable.Of(run).WriteCsv(stream)),
            (ResultFile.Name, ResultFile.Write),
        ];

        // Most of a file's time goes into loading and compiling its code, which threads can do side by side. A batch is for one thread.
        Task<MemoryStream>[] rendered = [.. files.Select(file => Task.Run(() =>
        {
            var memory = new MemoryStream();
            file.Write(result, memory);
            return memory;
        }))];
        using var batch = new OutputBatch();
        foreach (((string name, _), Task<MemoryStream> content) in files.Zip(rendered))
        {
            batch.Write(Path.Combine(folder, name), content.GetAwaiter().GetResult().WriteTo);
        }

        batch.Commit();
        return [.. files.Select(file => file.Name)];
    }
}
