using LoadSpec.Phases;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Tables;

/// <summary><c>spectrum.csv</c> and <c>spectrum.parquet</c>: a row for each surface and bin. <c>plan</c> can read the CSV back.</summary>
internal static class SpectrumTable
{
    public static OutputTable<(SurfaceResult Surface, SpectrumRow Bin)> Of(RunResult result)
    {
        var table = new OutputTable<(SurfaceResult Surface, SpectrumRow Bin)>(
            [.. result.Surfaces.SelectMany(s => s.Spectrum.Select(bin => (s, bin)))])
            .Text("surface", row => row.Surface.Name)
            .Number("bin", row => row.Bin.Bin)
            .Number("torque_nm", row => row.Bin.TorqueNm);
        foreach (Phase phase in Enum.GetValues<Phase>())
        {
            table.Number(Spelling.Word(phase), row => row.Bin.Cycles?[phase]);
        }

        return table
            .Number("total", row => row.Bin.Total)
            .Number("design_cycles", row => row.Bin.DesignCycles)
            .Number("flight_hours", row => row.Surface.FlightHours)
            .Number("pitting_damage_share", row => row.Bin.PittingDamageShare)
            .Number("bending_damage_share", row => row.Bin.BendingDamageShare)
            .Number("travel_positive_deg", row => row.Bin.TravelPositiveDeg)
            .Number("travel_negative_deg", row => row.Bin.TravelNegativeDeg)
            .Number("time_at_level_s", row => row.Bin.TimeAtLevelS)
            .Flag("plan_safe", row => row.Surface.Safe);
    }
}
