using LoadSpec.Damage;
using LoadSpec.Studies.Results;
using LoadSpec.Studies.Settings;

namespace LoadSpec.Studies.Planning;

/// <summary>One surface's test over a sweep of torques, for every heat treatment and for any exponents of the study's own.</summary>
internal sealed class AfTable
{
    public const string OwnExponents = "own-exponents";

    public AfTable(RunResult result, int surface)
    {
        var study = Study.From(result.Study);
        SurfaceResult plan = result.Surfaces[surface];
        var test = TestSettings.Read(study.TestOf(plan.Name));
        var planner = new SurfacePlanner(Replanning.ServiceOf(result, surface, study), test, result.Life);
        Curves = [.. Enum.GetValues<HeatTreatment>().Select(treatment => new Curve(
            Spelling.Word(treatment),
            planner.DemandOf(Exponents.Of(treatment)),
            treatment == test.HeatTreatment && Exponents.Of(treatment) == test.Exponents))];
        if (!Curves.Exists(curve => curve.IsPlanned))
        {
            Curves.Add(new Curve(OwnExponents, planner.DemandOf(test.Exponents), IsPlanned: true));
        }

        // From 30 % to 150 % of the test torque, unless the study lists its own.
        IEnumerable<double> sweepNm = test.SweepNm
            ?? Enumerable.Range(3, 13).Where(tenths => tenths != 10).Select(tenths => plan.Test.TorqueNm * tenths / 10);
        TorquesNm = [.. sweepNm.Append(plan.Test.TorqueNm).Distinct().Order()];
    }

    public IReadOnlyList<double> TorquesNm { get; }

    public List<Curve> Curves { get; }

    /// <summary>A heat treatment, or <see cref="OwnExponents"/>. The plan lies on exactly one curve.</summary>
    public sealed record Curve(string Name, Demand Demand, bool IsPlanned);
}
