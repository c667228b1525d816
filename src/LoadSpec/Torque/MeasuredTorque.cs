using LoadSpec.Signals;

namespace LoadSpec.Torque;

/// <summary>A logged torque, times the linkage ratio. A deflection, where there is one, gives only the travel.</summary>
internal sealed class MeasuredTorque(Series torqueNm, Series? deflectionDeg, double neutralDeg, double linkageRatio)
    : TorqueHistory(torqueNm, linkageRatio)
{
    private readonly SeriesCursor? _deflection = deflectionDeg is null ? null : new SeriesCursor(deflectionDeg);

    public override bool HasAngle => _deflection is not null;

    public override void Fill(SampleBlock block, Span<double> torquesNm, Span<double> anglesDeg)
    {
        Scale(block.Values, 0, LinkageRatio, torquesNm);
        if (_deflection is null)
        {
            anglesDeg.Clear();
            return;
        }

        _deflection.Interpolate(block.TimesS, anglesDeg);
        Scale(anglesDeg, neutralDeg, 1 / LinkageRatio, anglesDeg);
    }
}
