using System.Text.Json.Serialization;
using LoadSpec.Phases;
using LoadSpec.Signals;
using LoadSpec.Spectra;

namespace LoadSpec.Studies.Formats;

/// <summary>A <see cref="CountedLoads"/> as it is stored, without its settings and its flights.</summary>
internal sealed record StoredCounts
{
    [JsonPropertyName("hours")]
    public double Hours { get; init; }

    [JsonPropertyName("phase_cycles")]
    public required double[][] PhaseCycles { get; init; }

    [JsonPropertyName("variants")]
    public required SortedDictionary<CountingVariant, double[]> Variants { get; init; }

    /// <summary>Runs of three: amplitude bin, signed mean bin, cycles.</summary>
    [JsonPropertyName("matrix")]
    public required double[] Matrix { get; init; }

    [JsonPropertyName("norms_nm")]
    public required double[] NormsNm { get; init; }

    [JsonPropertyName("positive_travel_deg")]
    public double[]? PositiveTravelDeg { get; init; }

    [JsonPropertyName("negative_travel_deg")]
    public double[]? NegativeTravelDeg { get; init; }

    [JsonPropertyName("seconds_at_level")]
    public required double[] SecondsAtLevel { get; init; }

    [JsonPropertyName("peak_torque_nm")]
    public double PeakTorqueNm { get; init; }

    [JsonPropertyName("peak_angle_deg")]
    public double PeakAngleDeg { get; init; }

    [JsonPropertyName("largest_cycles")]
    public required StoredCycle[] LargestCycles { get; init; }

    /// <summary>Null in format 1.</summary>
    [JsonPropertyName("sums")]
    public StoredSums? Sums { get; init; }

    public static StoredCounts Of(CountedLoads loads) => new()
    {
        Hours = loads.Hours,
        PhaseCycles = [.. loads.PhaseCycles.Select(cycles => cycles.ToArray())],
        Variants = new(loads.Variants.ToDictionary(variant => variant.Key, variant => variant.Value.ToArray())),
        Matrix = [.. loads.Matrix.SelectMany(cell => (double[])[cell.AmplitudeBin, cell.MeanBin, cell.Cycles])],
        NormsNm = [.. loads.NormsNm],
        PositiveTravelDeg = loads.PositiveTravelDeg?.ToArray(),
        NegativeTravelDeg = loads.NegativeTravelDeg?.ToArray(),
        SecondsAtLevel = [.. loads.SecondsAtLevel],
        PeakTorqueNm = loads.PeakTorqueNm,
        PeakAngleDeg = loads.PeakAngleDeg,
        LargestCycles = [.. loads.LargestCycles.Select(StoredCycle.Of)],
        Sums = StoredSums.Of(loads),
    };

    /// <summary>Cycles that do not yet name their log get <paramref name="log"/>.</summary>
    public CountedLoads ToLoads(CountingOptions counting, double maxTorqueNm, double[] exponents, string log = "") => new()
    {
        Counting = counting,
        MaxTorqueNm = maxTorqueNm,
        Hours = Hours,
        PhaseCycles = PhaseCycles,
        Variants = Variants.ToDictionary(variant => variant.Key, IReadOnlyList<double> (variant) => variant.Value),
        Matrix = Cells(),
        Exponents = exponents,
        NormsNm = NormsNm,
        PositiveTravelDeg = PositiveTravelDeg,
        NegativeTravelDeg = NegativeTravelDeg,
        SecondsAtLevel = SecondsAtLevel,
        PeakTorqueNm = PeakTorqueNm,
        PeakAngleDeg = PeakAngleDeg,
        LargestCycles = [.. LargestCycles.Select(cycle => cycle.ToCycle(log))],
        Damage = Sums?.ToDamage() ?? DamageSums.None,
        TorqueRangeNm = Sums?.TorqueRangeNm is [double least, double greatest] ? new Extremes(least, greatest) : null,
        Crossings = Sums is null ? null : new Crossings(Sums.PositiveCrossings, Sums.NegativeCrossings),
    };

    private MatrixCell[] Cells()
    {
        var cells = new MatrixCell[Matrix.Length / 3];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = new MatrixCell((int)Matrix[3 * i], (int)Matrix[(3 * i) + 1], Matrix[(3 * i) + 2]);
        }

        return cells;
    }
}

/// <summary>A <see cref="LargeCycle"/>. It names its log once it is part of a fleet.</summary>
internal sealed record StoredCycle(
    [property: JsonPropertyName("level_nm")] double LevelNm,
    [property: JsonPropertyName("from_nm")] double FromNm,
    [property: JsonPropertyName("to_nm")] double ToNm,
    [property: JsonPropertyName("count")] double Count,
    [property: JsonPropertyName("start_s")] double StartS,
    [property: JsonPropertyName("end_s")] double EndS,
    [property: JsonPropertyName("phase")] Phase Phase,
    [property: JsonPropertyName("log")] string? Log = null)
{
    public static StoredCycle Of(LargeCycle cycle) => new(
        cycle.LevelNm, cycle.FromNm, cycle.ToNm, cycle.Count, cycle.StartS, cycle.EndS, cycle.Phase, cycle.Log is "" ? null : cycle.Log);

    public LargeCycle ToCycle(string log) => new(LevelNm, FromNm, ToNm, Count, StartS, EndS, Phase, Log ?? log);
}
