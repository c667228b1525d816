namespace LoadSpec.Reliability.Prediction;

/// <summary>Like parts, with the failure rate of each one.</summary>
public sealed record Part(string Name, double Quantity, double EachPerMillionH);

/// <summary>A parts count: constant failure rates in series, so that λ = Σ λᵢ and MTBF = 1/λ.</summary>
public sealed class PartsPrediction
{
    /// <summary>Of all the parts, before the safety factor.</summary>
    public required double FailuresPerMillionH { get; init; }

    public required double? MtbfH { get; init; }

    /// <summary>Multiplies every part's rate where it enters the fault tree or the series.</summary>
    public required double SafetyFactor { get; init; }

    /// <summary><see cref="MtbfH"/> divided by the safety factor.</summary>
    public required double? DesignMtbfH { get; init; }

    /// <summary>The highest rate first.</summary>
    public required IReadOnlyList<PartRate> Items { get; init; }

    internal static PartsPrediction Of(IReadOnlyList<Part> parts, double safetyFactor)
    {
        double total = parts.Sum(part => part.Quantity * part.EachPerMillionH);
        return new PartsPrediction
        {
            FailuresPerMillionH = total,
            MtbfH = Finite.OrNull(1e6 / total),
            SafetyFactor = safetyFactor,
            DesignMtbfH = Finite.OrNull(1e6 / (safetyFactor * total)),
            Items =
            [
                .. from part in parts
                   let rate = part.Quantity * part.EachPerMillionH
                   orderby rate descending
                   select new PartRate
                   {
                       Part = part.Name,
                       Quantity = part.Quantity,
                       FailuresPerMillionH = rate,
                       MtbfH = Finite.OrNull(1e6 / rate),
                       Share = total > 0 ? rate / total : 0,
                   },
            ],
        };
    }
}

/// <summary>One row of a parts count. The rate and MTBF are those of the whole quantity, before the safety factor.</summary>
public sealed class PartRate
{
    public required string Part { get; init; }

    public required double Quantity { get; init; }

    public required double FailuresPerMillionH { get; init; }

    public required double? MtbfH { get; init; }

    public required double Share { get; init; }
}
