using LoadSpec.Signals;
using LoadSpec.Studies.Settings;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Sets each surface's torque model to work on the channels of one log.</summary>
internal sealed class SurfaceTorque(LoadedLog log, ChannelSettings shared)
{
    private Series? _fromAirspeedPa;

    /// <param name="surface">The model.</param>
    /// <param name="driver">The samples of its <see cref="SurfaceSettings.Driver"/>, or some of them.</param>
    /// <param name="maxDeflectionDeg">δ_max, stated or observed, for the proportional model.</param>
    public TorqueHistory History(SurfaceSettings surface, Series driver, double? maxDeflectionDeg) => surface.Model switch
    {
        TorqueModel.Proportional => new ProportionalTorque(driver, surface.NeutralDeg, surface.MaxTorqueNm, maxDeflectionDeg!.Value, surface.LinkageRatio),
        TorqueModel.Measured => new MeasuredTorque(driver, log.Samples(surface.Deflection), surface.NeutralDeg, surface.LinkageRatio),
        _ => new AerodynamicTorque(
            driver, surface.NeutralDeg, surface.Hinge!, DynamicPressure(surface, driver.Store), log.Samples(shared.AngleOfAttack), surface.LinkageRatio),
    };

    private Series DynamicPressure(SurfaceSettings surface, SeriesStore store)
    {
        if (surface.DynamicPressurePa is { } constantPa)
        {
            var constant = new Series(store);
            constant.Append([0], [constantPa]);
            return constant;
        }

        return log.Samples(shared.DynamicPressure)
            ?? (_fromAirspeedPa ??= AerodynamicTorque.DynamicPressure(log[shared.Airspeed!].Series, shared.AirspeedKind, log.Samples(shared.Altitude)));
    }
}
