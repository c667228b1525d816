namespace LoadSpec.Reliability.Prediction;

/// <summary>The weights of one mode of the FMEA against each stress and each test, from 0 to 10.</summary>
public sealed record QfdWeights(string Part, string Mode, IReadOnlyList<double> Stresses, IReadOnlyList<double> Tests);

/// <summary>Two-stage quality function deployment (Kim and Hur, 2018): stresses weigh the failure modes, and these the tests.</summary>
public sealed class QfdRanking
{
    /// <summary>Stage 1, the highest RPN score first.</summary>
    public required IReadOnlyList<QfdMode> Modes { get; init; }

    /// <summary>Stage 2, the highest score first.</summary>
    public required IReadOnlyList<QfdTest> Tests { get; init; }

    internal static QfdRanking Of(
        RankedMode[] fmea, IReadOnlyList<string> tests, IReadOnlyList<QfdWeights> weights, ICollection<string> warnings)
    {
        Dictionary<RankedMode, QfdWeights> weighed = Matched(fmea, tests.Count, weights);
        if (fmea.FirstOrDefault(mode => !weighed.ContainsKey(mode)) is { } left)
        {
            warnings.Add($"The QFD leaves out {Figures.Count(fmea.Length - weighed.Count, "mode")} of the FMEA. "
                + $"The highest is \"{left.Part}\", \"{left.Mode}\", with an RPN of {Figures.Round(left.Rpn)}.");
        }

        (RankedMode Mode, QfdWeights Weights)[] rows = [.. fmea.Where(weighed.ContainsKey).Select(mode => (mode, weighed[mode]))];
        int highestRpn = fmea[0].Rpn;
        QfdMode[] modes =
        [
            .. from row in rows
               let scale = (double)row.Mode.Rpn / highestRpn
               let score = row.Weights.Stresses.Sum()
               select new QfdMode { Part = row.Mode.Part, Mode = row.Mode.Mode, Scale = scale, Score = score, RpnScore = scale * score },
        ];

        // Divided last, so that tests whose whole-number weights tie do so exactly.
        IEnumerable<(string Name, double Score)> scores = tests.Select((name, test) =>
            (name, rows.Select((row, i) => row.Mode.Rpn * modes[i].Score * row.Weights.Tests[test]).Sum() / highestRpn));
        return new QfdRanking
        {
            Modes = [.. modes.OrderByDescending(mode => mode.RpnScore)],
            Tests =
                [.. scores.OrderByDescending(t => t.Score).Select((t, i) => new QfdTest { Rank = i + 1, Test = t.Name, Score = t.Score })],
        };
    }

    private static Dictionary<RankedMode, QfdWeights> Matched(RankedMode[] fmea, int tests, IReadOnlyList<QfdWeights> weights)
    {
        Dictionary<(string, string), RankedMode> known = fmea.ToDictionary(mode => Key(mode.Part, mode.Mode));
        Dictionary<RankedMode, QfdWeights> weighed = [];
        foreach ((int i, QfdWeights row) in weights.Index())
        {
            InputPath at = InputPath.Root.In("qfd", i);
            if (!known.TryGetValue(Key(row.Part, row.Mode), out RankedMode? mode) || !weighed.TryAdd(mode, row))
            {
                throw at.Error($"\"{row.Part}\", \"{row.Mode}\" must be a mode of the FMEA, and be weighed once.");
            }

            if (row.Tests.Count != tests || row.Stresses.Count != weights[0].Stresses.Count)
            {
                throw at.Error("give every mode one weight for each stress, and one for each test.");
            }

            foreach (double weight in row.Stresses.Concat(row.Tests))
            {
                at.Within("weight", weight, 0, 10);
            }
        }

        return weighed;

        static (string, string) Key(string part, string mode) => (BasicEvents.Key(part), BasicEvents.Key(mode));
    }
}

public sealed class QfdMode
{
    public required string Part { get; init; }

    public required string Mode { get; init; }

    /// <summary>Its RPN over the FMEA's highest.</summary>
    public required double Scale { get; init; }

    /// <summary>The sum of its weights against the stresses.</summary>
    public required double Score { get; init; }

    /// <summary>Scale × score.</summary>
    public required double RpnScore { get; init; }
}

public sealed class QfdTest
{
    public required int Rank { get; init; }

    public required string Test { get; init; }

    /// <summary>The sum over the modes of RPN score × weight.</summary>
    public required double Score { get; init; }
}
