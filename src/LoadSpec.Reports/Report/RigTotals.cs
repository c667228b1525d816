using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Report;

internal static class RigTotals
{
    extension(TestPlan test)
    {
        /// <summary>What the rig's counter shows at the end, with every block rounded up to whole cycles.</summary>
        public double RigCycles => test.Repeats * test.Blocks.Sum(block => block.Periods);
    }
}
