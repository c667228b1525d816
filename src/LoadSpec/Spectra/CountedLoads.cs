using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Signals;

namespace LoadSpec.Spectra;

/// <summary>All that was counted for one actuator, in one log or in many. In every list by bin, bin k is at k − 1.</summary>
public sealed record CountedLoads
{
    public required CountingOptions Counting { get; init; }

    /// <summary>The top of the last regular bin.</summary>
    public required double MaxTorqueNm { get; init; }

    public TorqueBins Bins => new(MaxTorqueNm, Counting.Bins);

    /// <summary>The time in service during which the actuator was recorded.</summary>
    public double Hours { get; init; }

    /// <summary>Cycles by <see cref="Phase"/>, then bin.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> PhaseCycles { get; init; }

    /// <summary>Cycles by bin, for each way of counting that differs from <see cref="Counting"/> in one choice.</summary>
    public required IReadOnlyDictionary<CountingVariant, IReadOnlyList<double>> Variants { get; init; }

    /// <summary>The cells of the range-mean matrix that hold cycles.</summary>
    public required IReadOnlyList<MatrixCell> Matrix { get; init; }

    /// <summary>Those of <see cref="NormsNm"/>.</summary>
    public required IReadOnlyList<double> Exponents { get; init; }

    /// <summary>(Σ n·T^p)^(1/p) over the unbinned cycles, for each exponent.</summary>
    public required IReadOnlyList<double> NormsNm { get; init; }

    /// <summary>Degrees that the shaft moved under positive torque, by bin; null where the angle was not logged.</summary>
    public IReadOnlyList<double>? PositiveTravelDeg { get; init; }

    public IReadOnlyList<double>? NegativeTravelDeg { get; init; }

    /// <summary>How long the torque, of either sign, lay in each bin.</summary>
    public required IReadOnlyList<double> SecondsAtLevel { get; init; }

    /// <summary>The largest torque of any counted sample, whatever its sign.</summary>
    public double PeakTorqueNm { get; init; }

    /// <summary>The least and the greatest torque; null where that is not known.</summary>
    public Extremes? TorqueRangeNm { get; init; }

    /// <summary>The largest shaft angle from neutral, likewise; 0 where it was not logged.</summary>
    public double PeakAngleDeg { get; init; }

    /// <summary>The ten of the highest level, the highest first.</summary>
    public required IReadOnlyList<LargeCycle> LargestCycles { get; init; }

    /// <summary>For the modes that the counter was given.</summary>
    public DamageSums Damage { get; init; } = DamageSums.None;

    /// <summary>Null where they are not known.</summary>
    public Crossings? Crossings { get; init; }

    /// <summary>One for each flight, and one for each log without any.</summary>
    public IReadOnlyList<FlightLoads> Flights { get; init; } = [];

    /// <summary>The sum of one or more. The same order gives the same bits.</summary>
    /// <exception cref="ArgumentException">They were not counted alike.</exception>
    public static CountedLoads Merge(params IEnumerable<CountedLoads> parts)
    {
        var sum = new LoadSum();
        foreach (CountedLoads part in parts)
        {
            sum.Add(part);
        }

        return sum.ToLoads();
    }

    /// <summary>Cycles by bin, over all phases.</summary>
    public IReadOnlyList<double> Cycles() => Histogram.Sum(PhaseCycles);

    /// <summary>Of one phase, or else of all. Each bin stands for its upper edge (ISO 6336-6).</summary>
    public LoadSpectrum Spectrum(Phase? phase = null) => Bins.Spectrum(phase is { } one ? PhaseCycles[(int)one] : Cycles());

    /// <summary>(Σ n·T^p)^(1/p) over the unbinned cycles; null for an exponent that the counter was not given.</summary>
    public double? NormNm(double exponent) => Exponents.ToList().IndexOf(exponent) is >= 0 and int i ? NormsNm[i] : null;
}

/// <summary>Cycles by the bin of their amplitude, from 1, and the signed bin of their mean.</summary>
public readonly record struct MatrixCell(int AmplitudeBin, int MeanBin, double Cycles);
