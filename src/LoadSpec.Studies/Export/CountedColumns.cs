using LoadSpec.Logs;
using LoadSpec.Signals;
using LoadSpec.Studies.Settings;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Export;

/// <summary>A study's channels after clean-up, and the torque and angle that its counters are fed.</summary>
internal static class CountedColumns
{
    public static List<LogColumn> Of(LoadedLog log, CountingSettings settings, List<string> warnings)
    {
        ChannelSettings shared = settings.Channels;
        IEnumerable<ChannelSpec> airData = settings.Surfaces
            .SelectMany(surface => surface.Channels(shared).Where(spec => spec != surface.Deflection && spec != surface.Torque));
        List<LogColumn> columns =
        [
            .. shared.PhaseChannels.Concat(airData).Where(spec => spec != shared.Phase).DistinctBy(spec => spec.Key)
                .Select(spec => new LogColumn(spec.Key.Split('.')[^1], UnitOf(spec.Quantity), log.Samples(spec))),
        ];
        var torque = new SurfaceTorque(log.Samples, shared);
        foreach (SurfaceSettings surface in settings.Surfaces)
        {
            double? maxDeflectionDeg = surface.ObservesMaxDeflection ? Observed(surface, log, warnings) : surface.MaxDeflectionDeg;
            (Series torquesNm, Series anglesDeg) = AtTheShaft(torque.DriverOf(surface), torque.Of(surface, maxDeflectionDeg));
            LogColumn[] own =
            [
                new($"{surface.Name}_deflection", "deg", log.Samples(surface.Deflection)),
                new($"{surface.Name}_measured", "N m", log.Samples(surface.Torque)),
                new($"{surface.Name}_torque", "N m", torquesNm),
                new($"{surface.Name}_shaft_angle", "deg", surface.Deflection is null ? null : anglesDeg),
            ];
            columns.AddRange(own.Where(column => column.Samples is not null));
        }

        return columns;
    }

    private static double Observed(SurfaceSettings surface, LoadedLog log, List<string> warnings)
    {
        double largestDeg = LogSummarizer.LargestFrom(surface.NeutralDeg, log.Samples(surface.Deflection));
        warnings.Add($"surface \"{surface.Name}\": max_deflection_deg is \"observed\", here {Figures.Round(largestDeg)}° in this log "
            + "alone. To match a run over more logs, put the max_deflection_deg of its result.json in the study.");
        return largestDeg > 0 ? largestDeg : 1;
    }

    private static (Series TorquesNm, Series AnglesDeg) AtTheShaft(Series driver, TorqueFill fill)
    {
        Series torques = new(driver.Store), angles = new(driver.Store);
        double[] torquesNm = new double[Series.BlockLength], anglesDeg = new double[Series.BlockLength];
        foreach (SampleBlock block in driver)
        {
            fill(block, torquesNm.AsSpan(0, block.Length), anglesDeg.AsSpan(0, block.Length));
            torques.Append(block.TimesS, torquesNm.AsSpan(0, block.Length));
            angles.Append(block.TimesS, anglesDeg.AsSpan(0, block.Length));
        }

        return (torques, angles);
    }

    /// <summary>What a cleaned channel has been converted to.</summary>
    private static string? UnitOf(Quantity? quantity) => quantity switch
    {
        Quantity.Length => "m",
        Quantity.Speed => "m/s",
        Quantity.Angle => "deg",
        Quantity.Pressure => "Pa",
        _ => null,
    };
}
