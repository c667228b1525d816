using LoadSpec.Damage;
using LoadSpec.Studies.Planning;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Reports.Tables;

/// <summary><c>af-table.csv</c>: a row for each surface, heat treatment and test torque.</summary>
internal static class AfTableFile
{
    public static OutputTable<Row> Of(RunResult result)
    {
        IEnumerable<Row> rows =
            from surface in result.Surfaces.Index()
            let sweep = new AfTable(result, surface.Index)
            from curve in sweep.Curves
            from torqueNm in sweep.TorquesNm
            select new Row(surface.Item, curve, torqueNm);
        var table = new OutputTable<Row>([.. rows])
            .Text("surface", row => row.Surface.Name)
            .Text("heat_treatment", row => row.Curve.Name)
            .Number("test_torque_nm", row => row.TorqueNm);
        foreach (FailureMode mode in Enum.GetValues<FailureMode>())
        {
            string name = Spelling.Word(mode);
            table.Number($"{name}_exponent", row => row.Demand[mode].Exponent)
                .Number($"{name}_equivalent_torque_nm", row => row.Demand[mode].EquivalentTorqueNm)
                .Number($"{name}_block_factor", row => row.Demand[mode].BlockFactor)
                .Number($"{name}_acceleration_factor", row => row.Demand[mode].AccelerationFactor(row.TorqueNm))
                .Number($"{name}_test_cycles", row => row.Demand[mode].Periods(row.TorqueNm))
                .Number($"{name}_test_hours", row => row.Hours(row.Demand[mode].Periods(row.TorqueNm)));
        }

        return table
            .Text("governing", row => Spelling.Word(row.Demand.Governing(row.TorqueNm)))
            .Number("test_hours", row => row.Hours(row.Demand.Periods(row.TorqueNm)))
            .Flag("within_power_law", row => row.Demand.IsWithinPowerLaw(row.TorqueNm))
            .Flag("planned", row => row.Curve.IsPlanned && row.TorqueNm == row.Surface.Test.TorqueNm)
            .Flag("plan_safe", row => row.Surface.Safe);
    }

    public sealed record Row(SurfaceResult Surface, AfTable.Curve Curve, double TorqueNm)
    {
        public Demand Demand => Curve.Demand;

        public double Hours(double periods) => AcceleratedTest.Hours(periods, Surface.Test.FrequencyHz);
    }
}
