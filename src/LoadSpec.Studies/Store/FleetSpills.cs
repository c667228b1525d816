using LoadSpec.Phases;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;

namespace LoadSpec.Studies.Store;

/// <summary>How a fleet's flights, logs and profiles are spilled. Many passes go over them, for which JSON is too slow.</summary>
internal static class FleetSpills
{
    /// <summary>For flights without their traces.</summary>
    public static Spill<StoredFlight> OfFlights() => new(Write, ReadFlight);

    public static Spill<LogResult> OfLogs() => new(Write, ReadLog);

    public static Spill<StoredProfile> OfProfiles() => new(Write, ReadProfile);

    private static void Write(RecordWriter to, StoredFlight flight)
    {
        to.Text(flight.Log);
        to.Text(flight.Mission);
        to.Value(flight.Number);
        to.Values<PhaseSpan>(flight.Phases);
        to.Value(flight.BeginsInAir);
        to.Value(flight.EndsInAir);
        to.Numbers(flight.Hours);
        to.List(flight.Cycles, (to, cycles) => to.Numbers(cycles));
        to.List(flight.Damage, (to, damage) => to.Numbers(damage));
        to.Numbers(flight.PeakTorqueNm);
    }

    private static StoredFlight ReadFlight(RecordReader from) => new()
    {
        Log = from.Text(),
        Mission = from.Text(),
        Number = from.Value<int>(),
        Phases = from.Values<PhaseSpan>(),
        BeginsInAir = from.Value<bool>(),
        EndsInAir = from.Value<bool>(),
        Hours = from.Numbers()!,
        Cycles = from.List(from => from.Numbers()!)!,
        Damage = from.List(from => from.Numbers()!),
        PeakTorqueNm = from.Numbers(),
    };

    private static void Write(RecordWriter to, LogResult log)
    {
        to.Text(log.Path);
        to.Text(log.Sha256);
        to.Value(log.Status);
        to.Text(log.Reason);
        to.Text(log.DuplicateOf);
        to.List(log.Warnings, (to, warning) => to.Text(warning));
        to.List(log.Suspicions, Write);
        to.ByName(log.DamageNormsNm);
        to.Value(log.Flights);
        to.Value(log.FlightHours);
        to.ByName(log.Skipped);
        to.List(log.Channels, Write);
    }

    private static LogResult ReadLog(RecordReader from) => new()
    {
        Path = from.Text()!,
        Sha256 = from.Text(),
        Status = from.Value<LogStatus>(),
        Reason = from.Text(),
        DuplicateOf = from.Text(),
        Warnings = from.List(from => from.Text()!)!,
        Suspicions = from.List(ReadSuspicion)!,
        DamageNormsNm = from.ByName<double>(),
        Flights = from.Value<int>(),
        FlightHours = from.Value<double>(),
        Skipped = from.ByName<long>(),
        Channels = from.List(ReadAudit)!,
    };

    private static void Write(RecordWriter to, Suspicion suspicion)
    {
        to.Value(suspicion.Kind);
        to.Text(suspicion.Key);
        to.Text(suspicion.Channel);
        to.Value(suspicion.Count);
        to.Numbers([.. suspicion.FirstTimesS]);
        to.Text(suspicion.StudyLine);
        to.Optional(suspicion.DamageShare);
        to.Text(suspicion.Surface);
        to.Text(suspicion.Message);
    }

    private static Suspicion ReadSuspicion(RecordReader from) => new()
    {
        Kind = from.Value<SuspicionKind>(),
        Key = from.Text()!,
        Channel = from.Text()!,
        Count = from.Value<long>(),
        FirstTimesS = from.Numbers()!,
        StudyLine = from.Text(),
        DamageShare = from.Optional<double>(),
        Surface = from.Text(),
        Message = from.Text()!,
    };

    private static void Write(RecordWriter to, ChannelAudit audit)
    {
        to.Text(audit.Key);
        to.Text(audit.Channel);
        to.Value(audit.Samples);
        to.Value(audit.Kept);
        to.ByName(audit.Removed);
        to.Optional(audit.BeyondCalibration);
    }

    private static ChannelAudit ReadAudit(RecordReader from) => new()
    {
        Key = from.Text()!,
        Channel = from.Text()!,
        Samples = from.Value<long>(),
        Kept = from.Value<long>(),
        Removed = from.ByName<long>(),
        BeyondCalibration = from.Optional<long>(),
    };

    private static void Write(RecordWriter to, StoredProfile profile)
    {
        to.Text(profile.Log);
        to.Value(profile.DurationS);
        to.Optional(profile.AirspeedMps);
        to.List(profile.Surfaces, Write);
        to.Text(profile.Overlap?.Log);
        if (profile.Overlap is { } overlap)
        {
            to.Value(overlap.Seconds);
        }
    }

    private static StoredProfile ReadProfile(RecordReader from) => new()
    {
        Log = from.Text(),
        DurationS = from.Value<double>(),
        AirspeedMps = from.Optional<double>(),
        Surfaces = from.List(ReadChannel)!,
        Overlap = from.Text() is { } other ? new StoredOverlap(other, from.Value<double>()) : null,
    };

    private static void Write(RecordWriter to, StoredChannel channel)
    {
        to.Value(channel.StepS);
        to.Value(channel.Min);
        to.Value(channel.Max);
        to.Optional(channel.Median);
        to.Optional(channel.Span);
        to.Value(channel.Noise);
        to.Value(channel.ClearCycles);
        to.Value(channel.HeldS);
    }

    private static StoredChannel ReadChannel(RecordReader from) => new()
    {
        StepS = from.Value<double>(),
        Min = from.Value<double>(),
        Max = from.Value<double>(),
        Median = from.Optional<double>(),
        Span = from.Optional<double>(),
        Noise = from.Value<double>(),
        ClearCycles = from.Value<double>(),
        HeldS = from.Value<double>(),
    };
}
