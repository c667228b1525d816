using LoadSpec.Reports.Report;
using LoadSpec.Reports.Rig;
using LoadSpec.Reports.Tables;
using LoadSpec.Reports.Workbook;
using LoadSpec.Studies.Files;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Store;

namespace LoadSpec.Reports;

/// <summary>The files of a run or a plan.</summary>
public static class Outputs
{
    /// <summary>Writes them all, and replaces earlier ones only once every new one is whole. Files that are up to date stay.</summary>
    /// <returns>Their names.</returns>
    /// <exception cref="LoadSpecException">The folder cannot be written to.</exception>
    public static IReadOnlyList<string> Write(RunResult result, string folder)
    {
        // They are drafted from the last, and take their places from the first: a folder with a new result has all the rest.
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

        string writer = OutputSeal.BuildOf(typeof(Outputs));
        if (!OutputSeal.Stands(folder, result, writer))
        {
            OutputSeal.Record(folder, result, writer, Replace(result, folder, files));
        }

        return [.. files.Select(file => file.Name)];
    }

    /// <returns>The SHA-256 of each file, by its name.</returns>
    private static Dictionary<string, string> Replace(
        RunResult result, string folder, (string Name, Action<RunResult, Stream> Write)[] files)
    {
        // Most of a file's time goes into loading and compiling its code, which threads can do side by side. A batch is for one thread,
        // which writes the result itself: that of a large fleet would not fit in a buffer.
        Task<MemoryStream>?[] rendered = [.. files.Select(file => file.Name == ResultFile.Name ? null : Task.Run(() =>
        {
            var memory = new MemoryStream();
            file.Write(result, memory);
            return memory;
        }))];
        Dictionary<string, string> hashes = [];
        using var batch = new OutputBatch();
        for (int i = files.Length - 1; i >= 0; i--)
        {
            batch.Write(Path.Combine(folder, files[i].Name), stream =>
            {
                if (rendered[i] is { } content)
                {
                    content.GetAwaiter().GetResult().WriteTo(stream);
                }
                else
                {
                    files[i].Write(result, stream);
                }

                stream.Position = 0;
                hashes[files[i].Name] = FileHash.Sha256(stream, null);
            });
        }

        batch.Commit();
        return hashes;
    }
}
