using LoadSpec.Reliability;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>A TOML file that describes a system's parts and ways of failing, and names the tables that go with it.</summary>
public static class SystemFile
{
    private const int MostOfAKind = 1000, MostRotors = 10;

    /// <summary>Runs every analysis that the file describes, and puts their results in series.</summary>
    /// <exception cref="StudyException">The file is wrong, or passes a limit.</exception>
    /// <exception cref="Logs.LogException">A table is.</exception>
    public static SystemPrediction Predict(string path)
    {
        TomlSection root = TomlFile.Load(path).Allow(
            "name", "mission_h", "times_h", "format", "parts", "fmea", "qfd", "fault_tree", "rotor", "bearing", "interference", "weibull",
            "one_shot");
        var model = new SystemModel(root.Text("name") ?? Path.GetFileNameWithoutExtension(path));
        var tables = new SystemTables(root, model);
        try
        {
            Describe(root, tables, model);
            return model.Predict(root.Number("mission_h"), root.Numbers("times_h"));
        }
        catch (InputException fault)
        {
            throw fault.Path switch
            {
                ["parts", "table", var row, _] => tables.Located("parts", row, fault.Problem),
                ["event", var row, _] => tables.Located("event", row, fault.Problem),
                _ => root.Located([.. fault.Path], fault.Problem),
            };
        }
    }

    private static void Describe(TomlSection root, SystemTables tables, SystemModel model)
    {
        if (root.Section("parts") is { } parts)
        {
            PartsReader.Read(parts, tables, model);
        }

        FmeaReader.Read(root, tables, model);
        ReadEach("weibull", MostOfAKind, ItemReader.ReadWeibull);
        ReadEach("one_shot", MostOfAKind, ItemReader.ReadOneShot);
        ReadEach("interference", MostOfAKind, ItemReader.ReadInterference);
        ReadEach("rotor", MostRotors, RotorReader.Read);
        ReadEach("bearing", MostOfAKind, BearingReader.ReadLoaded);
        if (root.Section("fault_tree") is { } tree)
        {
            FaultTreeReader.Read(tree, tables, model);
        }

        void ReadEach(string key, int most, Action<TomlSection, SystemModel> read)
        {
            foreach (TomlSection item in root.AtMost(most, key))
            {
                read(item, model);
            }
        }
    }
}
