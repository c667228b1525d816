namespace LoadSpec.Torque;

/// <summary>The surface's area and mean chord, and its hinge-moment coefficients.</summary>
public sealed record HingeMoment(double AreaM2, double ChordM, double Ch0, double ChAlphaPerDeg, double ChDeltaPerDeg);

/// <summary>T = q·S·c·(Ch0 + Chα·α + Chδ·δ), times the linkage ratio.</summary>
public sealed class AerodynamicTorque(HingeMoment hinge, Linkage? linkage = null)
{
    private readonly Linkage _linkage = linkage ?? new Linkage();

    /// <summary>Fills in the torque and the shaft's angle for each sample. All the spans have one length.</summary>
    /// <param name="deflectionsDeg">δ.</param>
    /// <param name="dynamicPressuresPa">q, at the deflection's times: see <see cref="AirData"/>.</param>
    /// <param name="anglesOfAttackDeg">α, likewise.</param>
    /// <param name="torquesNm">It may be the span that holds q.</param>
    /// <param name="anglesDeg">It may be the span that holds α.</param>
    public void Apply(
        ReadOnlySpan<double> deflectionsDeg,
        ReadOnlySpan<double> dynamicPressuresPa,
        ReadOnlySpan<double> anglesOfAttackDeg,
        Span<double> torquesNm,
        Span<double> anglesDeg)
    {
        int length = deflectionsDeg.Length;
        ArgumentOutOfRangeException.ThrowIfNotEqual(dynamicPressuresPa.Length, length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(anglesOfAttackDeg.Length, length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(torquesNm.Length, length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(anglesDeg.Length, length);
        (double ratio, double neutralDeg) = _linkage;
        double volumeM3 = hinge.AreaM2 * hinge.ChordM * ratio;
        for (int i = 0; i < length; i++)
        {
            double deltaDeg = deflectionsDeg[i] - neutralDeg;
            double coefficient = hinge.Ch0 + (hinge.ChAlphaPerDeg * anglesOfAttackDeg[i]) + (hinge.ChDeltaPerDeg * deltaDeg);
            torquesNm[i] = dynamicPressuresPa[i] * (volumeM3 * coefficient);
            anglesDeg[i] = deltaDeg / ratio;
        }
    }
}
