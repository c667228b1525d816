using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>One actuator's test over a sweep of torques, for every heat treatment and for any exponents of the request's own.</summary>
/// <remarks>Under the flank rule it has only the heat treatments whose sums were counted.</remarks>
public sealed class AfTable
{
    /// <param name="service">The loads.</param>
    /// <param name="request">Its gear modes are varied, and its other modes stay.</param>
    /// <param name="testTorqueNm">The test's own torque, which is one of the sweep.</param>
    public AfTable(ServiceLoads service, TestRequest request, double testTorqueNm)
        : this(service, request, new Demand(service, request), testTorqueNm)
    {
    }

    internal AfTable(ServiceLoads service, TestRequest request, Demand planned, double testTorqueNm)
    {
        DamageMode[] others = [.. request.Modes.Where(mode => mode is not GearMode)];
        List<AfCurve> curves = [];
        foreach (HeatTreatment treatment in others.Length < request.Modes.Count ? Enum.GetValues<HeatTreatment>() : [])
        {
            bool isPlanned = treatment == request.HeatTreatment && GearMode.Of(treatment).SequenceEqual(request.Modes.OfType<GearMode>());
            TestRequest varied = request with { Modes = [.. GearMode.Of(treatment), .. others], Parts = [], Gears = null };
            if (isPlanned)
            {
                curves.Add(new AfCurve(Spelling.Word(treatment), planned, IsPlanned: true));
            }
            else if (request.Rule == DamageRule.Amplitude || new ServiceDamage(service, varied, planned.RequiredHours).Uncounted.Count == 0)
            {
                curves.Add(new AfCurve(Spelling.Word(treatment), new Demand(service, varied), IsPlanned: false));
            }
        }

        Planned = curves.Find(curve => curve.IsPlanned) ?? new AfCurve("own-exponents", planned, IsPlanned: true);
        Curves = [.. curves.Append(Planned).Distinct()];

        IEnumerable<double> sweepNm = request.SweepNm
            ?? Enumerable.Range(3, 13).Where(tenths => tenths != 10).Select(tenths => testTorqueNm * tenths / 10);
        TorquesNm = [.. sweepNm.Append(testTorqueNm).Distinct().Order()];
    }

    /// <summary>Rising.</summary>
    public IReadOnlyList<double> TorquesNm { get; }

    public IReadOnlyList<AfCurve> Curves { get; }

    /// <summary>The one of <see cref="Curves"/> on which the plan lies.</summary>
    public AfCurve Planned { get; }
}

/// <summary>The demand under a heat treatment, or under "own-exponents".</summary>
public sealed record AfCurve(string Name, Demand Demand, bool IsPlanned);
