using LoadSpec.Logs;
using LoadSpec.Reliability.Prediction;
using LoadSpec.Studies.Tables;
using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Prediction;

/// <summary>The FMEA and the two QFD matrices, whose rows are matched by part and mode.</summary>
internal static class FmeaReader
{
    /// <summary>A spreadsheet's own working, which is not a stress or a test.</summary>
    private static readonly string[] Working =
        ["no", "no.", "id", "effect", "rpn", "scale", "score", "rpn score", "rank", "total", "sum", "note"];

    /// <summary>What may stand in the brackets of a rating: its scale, its letter, or the product that it is.</summary>
    private static readonly string[] RatingNotes =
        ["1-10", "1–10", "1-5", "1–5", "1-1000", "1–1000", "s", "o", "d", "x", "×", "*", "sxoxd", "s×o×d", "s*o*d", "rating"];

    public static void Read(TomlSection root, SystemTables tables, SystemModel model)
    {
        TomlSection? qfd = root.Section("qfd")?.Allow("stresses", "tests");
        if (root.Section("fmea")?.Allow("table") is { } fmea)
        {
            List<RankedMode> modes = tables.Read(fmea, "table", "the file of failure modes", Modes);
            model.AddFmea(modes);
            if (qfd is not null)
            {
                ReadQfd(qfd, modes, tables, model);
            }
        }
        else if (qfd is not null)
        {
            throw root.Missing("fmea", "an [fmea] table, as [qfd] weighs each mode by its RPN");
        }
    }

    private static void ReadQfd(TomlSection qfd, List<RankedMode> modes, SystemTables tables, SystemModel model)
    {
        Dictionary<(string, string), RankedMode> known = modes.ToDictionary(mode => Key(mode.Part, mode.Mode));
        Dictionary<RankedMode, double[]> stresses =
            tables.Read(qfd, "stresses", "the file that weighs each mode against the stresses", columns => Matrix(columns, known)).Weights;
        (string[] names, Dictionary<RankedMode, double[]> tests) =
            tables.Read(qfd, "tests", "the file that weighs each mode against the tests", columns => Matrix(columns, known));
        if (modes.Where(mode => stresses.ContainsKey(mode) != tests.ContainsKey(mode)).MaxBy(mode => mode.Rpn) is { } odd)
        {
            throw qfd.Error(
                tests.ContainsKey(odd) ? "stresses" : "tests",
                $"this table has no row for \"{odd.Part}\", \"{odd.Mode}\", but the other has. Add it.");
        }

        model.AddQfd(names, [.. tests.Keys.Select(mode => new QfdWeights(mode.Part, mode.Mode, stresses[mode], tests[mode]))]);
    }

    private static List<RankedMode> Modes(NamedColumns columns)
    {
        Channel? effect = columns.Optional("effect", "failure effect"), rpn = columns.Optional("rpn");
        Channel?[] ratings = [columns.Optional("severity", "s"), columns.Optional("occurrence", "o"), columns.Optional("detection", "d")];
        foreach (Channel column in ratings.Append(rpn).OfType<Channel>())
        {
            columns.Notes(column).RefuseRest("Give the rating itself, in which more is worse.", RatingNotes);
        }

        List<RankedMode> modes = [];
        foreach ((int row, string part, string mode) in Rows(columns))
        {
            int?[] rating = [.. ratings.Select(column => (int?)columns.Number(row, column, 1, 10, whole: true))];
            int? product = rating[0] * rating[1] * rating[2], typed = (int?)columns.Number(row, rpn, 1, 1000, whole: true);
            if (product is { } computed && typed is { } given && computed != given)
            {
                throw columns.Table.Error(
                    row, rpn,
                    $"severity × occurrence × detection is {Figures.Round(computed)}, not {Figures.Round(given)}. Correct one of them.");
            }

            modes.Add(new RankedMode
            {
                Part = part,
                Mode = mode,
                Effect = columns.Text(row, effect),
                Severity = rating[0],
                Occurrence = rating[1],
                Detection = rating[2],
                Rpn = product ?? typed ?? throw columns.Table.Error(row, null, "give severity, occurrence and detection, or else rpn."),
            });
        }

        return modes;
    }

    private static (string[] Names, Dictionary<RankedMode, double[]> Weights) Matrix(
        NamedColumns columns, Dictionary<(string, string), RankedMode> known)
    {
        List<(int Row, string Part, string Mode)> rows = Rows(columns);

        foreach (string working in Working)
        {
            columns.Optional(working);
        }

        Channel[] weights = [.. columns.Unused.Where(c => !IsUnnamed(c)).ToArray().Select(columns.Use)];
        if (weights.Length == 0)
        {
            throw new LogException(columns.Table.Name, null, "it has no weights. Add a column for each stress or test.");
        }

        return ([.. weights.Select(column => column.Heading ?? column.Name)], rows.ToDictionary(
            row => known.GetValueOrDefault(Key(row.Part, row.Mode))
                ?? throw columns.Table.Error(row.Row, null, $"the FMEA has no \"{row.Part}\", \"{row.Mode}\". Spell both as it does."),
            row => weights.Select(column => Weight(columns, row.Row, column)).ToArray()));

        static bool IsUnnamed(Channel column) => column.Name == FormattableString.Invariant($"column {column.Index + 1}");
    }

    private static double Weight(NamedColumns columns, int row, Channel column) => columns.Text(row, column)?.ToLowerInvariant() switch
    {
        null or "-" or "–" or "none" => 0,
        "weak" or "△" => 1,
        "medium" or "○" => 3,
        "strong" or "◎" => 9,
        _ => columns.Number(row, column, 0, 10)!.Value,
    };

    /// <summary>A part that is typed once, as in merged cells, holds for the rows below it.</summary>
    private static List<(int Row, string Part, string Mode)> Rows(NamedColumns columns)
    {
        Channel parts = columns.Required("part"), modes = columns.Required("mode", "failure mode");
        HashSet<(string, string)> seen = [];
        List<(int, string, string)> rows = [];
        string? part = null;
        foreach (int row in columns.Rows)
        {
            part = columns.Text(row, parts) ?? part ?? throw columns.Empty(row, parts);
            string mode = columns.Text(row, modes) ?? throw columns.Empty(row, modes);
            rows.Add(seen.Add(Key(part, mode))
                ? (row, part, mode)
                : throw columns.Table.Error(
                    row, modes, $"\"{part}\", \"{mode}\" is listed twice. Keep one, or name the cause in each mode."));
        }

        return rows;
    }

    private static (string, string) Key(string part, string mode) => (part.ToUpperInvariant(), mode.ToUpperInvariant());
}
