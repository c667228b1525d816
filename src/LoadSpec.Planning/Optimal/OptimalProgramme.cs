using LoadSpec.Damage;

namespace LoadSpec.Planning;

/// <summary>The blocks that prove every part in the fewest hours.</summary>
internal sealed class OptimalProgramme
{
    // One period may give a part this much of its damage at most, so that rounding to whole periods stays small.
    private const double LargestPeriod = 1e-3;

    private readonly TestRequest _request;
    private readonly Part[] _parts;
    private readonly BlockMix _mix;

    /// <param name="service">The loads.</param>
    /// <param name="request">The rig and the cap.</param>
    /// <param name="damage">What each part needs.</param>
    /// <param name="wave">The fixed wave, whose torque and stroke no block passes.</param>
    public OptimalProgramme(ServiceLoads service, TestRequest request, ServiceDamage damage, TestPlan wave)
    {
        _request = request;

        // Gears need no rows, as the sums of the teeth cover them.
        (Part Part, Sides Required)[] parts = [.. damage.Parts.Where(part => part.Kind != PartKind.Gear)
            .Select(part => (Part: part, Required: damage.Required(part))).Where(part => part.Required.Larger > 0)];
        _parts = [.. parts.Select(part => part.Part)];

        var rig = new Candidates(request, wave.TorqueNm, wave.StrokeDeg!.Value);
        (TestBlock Block, Sides[] Period)[] candidates =
        [
            .. from block in rig.All()
               let period = _parts.Select(part => block.DamageOfPeriod(part.Mode, wave.TravelDeadbandDeg)).ToArray()
               where period.Zip(parts).All(one => one.First.Larger <= LargestPeriod * one.Second.Required.Larger)
               select (block, period),
        ];
        MixRow[] rows =
        [
            .. from one in parts.Index()
               let required = one.Item.Required
               from side in one.Item.Part.AllSides
               select new MixRow(
                   one.Item.Part.Name,
                   [.. candidates.Select(candidate => 3600 * candidate.Block.FrequencyHz * candidate.Period[one.Index][side])],
                   one.Item.Part.SidesThatCount(required).Contains(side) ? required[side] : 0,
                   required.Larger),
        ];
        _mix = Solve(service, rows, candidates.Length);

        IEnumerable<(TestBlock, double)> chosen = candidates.Zip(_mix.Hours, (candidate, hours) => (candidate.Block, Hours: hours))
            .Where(one => one.Hours > 0).OrderBy(one => one.Block.PeakNm).Select(one => (one.Block, PeriodsInPass(one.Block, one.Hours)));
        Test = Schedule(wave, [.. chosen, (rig.Peak(service), 1)]);
    }

    public TestPlan Test { get; }

    public IEnumerable<Finding> Warnings(IEnumerable<PartCoverage> coverage, double requiredHours)
    {
        if (_mix.Unproved.Count > 0)
        {
            yield return Finding.Of(
                FindingKind.NotCovered,
                $"Not proved at this torque: {string.Join("; ", _mix.Unproved)}. No block that the rig can play damages them as "
                    + "service does, as under the knee of an S-N curve.",
                "Raise torque_nm.");
        }

        if (_mix.Cap > _request.MaxOvertest)
        {
            yield return Finding.Of(
                FindingKind.Programme,
                $"No programme keeps every part within a max_overtest of {Figures.Round(_request.MaxOvertest)}, so it was planned "
                    + $"with {Figures.Round(_mix.Cap, 3)}. Above the study's cap: {string.Join("; ", _mix.AboveCap)}. Such a part may "
                    + "fail on the rig where it would not in service.");
        }

        // The peak block is no part of the linear programme. It matters where service is a ripple on a trim load.
        string[] overtested =
            [.. coverage.Where(IsFarAboveCap).Select(part => $"{part.Part} ({Figures.Round(part.Overtest!.Value, 2)} times)")];
        if (overtested.Length > 0)
        {
            yield return Finding.Of(
                FindingKind.Programme,
                $"The peak blocks take parts far above the cap: {string.Join("; ", overtested)}. Such a part may fail on the rig where "
                    + "it would not in service. Lower block_repeats, and check that the logs hold the rise of the load from zero.");
        }

        bool setsTheTime = _mix.HoursWithout < 0.99 * _mix.ShortestH;
        if (setsTheTime && Array.Find(_parts, part => part.Name == _mix.LimitingPart)?.Mode is Travel or Reversals)
        {
            yield return Finding.Of(
                FindingKind.Programme,
                $"\"{_mix.LimitingPart}\" sets the time, and more torque does not speed it up. Without it the test takes "
                    + $"{Figures.Round(_mix.HoursWithout!.Value)} h, so consider a separate test for it.");
        }

        if (Test.RigHours > requiredHours)
        {
            yield return Finding.Of(
                FindingKind.Programme,
                $"The test takes {Figures.Round(Test.RigHours)} h, longer than the {Figures.Round(requiredHours)} h of service "
                    + "that it stands for.",
                "Raise frequency_hz, torque_nm or stroke_deg.");
        }
    }

    private bool IsFarAboveCap(PartCoverage part) =>
        part.Kind != PartKind.Gear && part.Overtest > 1.25 * _mix.Cap * (part.Kind == PartKind.Teeth ? _request.DamageMargin : 1);

    private BlockMix Solve(ServiceLoads service, MixRow[] rows, int candidates)
    {
        try
        {
            return new BlockMix(rows, candidates, _request.MaxOvertest);
        }
        catch (TestRequestException fault)
        {
            throw new TestRequestException($"surface \"{service.Name}\": {fault.Message}");
        }
    }

    /// <summary>Rounding error must not turn a whole number of periods into one more.</summary>
    private double PeriodsInPass(TestBlock block, double hours) =>
        Math.Ceiling(hours * 3600 * block.FrequencyHz / _request.Passes * (1 - 1e-12));

    private TestPlan Schedule(TestPlan wave, (TestBlock Block, double Periods)[] blocks)
    {
        double periods = blocks.Sum(one => one.Periods);
        return wave with
        {
            Programme = Programme.Optimal,
            SpringRateNmPerDeg = null,
            PeakRateDegS = _request.SquareSlewDegS ?? blocks.Max(one => Math.Tau * one.Block.FrequencyHz * one.Block.StrokeDeg),
            Blocks = [.. blocks.Select(one => new TestBlock
            {
                TorqueNm = one.Block.TorqueNm,
                StrokeDeg = one.Block.StrokeDeg,
                Share = one.Periods / periods,
                Periods = one.Periods,
                Hours = AcceleratedTest.Hours(one.Periods, one.Block.FrequencyHz),
                MeanTorqueNm = one.Block.MeanTorqueNm,
                MeanAngleDeg = one.Block.MeanAngleDeg,
                FrequencyHz = one.Block.FrequencyHz,
                SpringRateNmPerDeg = one.Block.SpringRateNmPerDeg,
            })],
            Repeats = _request.Passes,
            MaxOvertest = _mix.Cap,
            LimitingPart = _mix.LimitingPart,
            HoursWithout = _mix.HoursWithout,
        };
    }
}
