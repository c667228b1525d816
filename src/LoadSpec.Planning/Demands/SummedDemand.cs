using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Spectra;

namespace LoadSpec.Planning;

/// <summary>A mode by its unbinned sums: the periods are the largest of service ÷ one period, over its parts and both sides.</summary>
internal sealed class SummedDemand : ModeDemand
{
    private readonly ServiceDamage _damage;
    private readonly Need[] _needs;
    private readonly Need _governing;
    private readonly double _strokeDeg;

    // Under a power law the periods go with T^−p, so one torque stands for all.
    private readonly double _trialNm;

    public SummedDemand(DamageMode mode, ServiceLoads service, TestRequest request, double loadApplications, ServiceDamage damage)
        : base(mode, service, request, loadApplications)
    {
        _damage = damage;
        _strokeDeg = service.StrokeFor(request) ?? 0;
        _trialNm = mode is PowerLaw ? service.MaxTorqueNm : request.TorqueNm ?? service.MaxTorqueNm;
        _needs =
        [
            .. from part in Part.Of(mode, service)
               from side in part.AllSides
               select new Need(part, side, damage.Required(part)[side], service.Design?.Damage.IndexOf(part.Mode) ?? -1),
        ];
        if (!_needs.All(need => need.Damage >= 0 && double.IsFinite(need.Damage)))
        {
            throw new TestRequestException($"The damage of \"{mode.Name}\" in service must be finite, and 0 or more. Check its formula.");
        }

        // Rounding must not break a tie.
        double most = MeanPeriods(_trialNm, request.Blocks);
        _governing = _needs.FirstOrDefault(need => PeriodsFor(need, _trialNm, request.Blocks) >= most * (1 - 1e-9)) ?? _needs[0];
    }

    public override string GovernedBy => _governing.Part.Name;

    private double? Exponent => (Mode as PowerLaw)?.Exponent;

    /// <summary>The governing sum, as logged.</summary>
    private double Total => _damage.Of(_governing.Part.Mode)[_governing.Side] / _damage.Scale;

    public override double BlockFactor(double testTorqueNm)
    {
        if (Exponent is { } p)
        {
            return Request.Blocks.Factor(p);
        }

        double highest = OfMeanPeriod(_governing, testTorqueNm, BlockProgramme.Constant);
        return highest > 0 ? OfMeanPeriod(_governing, testTorqueNm, Request.Blocks) / highest : 1;
    }

    internal override double ShareOf(Phase phase) => Service.Design is { } counted
        ? ShareOf(counted.Damage.ByPhase[(int)phase][_governing.Law][_governing.Side])
        : base.ShareOf(phase);

    internal override double? ShareOf(LargeCycle cycle, double weight)
    {
        (double lowNm, double highNm) = (Math.Min(cycle.FromNm, cycle.ToNm), Math.Max(cycle.FromNm, cycle.ToNm));
        return _governing.Part.Mode is CycleMode law
            ? ShareOf(weight * cycle.Count * law.OfPeriod(lowNm, highNm, 0, 0)[_governing.Side])
            : null;
    }

    internal override double? RatioFor(CountingVariant variant)
    {
        if (!Service.Design!.Damage.Variants.TryGetValue(variant, out IReadOnlyList<Sides>? sums))
        {
            return null;
        }

        double planned = MeanPeriods(_trialNm, Request.Blocks), other = _needs.Max(need => PeriodsFor(
            need with { Damage = _damage.MarginOf(need.Part) * _damage.Scale * sums[need.Law][need.Side] }, _trialNm, Request.Blocks));
        return planned > 0 ? other / planned : 1;
    }

    internal override double RatioFor(IReadOnlyList<FlightLoads> flights)
    {
        // Another part or side may govern then. Many parts share a law.
        double other = _needs.GroupBy(need => (need.Law, need.Side)).Max(needs =>
        {
            double perHour = new FlightSample(Service, one => one.Damage[needs.Key.Law][needs.Key.Side], null, flights).AsLogged().Mean;
            double required = perHour * Service.Hours * _damage.Scale;
            return needs.Max(need => PeriodsFor(need with { Damage = _damage.MarginOf(need.Part) * required }, _trialNm, Request.Blocks));
        });
        double planned = MeanPeriods(_trialNm, Request.Blocks);
        return planned > 0 ? other / planned * RatesOf(flights).Severity / SeverityFactor : 1;
    }

    internal override double? UnbinnedEquivalentTorqueNm() => EquivalentTorqueNm(1);

    internal override double EquivalentTorqueNm(double damageRatio) => Exponent is { } p
        ? _trialNm * Math.Pow(damageRatio * Request.Blocks.Factor(p) / AccelerationFactor(_trialNm), 1 / p)
        : TorqueForMean(MeanApplications / (2 * damageRatio), BlockProgramme.Constant);

    internal override double TorqueNm(double periods, BlockProgramme programme) => TorqueForMean(periods / SeverityFactor, programme);

    private protected override double AccelerationFactor(double testTorqueNm, BlockProgramme programme) =>
        MeanApplications / (2 * MeanPeriods(testTorqueNm, programme));

    private protected override double DamageOf(FlightLoads flight) => flight.Damage[_governing.Law][_governing.Side];

    private double ShareOf(double damage) => Total > 0 ? damage / Total : 0;

    /// <summary>For the mean flight.</summary>
    private double MeanPeriods(double torqueNm, BlockProgramme programme) => _needs.Max(need => PeriodsFor(need, torqueNm, programme));

    private double PeriodsFor(Need need, double torqueNm, BlockProgramme programme) =>
        need.Damage > 0 ? need.Damage / OfMeanPeriod(need, torqueNm, programme) : 0;

    private double OfMeanPeriod(Need need, double torqueNm, BlockProgramme programme) => programme.Blocks.Sum(block =>
    {
        double blockNm = block.Level * torqueNm;
        return block.Share * need.Part.Mode.OfPeriod(-blockNm, blockNm, block.Level * _strokeDeg, Service.TravelDeadbandDeg)[need.Side];
    });

    /// <summary>The least torque at which the mean flight needs no more than these periods; infinite where there is none.</summary>
    private double TorqueForMean(double periods, BlockProgramme programme)
    {
        if (Exponent is { } p)
        {
            return _trialNm * Math.Pow(MeanPeriods(_trialNm, programme) / periods, 1 / p);
        }

        bool IsEnough(double torqueNm) => MeanPeriods(torqueNm, programme) <= periods;
        double lowNm = 0, highNm = IsEnough(0) ? 0 : _trialNm;
        while (double.IsFinite(highNm) && !IsEnough(highNm))
        {
            (lowNm, highNm) = (highNm, 2 * highNm);
        }

        for (double middleNm = (lowNm + highNm) / 2; middleNm > lowNm && middleNm < highNm; middleNm = (lowNm + highNm) / 2)
        {
            (lowNm, highNm) = IsEnough(middleNm) ? (lowNm, middleNm) : (middleNm, highNm);
        }

        return highNm;
    }

    /// <summary>The damage that one side of one part must get. <paramref name="Law"/> is its place among the counted sums.</summary>
    private sealed record Need(Part Part, int Side, double Damage, int Law);
}
