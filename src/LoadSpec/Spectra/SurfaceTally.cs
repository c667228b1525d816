using LoadSpec.Damage;

namespace LoadSpec.Spectra;

/// <summary>All that was counted for one surface, in one log or in many. In every array of bins, bin k is at k − 1.</summary>
internal sealed record SurfaceTally
{
    /// <summary>The time in service during which this surface was recorded.</summary>
    public double Hours { get; init; }

    /// <summary>Cycles by <see cref="Phases.Phase"/>, then bin.</summary>
    public required double[][] PhaseCycles { get; init; }

    /// <summary>Cycles by bin, for each way of counting that differs from the study's.</summary>
    public required SortedDictionary<Variant, double[]> Variants { get; init; }

    /// <summary>The cells of the range-mean matrix that hold cycles, as runs of three: amplitude bin, signed mean bin, cycles.</summary>
    public required double[] Matrix { get; init; }

    /// <summary>(Σ n·T^p)^(1/p) over the unbinned cycles, for each exponent that the counter was given.</summary>
    public required double[] NormsNm { get; init; }

    /// <summary>Degrees that the shaft moved under positive torque, by bin; null where the angle was not logged.</summary>
    public double[]? PositiveTravelDeg { get; init; }

    public double[]? NegativeTravelDeg { get; init; }

    public required double[] SecondsAtLevel { get; init; }

    /// <summary>The largest torque of any counted sample, whatever its sign.</summary>
    public double PeakTorqueNm { get; init; }

    /// <summary>The largest shaft angle from neutral, likewise; 0 where it was not logged.</summary>
    public double PeakAngleDeg { get; init; }

    public required LargeCycle[] LargestCycles { get; init; }

    /// <summary>Cycles by bin, over all phases.</summary>
    public double[] Cycles() => Histogram.Sum(PhaseCycles);

    /// <summary>Each bin stands for its upper edge (ISO 6336-6).</summary>
    public static LoadSpectrum Spectrum(TorqueBins bins, ReadOnlySpan<double> cycles)
    {
        Span<double> edgesNm = cycles.Length <= 256 ? stackalloc double[cycles.Length] : new double[cycles.Length];
        for (int i = 0; i < edgesNm.Length; i++)
        {
            edgesNm[i] = bins.UpperEdgeNm(i + 1);
        }

        return new LoadSpectrum(edgesNm, cycles);
    }
}
