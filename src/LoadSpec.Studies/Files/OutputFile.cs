namespace LoadSpec.Studies.Files;

/// <summary>A file of a run or a plan.</summary>
public sealed class OutputFile
{
    private OutputFile(string name) => Name = name;

    public static OutputFile Report { get; } = new("report.html");

    public static OutputFile Workbook { get; } = new("test-spec.xlsx");

    public static OutputFile RigProfile { get; } = new("rig-profile.csv");

    public static OutputFile SpectrumCsv { get; } = new("spectrum.csv");

    public static OutputFile SpectrumParquet { get; } = new("spectrum.parquet");

    public static OutputFile AfTable { get; } = new("af-table.csv");

    public static OutputFile Flights { get; } = new("flights.csv");

    internal static OutputFile Result { get; } = new("result.json");

    /// <summary>In the order in which they take their places, so a folder with a new result has all the rest.</summary>
    internal static IReadOnlyList<OutputFile> All { get; } =
        [Report, Workbook, RigProfile, SpectrumCsv, SpectrumParquet, AfTable, Flights, Result];

    public string Name { get; }
}
