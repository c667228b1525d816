using LoadSpec.Logs;
using LoadSpec.Studies.Toml;
using LoadSpec.Torque;

namespace LoadSpec.Studies.Settings;

/// <summary>The part of a <c>[[surface]]</c> that turns its channels into torque.</summary>
internal sealed record SurfaceSettings(string Name, TorqueModel Model, double MaxTorqueNm)
{
    private static readonly string[] AerodynamicKeys =
        ["area_m2", "chord_m", "ch0", "ch_alpha", "ch_delta", "coefficients_per", "dynamic_pressure_pa"];

    public static readonly string[] Keys =
        ["model", "deflection", "torque", "max_torque_nm", "max_deflection_deg", "neutral_deg", "linkage_ratio", .. AerodynamicKeys];

    /// <summary>Null only in the measured model.</summary>
    public ChannelSpec? Deflection { get; init; }

    public ChannelSpec? Torque { get; init; }

    /// <summary>Null where it is observed, or where the model has no use for it and the study gives none.</summary>
    public double? MaxDeflectionDeg { get; init; }

    public double NeutralDeg { get; init; }

    public double LinkageRatio { get; init; } = 1;

    public HingeMoment? Hinge { get; init; }

    public double? DynamicPressurePa { get; init; }

    public bool ObservesMaxDeflection => Model == TorqueModel.Proportional && MaxDeflectionDeg is null;

    /// <summary>The channel on whose clock the surface is counted.</summary>
    public ChannelSpec Driver => Torque ?? Deflection!;

    public static SurfaceSettings Read(TomlSection section, string name, ChannelSettings channels)
    {
        TorqueModel model = section.Choice<TorqueModel>("model")
            ?? throw section.Missing("model", "\"proportional\", \"aerodynamic\" or \"measured\"");
        string[] foreign =
        [
            .. model == TorqueModel.Aerodynamic ? [] : AerodynamicKeys,
            .. model == TorqueModel.Measured ? [] : (string[])["torque"]
        ];
        if (foreign.FirstOrDefault(section.Has) is { } unused)
        {
            throw section.Error(unused, $"the {Spelling.Word(model)} model has no use for this key. Remove it, or change the model.");
        }

        double maxTorqueNm = section.Positive("max_torque_nm")
            ?? throw section.Missing("max_torque_nm", "the actuator's largest torque, which is the top of the bins");
        var surface = new SurfaceSettings(name, model, maxTorqueNm)
        {
            Deflection = ChannelSpec.Read(section, "deflection", $"surface.{name}", Quantity.Angle)
                ?? (model == TorqueModel.Measured ? null : throw section.Missing("deflection", "the channel of the surface's angle")),
            Torque = ChannelSpec.Read(section, "torque", $"surface.{name}", Quantity.Torque)
                ?? (model == TorqueModel.Measured ? throw section.Missing("torque", "the channel of the measured torque") : null),
            MaxDeflectionDeg = ReadMaxDeflection(section, model),
            NeutralDeg = section.Number("neutral_deg") ?? 0,
            LinkageRatio = section.Positive("linkage_ratio") ?? 1,
            Hinge = model == TorqueModel.Aerodynamic ? ReadHinge(section) : null,
            DynamicPressurePa = section.Positive("dynamic_pressure_pa"),
        };
        surface.CheckAirData(section, channels);
        return surface;
    }

    /// <summary>Every channel that the torque needs.</summary>
    public IEnumerable<ChannelSpec> Channels(ChannelSettings shared) => new[]
    {
        Deflection,
        Torque,
        Hinge is { ChAlphaPerDeg: not 0 } ? shared.AngleOfAttack : null,
        Hinge is not null && DynamicPressurePa is null ? shared.DynamicPressure ?? shared.Airspeed : null,
    }.OfType<ChannelSpec>();

    public void Describe(Fingerprint settings)
    {
        string key = $"surface.{Name}";
        settings.Add($"{key}.model", Model);
        settings.Add($"{key}.max_torque_nm", MaxTorqueNm);
        settings.Add($"{key}.max_deflection_deg", ObservesMaxDeflection ? "observed" : MaxDeflectionDeg);
        settings.Add($"{key}.neutral_deg", NeutralDeg);
        settings.Add($"{key}.linkage_ratio", LinkageRatio);
        settings.Add($"{key}.area_m2", Hinge?.AreaM2);
        settings.Add($"{key}.chord_m", Hinge?.ChordM);
        settings.Add($"{key}.ch0", Hinge?.Ch0);
        settings.Add($"{key}.ch_alpha", Hinge?.ChAlphaPerDeg);
        settings.Add($"{key}.ch_delta", Hinge?.ChDeltaPerDeg);
        settings.Add($"{key}.dynamic_pressure_pa", DynamicPressurePa);
        Deflection?.Describe(settings);
        Torque?.Describe(settings);
    }

    private static double? ReadMaxDeflection(TomlSection section, TorqueModel model)
    {
        const string Key = "max_deflection_deg", Expected = "an angle above 0, or \"observed\"";
        if (section.IsText(Key))
        {
            return section.Text(Key)!.Equals("observed", StringComparison.OrdinalIgnoreCase)
                ? null
                : throw section.Error(Key, $"\"{section.Text(Key)}\" does not fit here. Give {Expected}.");
        }

        return section.Positive(Key) ?? (model == TorqueModel.Proportional ? throw section.Missing(Key, Expected) : null);
    }

    private static HingeMoment ReadHinge(TomlSection section)
    {
        const string Per = "coefficients_per";
        string unit = section.Text(Per) ?? throw section.Missing(Per, "\"deg\" or \"rad\": the angle that ch_alpha and ch_delta are per");
        if (!Units.TryFactor(unit, Quantity.Angle, out double degrees))
        {
            throw section.Error(Per, $"\"{unit}\" is not a unit of angle. Use \"deg\" or \"rad\".");
        }

        return new HingeMoment(
            section.Positive("area_m2") ?? throw section.Missing("area_m2", "the surface's area"),
            section.Positive("chord_m") ?? throw section.Missing("chord_m", "the surface's mean chord"),
            section.Number("ch0") ?? 0,
            (section.Number("ch_alpha") ?? 0) / degrees,
            (section.Number("ch_delta") ?? throw section.Missing("ch_delta", "the hinge-moment coefficient of the deflection")) / degrees);
    }

    private void CheckAirData(TomlSection section, ChannelSettings channels)
    {
        if (Hinge is { ChAlphaPerDeg: not 0 } && channels.AngleOfAttack is null)
        {
            throw section.Error("ch_alpha", "this needs the angle of attack. Name its channel as angle_of_attack under [channels].");
        }

        if (Hinge is null || DynamicPressurePa is not null || channels.DynamicPressure is not null)
        {
            return;
        }

        if (channels.Airspeed is null || (channels.AirspeedKind != AirspeedKind.Equivalent && channels.Altitude is null))
        {
            throw section.Error(
                "model",
                "the aerodynamic model needs the dynamic pressure. Give dynamic_pressure_pa here, or under [channels] "
                + "either dynamic_pressure, or airspeed and altitude.");
        }
    }
}
