using LoadSpec.Signals;

namespace LoadSpec.Torque;

/// <summary>The surface's area and mean chord, and its hinge-moment coefficients.</summary>
internal sealed record HingeMoment(double AreaM2, double ChordM, double Ch0, double ChAlphaPerDeg, double ChDeltaPerDeg);

/// <summary>M = q·S·c·(Ch0 + Chα·α + Chδ·δ), times the linkage ratio. q and α are interpolated to the deflection's times.</summary>
internal sealed class AerodynamicTorque(
    Series deflectionDeg, double neutralDeg, HingeMoment hinge, Series dynamicPressurePa, Series? angleOfAttackDeg, double linkageRatio)
    : TorqueHistory(deflectionDeg, linkageRatio)
{
    private readonly SeriesCursor _pressure = new(dynamicPressurePa);
    private readonly SeriesCursor? _alpha = angleOfAttackDeg is null ? null : new SeriesCursor(angleOfAttackDeg);

    /// <summary>q on the airspeed's own clock. An equivalent airspeed needs no altitude.</summary>
    public static Series DynamicPressure(Series airspeedMps, AirspeedKind kind, Series? altitudeM)
    {
        var pressurePa = new Series(airspeedMps.Store);
        SeriesCursor? altitude = altitudeM is null ? null : new SeriesCursor(altitudeM);
        double[] values = new double[Series.BlockLength];
        foreach (SampleBlock block in airspeedMps)
        {
            altitude?.Interpolate(block.TimesS, values);
            for (int i = 0; i < block.Length; i++)
            {
                values[i] = AirData.DynamicPressurePa(kind, block.Values[i], values[i]);
            }

            pressurePa.Append(block.TimesS, values.AsSpan(0, block.Length));
        }

        return pressurePa;
    }

    public override void Fill(SampleBlock block, Span<double> torquesNm, Span<double> anglesDeg)
    {
        // Until each sample is worked out, its torque holds q and its angle holds α.
        _pressure.Interpolate(block.TimesS, torquesNm);
        anglesDeg.Clear();
        _alpha?.Interpolate(block.TimesS, anglesDeg);
        double volumeM3 = hinge.AreaM2 * hinge.ChordM * LinkageRatio;
        for (int i = 0; i < block.Length; i++)
        {
            double deltaDeg = block.Values[i] - neutralDeg;
            torquesNm[i] *= volumeM3 * (hinge.Ch0 + (hinge.ChAlphaPerDeg * anglesDeg[i]) + (hinge.ChDeltaPerDeg * deltaDeg));
            anglesDeg[i] = deltaDeg / LinkageRatio;
        }
    }
}
