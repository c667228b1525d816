using LoadSpec.Signals;
using LoadSpec.Studies.Settings;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Summaries;

/// <summary>Works out the torque and the shaft's angle for the next block of a surface's <see cref="SurfaceSettings.Driver"/>.</summary>
internal delegate void TorqueFill(SampleBlock driver, Span<double> torquesNm, Span<double> anglesDeg);

/// <summary>Sets each surface's torque model to work on the channels of one log. Others are interpolated to its driver's times.</summary>
/// <param name="samples">The samples of each channel that was read.</param>
/// <param name="shared">The air data.</param>
internal sealed class SurfaceTorque(Func<ChannelSpec?, Series?> samples, ChannelSettings shared)
{
    private Series? _fromAirspeedPa;
    private object? _converting;

    /// <summary>On other samples of the surfaces, and the same air data.</summary>
    public SurfaceTorque With(Func<ChannelSpec?, Series?> others) => new(others, shared) { _fromAirspeedPa = _fromAirspeedPa };

    public Series DriverOf(SurfaceSettings surface) => samples(surface.Driver)!;

    /// <param name="surface">The model.</param>
    /// <param name="maxDeflectionDeg">δ_max, stated or observed, for the proportional model.</param>
    public TorqueFill Of(SurfaceSettings surface, double? maxDeflectionDeg)
    {
        var linkage = new Linkage(surface.LinkageRatio, surface.NeutralDeg);
        return surface.Model switch
        {
            TorqueModel.Proportional => Proportional(new ProportionalTorque(surface.MaxTorqueNm, maxDeflectionDeg!.Value, linkage)),
            TorqueModel.Measured => Measured(linkage, Cursor(samples(surface.Deflection))),
            _ => Aerodynamic(new AerodynamicTorque(surface.Hinge!, linkage), surface.DynamicPressurePa),
        };
    }

    private static SeriesCursor? Cursor(Series? series) => series is null ? null : new SeriesCursor(series);

    private static TorqueFill Proportional(ProportionalTorque model) =>
        (driver, torquesNm, anglesDeg) => model.Apply(driver.Values, torquesNm, anglesDeg);

    private static TorqueFill Measured(Linkage linkage, SeriesCursor? deflection) => (driver, torquesNm, anglesDeg) =>
    {
        linkage.Torques(driver.Values, torquesNm);
        deflection?.Interpolate(driver.TimesS, anglesDeg);
        linkage.ShaftAngles(anglesDeg, anglesDeg);
    };

    private TorqueFill Aerodynamic(AerodynamicTorque model, double? constantPa)
    {
        SeriesCursor? pressure = constantPa is null ? Cursor(DynamicPressure()) : null, alpha = Cursor(samples(shared.AngleOfAttack));
        return (driver, torquesNm, anglesDeg) =>
        {
            // Until each sample is worked out, its torque holds q and its angle holds α.
            torquesNm.Fill(constantPa ?? 0);
            anglesDeg.Clear();
            pressure?.Interpolate(driver.TimesS, torquesNm);
            alpha?.Interpolate(driver.TimesS, anglesDeg);
            model.Apply(driver.Values, torquesNm, anglesDeg, torquesNm, anglesDeg);
        };
    }

    /// <summary>The surfaces of a log may ask for it side by side.</summary>
    private Series DynamicPressure() => samples(shared.DynamicPressure) ?? LazyInitializer.EnsureInitialized(
        ref _fromAirspeedPa,
        ref _converting,
        () => AirData.DynamicPressurePa(shared.AirspeedKind, samples(shared.Airspeed)!, samples(shared.Altitude)));
}
