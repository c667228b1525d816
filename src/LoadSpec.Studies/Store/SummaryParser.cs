using System.Text.Json;
using LoadSpec.Phases;
using LoadSpec.Spectra;
using LoadSpec.Studies.Formats;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Summaries;

namespace LoadSpec.Studies.Store;

/// <summary>Reads a summary just as this release writes it. The serializer, which reads any, would take a quarter of a merge.</summary>
internal static class SummaryParser
{
    /// <summary>Null for any other record, such as one of an earlier format.</summary>
    public static LogSummary? TryParse(byte[] record, JsonSerializerOptions options)
    {
        var json = new CompactJson(record);
        try
        {
            return json.Takes("{\"summary\":"u8) ? json.Close(Summary(json, options), "}}"u8) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static LogSummary Summary(CompactJson json, JsonSerializerOptions options) => new()
    {
        Log = json.Any<LogResult>("{\"log\":"u8, ",\"flights\":["u8, options),
        Flights = json.List(",\"flights\":"u8, json => json.Close(Flight(json), "}"u8)),
        Surfaces = json.List(",\"surfaces\":"u8, json => json.Close(Counts(json, options), "}}"u8)),
        Profile = json.Any<StoredProfile>(",\"profile\":"u8, ",\"landmarks\":"u8, options),
        Landmarks = json.Numbers(",\"landmarks\":"u8),
    };

    private static StoredFlight Flight(CompactJson json) => new()
    {
        Number = (int)json.Number("{\"log\":null,\"mission\":null,\"number\":"u8),
        Phases = json.List(",\"phases\":"u8, json => json.Close(Span(json), "}"u8)),
        BeginsInAir = json.Flag(",\"begins_in_air\":"u8),
        EndsInAir = json.Flag(",\"ends_in_air\":"u8),
        Hours = json.Numbers(",\"hours\":"u8),
        Cycles = json.List(",\"cycles\":"u8, Numbers),
        Trace = json.IsNull(",\"trace\":"u8) ? null : json.Close(Trace(json), "}"u8),
        Damage = json.List(",\"damage\":"u8, Numbers),
        PeakTorqueNm = json.Numbers(",\"peak_torque_nm\":"u8),
    };

    private static PhaseSpan Span(CompactJson json) =>
        new(json.Word<Phase>("{\"phase\":"u8), json.Number(",\"start_s\":"u8), json.Number(",\"end_s\":"u8));

    private static StoredTrace Trace(CompactJson json) => new(
        json.Number("{\"start_s\":"u8),
        json.Number(",\"end_s\":"u8),
        json.IsNull(",\"altitude_m\":"u8) ? null : Envelope(json),
        json.List(",\"torque_nm\":"u8, Envelope));

    private static StoredEnvelope Envelope(CompactJson json) => new()
    {
        Min = json.Number("{\"min\":"u8),
        Max = json.Number(",\"max\":"u8),
        Levels = json.Close(json.Bytes(",\"levels\":"u8), "}"u8),
    };

    private static StoredCounts Counts(CompactJson json, JsonSerializerOptions options) => new()
    {
        Hours = json.Number("{\"hours\":"u8),
        PhaseCycles = json.List(",\"phase_cycles\":"u8, Numbers),
        Variants = json.NumbersByWord<CountingVariant>(",\"variants\":"u8),
        Matrix = json.Numbers(",\"matrix\":"u8),
        NormsNm = json.Numbers(",\"norms_nm\":"u8),
        PositiveTravelDeg = json.IsNull(",\"positive_travel_deg\":"u8) ? null : Numbers(json),
        NegativeTravelDeg = json.IsNull(",\"negative_travel_deg\":"u8) ? null : Numbers(json),
        SecondsAtLevel = json.Numbers(",\"seconds_at_level\":"u8),
        PeakTorqueNm = json.Number(",\"peak_torque_nm\":"u8),
        PeakAngleDeg = json.Number(",\"peak_angle_deg\":"u8),
        LargestCycles = json.List(",\"largest_cycles\":"u8, json => json.Close(Cycle(json), ",\"log\":null}"u8)),
        Sums = new StoredSums(
            json.Any<string[]>(",\"sums\":{\"laws\":"u8, ",\"by_phase\":["u8, options),
            json.List(",\"by_phase\":"u8, Numbers),
            json.NumbersByWord<CountingVariant>(",\"variants\":"u8),
            json.Numbers(",\"torque_range_nm\":"u8),
            json.Numbers(",\"positive_crossings\":"u8),
            json.Numbers(",\"negative_crossings\":"u8)),
    };

    private static StoredCycle Cycle(CompactJson json) => new(
        json.Number("{\"level_nm\":"u8),
        json.Number(",\"from_nm\":"u8),
        json.Number(",\"to_nm\":"u8),
        json.Number(",\"count\":"u8),
        json.Number(",\"start_s\":"u8),
        json.Number(",\"end_s\":"u8),
        json.Word<Phase>(",\"phase\":"u8));

    private static double[] Numbers(CompactJson json) => json.Numbers([]);
}
