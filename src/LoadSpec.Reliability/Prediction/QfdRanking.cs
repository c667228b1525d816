namespace LoadSpec.Reliability.Prediction;

/// <summary>Two-stage quality function deployment (Kim and Hur, 2018): stresses weigh the failure modes, and these the tests.</summary>
public sealed class QfdRanking
{
    /// <summary>Stage 1, the highest RPN score first.</summary>
    public required IReadOnlyList<QfdMode> Modes { get; init; }

    /// <summary>Stage 2, the highest score first.</summary>
    public required IReadOnlyList<QfdTest> Tests { get; init; }

    internal static QfdRanking Of(
        IReadOnlyList<(RankedMode Mode, double[] StressWeights, double[] TestWeights)> rows, IReadOnlyList<string> tests, int highestRpn)
    {
        QfdMode[] modes =
        [
            .. from row in rows
               let scale = (double)row.Mode.Rpn / highestRpn
               let score = row.StressWeights.Sum()
               select new QfdMode { Part = row.Mode.Part, Mode = row.Mode.Mode, Scale = scale, Score = score, RpnScore = scale * score },
        ];

        // Divided last, so that tests whose whole-number weights tie do so exactly.
        IEnumerable<(string Name, double Score)> scores = tests.Select((name, test) =>
            (name, rows.Select((row, i) => row.Mode.Rpn * modes[i].Score * row.TestWeights[test]).Sum() / highestRpn));
        return new QfdRanking
        {
            Modes = [.. modes.OrderByDescending(mode => mode.RpnScore)],
            Tests =
                [.. scores.OrderByDescending(t => t.Score).Select((t, i) => new QfdTest { Rank = i + 1, Test = t.Name, Score = t.Score })],
        };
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
