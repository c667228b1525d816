using LoadSpec.Reliability.Prediction;
using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Reliability.Prediction.Trees;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>A TOML file that describes a system's parts and ways of failing, and names the tables that go with it.</summary>
public static class SystemFile
{
    private const int MostTimes = 1000;

    /// <summary>Runs every analysis that the file describes, and puts their results in series.</summary>
    /// <exception cref="StudyException">The file is wrong, or passes a limit.</exception>
    /// <exception cref="Logs.LogException">A table is.</exception>
    public static SystemPrediction Predict(string path)
    {
        TomlSection root = TomlFile.Load(path).Allow(
            "name", "mission_h", "times_h", "format", "parts", "fmea", "qfd", "fault_tree", "rotor", "bearing", "interference", "weibull",
            "one_shot");
        double? missionH = root.Within("mission_h", 1e-9, 1e12);
        double[]? timesH = Times(root);
        List<string> warnings = [];
        var tables = new SystemTables(root, warnings);
        var items = new ItemLedger(warnings);

        PartsPrediction? parts = root.Section("parts") is { } section ? PartsReader.Read(section, tables, items, warnings) : null;
        (RankedMode[] fmea, QfdRanking? qfd) = FmeaReader.Read(root, tables, warnings);
        ItemReader.ReadLives(root, items);
        Interference[] interference = ItemReader.ReadInterference(root, items);
        RotorResponse[] rotors =
            [.. root.AtMost(RotorReader.MostRotors, "rotor").Select(rotor => RotorReader.Read(rotor, items, warnings))];
        BearingLife[] bearings = [.. rotors.SelectMany(rotor => rotor.Bearings), .. BearingReader.ReadLoaded(root, items)];
        FaultTree? tree = root.Section("fault_tree") is { } gates ? FaultTreeReader.Read(gates, tables, items, warnings) : null;

        SeriesModel series = items.Remaining();
        if (series.IsEmpty && tree is null && fmea.Length + bearings.Length == 0)
        {
            throw root.Error("there is nothing to predict. Add [parts], [fmea], [fault_tree], [[rotor]], [[bearing]], [[interference]], "
                + "[[weibull]] or [[one_shot]].");
        }

        if (missionH is null && items.AnyAges)
        {
            throw root.Missing("mission_h", "the running time in hours at which the reliability is wanted");
        }

        FaultTreeAnalysis? analysis = tree?.At(missionH ?? 0, items.Taken);
        if (tree is not null)
        {
            series.Add(analysis!.Top, "fault_tree", tree);
        }

        timesH ??= items.AnyAges ? [.. ((double[])[0.1, 0.2, 0.5, 1, 2, 5, 10]).Select(share => share * missionH!.Value)] : [];
        return new SystemPrediction
        {
            Name = root.Text("name") ?? Path.GetFileNameWithoutExtension(path),
            MissionH = missionH,
            Series = series.IsEmpty ? null : series.At(missionH ?? 0, timesH),
            Parts = parts,
            Fmea = fmea,
            Qfd = qfd,
            FaultTree = analysis,
            Rotors = rotors,
            Bearings = bearings,
            Interference = interference,
            Skipped = tables.Skipped,
            Warnings = warnings,
        };
    }

    private static double[]? Times(TomlSection root) => root.Numbers("times_h") switch
    {
        { Length: > MostTimes } => throw root.Error("times_h", $"give {Figures.Count(MostTimes, "time")} at most."),
        { } times when times.Any(time => time < 0) => throw root.Error("times_h", "a time cannot be below 0."),
        var times => times,
    };
}
