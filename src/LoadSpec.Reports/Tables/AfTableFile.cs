using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Tables;

/// <summary><c>af-table.csv</c>: the fixed wave, in a row for each surface, heat treatment and test torque.</summary>
internal static class AfTableFile
{
    public static OutputTable<Row> Of(RunResult result)
    {
        IEnumerable<Row> rows =
            from surface in result.Surfaces.Index()
            let sweep = result.BasisOf(surface.Index).AfTable
            from curve in sweep.Curves
            from torqueNm in sweep.TorquesNm
            select new Row(surface.Item, curve, torqueNm);
        var table = new OutputTable<Row>([.. rows])
            .Text("surface", row => row.Surface.Name)
            .Text("heat_treatment", row => row.Curve.Name)
            .Number("test_torque_nm", row => row.TorqueNm);
        foreach (FailureMode failure in Enum.GetValues<FailureMode>())
        {
            string name = Spelling.Word(failure);
            ModeDemand Mode(Row row) => row.Demand.Modes[(int)failure];
            table.Number($"{name}_exponent", row => ((GearMode)Mode(row).Mode).Exponent)
                .Number($"{name}_equivalent_torque_nm", row => Mode(row).EquivalentTorqueNm())
                .Number($"{name}_block_factor", row => Mode(row).BlockFactor(row.TorqueNm))
                .Number($"{name}_acceleration_factor", row => Mode(row).AccelerationFactor(row.TorqueNm))
                .Number($"{name}_test_cycles", row => Mode(row).Periods(row.TorqueNm))
                .Number($"{name}_test_hours", row => row.Hours(Mode(row).Periods(row.TorqueNm)));
        }

        return table
            .Text("governing", row => row.Demand.Governing(row.TorqueNm).Mode.Name)
            .Number("test_hours", row => row.Demand.Hours(row.TorqueNm))
            .Flag("within_power_law", row => row.Demand.IsWithinPowerLaw(row.TorqueNm))
            .Flag("planned", row => row.IsFixedPlan && row.Curve.IsPlanned && row.TorqueNm == row.Surface.Test.TorqueNm)
            .Flag("plan_safe", row => row.Surface.Safe)
            .Text("note", row => row.IsFixedPlan ? null : "a fixed wave for comparison: not the hours of the planned programme");
    }

    public sealed record Row(SurfaceResult Surface, AfCurve Curve, double TorqueNm)
    {
        public Demand Demand => Curve.Demand;

        public bool IsFixedPlan => Surface.Test.Programme == Programme.Fixed;

        public double Hours(double periods) => AcceleratedTest.Hours(periods, Surface.Test.FrequencyHz);
    }
}
