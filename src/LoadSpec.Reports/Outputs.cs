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
        Dictionary<OutputFile, Action<RunResult, Stream>> drawings = new()
        {
            [OutputFile.Report] = TestReport.Write,
            [OutputFile.Workbook] = TestSpec.Write,
            [OutputFile.RigProfile] = RigProfile.Write,
            [OutputFile.SpectrumCsv] = (run, stream) => SpectrumTable.Of(run).WriteCsv(stream),
            [OutputFile.SpectrumParquet] = (run, stream) => SpectrumTable.Of(run).WriteParquet(stream),
            [OutputFile.AfTable] = (run, stream) => AfTableFile.Of(run).WriteCsv(stream),
            [OutputFile.Flights] = (run, stream) => FlightsTable.Of(run).WriteCsv(stream),
        };
        return ResultFolder.Write(result, folder, drawings, typeof(Outputs).Module.ModuleVersionId.ToString());
    }
}
