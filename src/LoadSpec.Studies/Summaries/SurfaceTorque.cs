using LoadSpec.Signals;
using LoadSpec.Studies.Settings;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Sets each surface's torque model to work on the channels of one log.</summary>
/// <param name="samples">The samples of each channel that was read.</param>
/// <param name="shared">The air data.</param>
internal sealed class SurfaceTorque(Func<ChannelSpec?, Series?> samples, ChannelSettings shared)
{
    private Series? _fromAirspeedPa;

    /// <param name="surface">The model.</param>
    /// <param name="driver">The samples of its <see cref="SurfaceSettings.Driver"/>, or some of them.</param>
    /// <param name="maxDeflectionDeg">δ_max, stated or observed, for the proportional model.</param>
    public TorqueHistory History(SurfaceSettings surface, Series driver, double? maxDeflectionDeg) => surface.Model switch
    {
        TorqueModel.Proportional =>
            new ProportionalTorque(driver, surface.NeutralDeg, surface.MaxTorqueNm, maxDeflectionDeg!.Value, surface.LinkageRatio),
        TorqueModel.Measured => new MeasuredTorque(driver, samples(surface.Deflection), surface.NeutralDeg, surface.LinkageRatio),
        _ => new AerodynamicTorque(
            driver, surface.NeutralDeg, surface.Hinge!, DynamicPressure(surface, driver.Store), samples(shared.AngleOfAttack),
            surface.LinkageRatio),
    };

    private Series DynamicPressure(SurfaceSettings surface, SeriesStore store)
    {
        if (surface.DynamicPressurePa is { } constantPa)
        {
            var constant = new Series(store);
            constant.Append([0], [constantPa]);
            return constant;
        }

        return samples(shared.DynamicPressure)
            ?? (_fromAirspeedPa ??= AerodynamicTorque.DynamicPressure(
                samples(shared.Airspeed)!, shared.AirspeedKind, samples(shared.Altitude)));
    }
}
