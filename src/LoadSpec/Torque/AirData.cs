using LoadSpec.Signals;

namespace LoadSpec.Torque;

public enum AirspeedKind
{
    Calibrated,
    Equivalent,
    True,
}

/// <summary>Dynamic pressure in the International Standard Atmosphere (ISO 2533), up to 32 km.</summary>
public static class AirData
{
    private const double SeaLevelPa = 101_325;
    private const double SeaLevelK = 288.15;
    private const double GasConstant = 287.05287;
    private const double GravityOverR = 9.80665 / GasConstant;
    private const double TropopauseK = 216.65;
    private const double SeaLevelDensity = SeaLevelPa / (GasConstant * SeaLevelK);

    private static readonly double SeaLevelSoundMps = Math.Sqrt(1.4 * GasConstant * SeaLevelK);
    private static readonly double At11KmPa = SeaLevelPa * Math.Pow(TropopauseK / SeaLevelK, GravityOverR / 0.0065);
    private static readonly double At20KmPa = At11KmPa * Math.Exp(-GravityOverR * 9000 / TropopauseK);

    /// <summary>q = ½·ρ0·EAS², which is 0.7·p·M². A speed below 0, which a sensor at rest may show, counts as 0.</summary>
    public static double DynamicPressurePa(AirspeedKind kind, double speedMps, double pressureAltitudeM)
    {
        double speed = Math.Max(0, speedMps);
        if (kind == AirspeedKind.Equivalent)
        {
            return 0.5 * SeaLevelDensity * speed * speed;
        }

        (double pressurePa, double temperatureK) = Atmosphere(pressureAltitudeM);
        if (kind == AirspeedKind.True)
        {
            return 0.5 * pressurePa / (GasConstant * temperatureK) * speed * speed;
        }

        double impactPa = SeaLevelPa * (PitotRatio(speed * speed / (SeaLevelSoundMps * SeaLevelSoundMps)) - 1);
        return 0.7 * pressurePa * MachSquared((impactPa / pressurePa) + 1);
    }

    /// <summary>q on the airspeed's own clock, with the altitude interpolated to it. An equivalent airspeed needs no altitude.</summary>
    public static Series DynamicPressurePa(AirspeedKind kind, Series speedMps, Series? pressureAltitudeM)
    {
        if (kind != AirspeedKind.Equivalent)
        {
            ArgumentNullException.ThrowIfNull(pressureAltitudeM);
        }

        var pressurePa = new Series(speedMps.Store);
        SeriesCursor? altitude = pressureAltitudeM is null ? null : new SeriesCursor(pressureAltitudeM);
        double[] values = new double[Series.BlockLength];
        foreach (SampleBlock block in speedMps)
        {
            altitude?.Interpolate(block.TimesS, values);
            for (int i = 0; i < block.Length; i++)
            {
                values[i] = DynamicPressurePa(kind, block.Values[i], values[i]);
            }

            pressurePa.Append(block.TimesS, values.AsSpan(0, block.Length));
        }

        return pressurePa;
    }

    private static (double PressurePa, double TemperatureK) Atmosphere(double altitudeM)
    {
        if (altitudeM <= 11_000)
        {
            double temperatureK = SeaLevelK - (0.0065 * altitudeM);
            return (SeaLevelPa * Math.Pow(temperatureK / SeaLevelK, GravityOverR / 0.0065), temperatureK);
        }

        if (altitudeM <= 20_000)
        {
            return (At11KmPa * Math.Exp(-GravityOverR * (altitudeM - 11_000) / TropopauseK), TropopauseK);
        }

        double warmerK = TropopauseK + (0.001 * (altitudeM - 20_000));
        return (At20KmPa * Math.Pow(warmerK / TropopauseK, -GravityOverR / 0.001), warmerK);
    }

    /// <summary>Pitot over static pressure: isentropic up to Mach 1, and behind a normal shock (Rayleigh) above it.</summary>
    private static double PitotRatio(double machSquared) => machSquared <= 1
        ? Math.Pow(1 + (0.2 * machSquared), 3.5)
        : Math.Pow(1.2 * machSquared, 3.5) * Math.Pow(6 / ((7 * machSquared) - 1), 2.5);

    private static double MachSquared(double pitotRatio)
    {
        double machSquared = 5 * (Math.Pow(pitotRatio, 1 / 3.5) - 1);

        // Rayleigh's formula has no closed inverse. Each step cuts the error to 5/12 or less.
        for (int step = 0; step < 40 && machSquared > 1; step++)
        {
            machSquared *= pitotRatio / PitotRatio(machSquared);
        }

        return machSquared;
    }
}
