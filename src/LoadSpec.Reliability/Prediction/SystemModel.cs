using LoadSpec.Reliability.Prediction.Rotors;
using LoadSpec.Reliability.Prediction.Trees;

namespace LoadSpec.Reliability.Prediction;

/// <summary>
/// A system's ways of failing. All are in series but those that a fault tree names, so the tree is added last. Names match in any
/// letter case and spacing.
/// </summary>
/// <remarks>A wrong value throws <see cref="InputException"/>. The model then lacks an item, and so predicts nothing.</remarks>
public sealed class SystemModel(string name)
{
    private const int MostTimes = 1000;

    private static readonly double[] SharesOfMission = [0.1, 0.2, 0.5, 1, 2, 5, 10];

    private readonly BasicEvents _events = new();
    private readonly Dictionary<string, int> _counts = [];
    private readonly List<Interference> _interference = [];
    private readonly List<RotorResponse> _rotors = [];
    private readonly List<BearingLife> _bearings = [];
    private PartsPrediction? _parts;
    private RankedMode[] _fmea = [];
    private QfdRanking? _qfd;
    private FaultTree? _tree;
    private bool _isIncomplete;

    /// <summary>Those so far. What a caller adds, such as doubts about its sources, goes into the prediction too.</summary>
    public ICollection<string> Warnings { get; } = new List<string>();

    /// <summary>For <see cref="SystemPrediction.Skipped"/>, where the values come from tables.</summary>
    public IDictionary<string, IReadOnlyDictionary<string, long>> Skipped { get; } =
        new Dictionary<string, IReadOnlyDictionary<string, long>>();

    /// <summary>The parts count. The safety factor multiplies every rate where it enters the fault tree or the series.</summary>
    public SystemModel AddParts(IReadOnlyList<Part> parts, double safetyFactor = 1) => AddOnce("parts", at =>
    {
        at.Within("safety_factor", safetyFactor, 1, 1000);
        foreach ((int i, Part part) in parts.Index())
        {
            InputPath row = at.In("table", i);
            row.Within("quantity", part.Quantity, 0, 1e9);
            CheckRate(part.EachPerMillionH, row);
            _events.AddPart(part.Name, safetyFactor * part.Quantity * part.EachPerMillionH, row);
        }

        _parts = PartsPrediction.Of(parts, safetyFactor);
        if (_parts.Items is [var largest, _, _, _, ..] && Math.Abs(largest.Share - 0.5) < 1e-3)
        {
            Warnings.Add(
                $"The rate of \"{largest.Part}\" is the sum of all the other parts'. If it is their total, they count twice: remove it.");
        }
    });

    /// <summary>Modes to rank, in any order. They do not enter the reliability.</summary>
    public SystemModel AddFmea(IReadOnlyList<RankedMode> modes) => AddOnce("fmea", _ => _fmea = RankedMode.InOrder(modes));

    /// <summary>Ranks tests by the modes of the FMEA, which comes first.</summary>
    public SystemModel AddQfd(IReadOnlyList<string> tests, IReadOnlyList<QfdWeights> weights) => AddOnce("qfd", _ =>
    {
        if (_fmea.Length == 0)
        {
            throw InputPath.Root.Missing("fmea", "the FMEA first, as the QFD weighs each mode by its RPN");
        }

        _qfd = QfdRanking.Of(_fmea, tests, weights, Warnings);
    });

    public SystemModel AddWeibull(string name, double shape, double scaleH) => AddEntry("weibull", at =>
    {
        at.Within("shape", shape, 0.1, 50);
        at.Within("scale_h", scaleH, 1e-6, 1e15);
        _events.Add(name, "weibull", FailureLaw.OfWeibull(shape, scaleH), at);
    });

    /// <summary>An item whose chance to work does not depend on time.</summary>
    public SystemModel AddOneShot(string name, double reliability) => AddEntry("one_shot", at =>
    {
        at.Within("reliability", reliability, 0, 1);
        _events.Add(name, "one_shot", FailureLaw.OfChance(1 - reliability, reliability), at);
    });

    public SystemModel AddInterference(string name, Spread stress, Spread strength, Scatter distribution = Scatter.Normal) =>
        AddEntry("interference", at =>
        {
            at.Known("distribution", distribution);
            var result = Interference.Of(name, (stress.MeanMpa, stress.SdMpa), (strength.MeanMpa, strength.SdMpa), distribution);
            if (!double.IsFinite(result.ReliabilityIndex))
            {
                throw at.Error("neither the stress nor the strength scatters. Give one of them an sd or cv above 0.");
            }

            _events.Add(name, "interference", result.Law, at);
            _interference.Add(result);
        });

    /// <summary>Finds its response to unbalance. Each bearing that has a rating becomes an item with a life.</summary>
    public SystemModel AddRotor(Rotor rotor, double speedRpm) => AddEntry("rotor", at =>
    {
        RotorResponse response = RotorSolver.Solve(rotor, speedRpm, at);
        foreach ((int i, BearingLife life) in response.Bearings.Index().Where(bearing => bearing.Item.IsRated))
        {
            _events.Add(life.Name, "rotor.bearing", life.Law, at.In("bearing", i));
        }

        foreach (string warning in RotorSolver.Warnings(response))
        {
            Warnings.Add(warning);
        }

        _rotors.Add(response);
    });

    /// <summary>A bearing whose load is known without a rotor.</summary>
    public SystemModel AddBearing(RatedBearing bearing, double speedRpm, double loadN) => AddEntry("bearing", at =>
    {
        at.Within("load_n", loadN, 0, RatedBearing.MostN);
        AddLoaded(bearing, speedRpm, loadN, 0, at);
    });

    /// <summary>A bearing whose displacement is known, zero to peak in both planes.</summary>
    public SystemModel AddBearing(
        RatedBearing bearing, double speedRpm, (double X, double Y) displacementUm, (double X, double Y) stiffnessNPerM) =>
        AddEntry("bearing", at =>
        {
            at.BothWithin("displacement_um", displacementUm, 0, 1e6);
            RatedBearing.CheckStiffness(stiffnessNPerM, at);
            AddLoaded(bearing, speedRpm, 1e-6 * displacementUm.X * stiffnessNPerM.X, 1e-6 * displacementUm.Y * stiffnessNPerM.Y, at);
        });

    /// <summary>A basic event that does not depend on time. Like the other events, it counts only through the fault tree.</summary>
    public SystemModel AddEvent(string name, double probability) => AddEntry("event", at =>
    {
        at.Within("probability", probability, 0, 1);
        _events.Add(name, BasicEvents.Event, FailureLaw.OfChance(probability, 1 - probability), at);
    });

    public SystemModel AddEventAtRate(string name, double failuresPerMillionH) => AddEntry("event", at =>
    {
        CheckRate(failuresPerMillionH, at);
        _events.Add(name, BasicEvents.Event, FailureLaw.OfRate(failuresPerMillionH), at);
    });

    /// <summary>A basic event that is one mode of a part, with a share of its rate from 0 to 1.</summary>
    public SystemModel AddEventOfPart(string name, string part, double share) => AddEntry("event", at =>
    {
        at.Within("share", share, 0, 1);
        _events.AddMode(name, part, share, at);
    });

    /// <param name="gates">Their inputs are gates, events, parts or other items with a life.</param>
    /// <param name="top">Null for the one gate that is an input to no other.</param>
    public SystemModel AddFaultTree(IReadOnlyList<Gate> gates, string? top = null) =>
        AddOnce("fault_tree", _ => _tree = TreeAssembly.Build(gates, top, _events, Warnings));

    /// <param name="missionH">The running time at which probabilities are wanted. It is needed if any depends on time.</param>
    /// <param name="timesH">Other times for the table of R(t); by default from 0.1 to 10 missions.</param>
    public SystemPrediction Predict(double? missionH = null, IReadOnlyList<double>? timesH = null)
    {
        RequireComplete();
        CheckTimes(missionH, timesH ?? []);
        if (_tree is null && _events.AnyEvents)
        {
            throw InputPath.Root.Missing("fault_tree", "the gates through which the events count");
        }

        List<string> warnings = [.. Warnings];
        SeriesModel series = _events.Remaining(warnings);
        BearingLife[] bearings = [.. _rotors.SelectMany(rotor => rotor.Bearings), .. _bearings];
        if (series.IsEmpty && _tree is null && _fmea.Length + bearings.Length == 0)
        {
            throw InputPath.Root.Error("there is nothing to predict. Add [parts], [fmea], [fault_tree], [[rotor]], [[bearing]], "
                + "[[interference]], [[weibull]] or [[one_shot]].");
        }

        double hours = missionH ?? 0;
        FaultTreeAnalysis? analysis = _tree?.At(hours, _events.Taken);
        if (_tree is not null)
        {
            series.Add(analysis!.Top, "fault_tree", _tree);
        }

        timesH ??= _events.AnyAges ? [.. SharesOfMission.Select(share => share * hours)] : [];
        return new SystemPrediction
        {
            Name = name,
            MissionH = missionH,
            Series = series.IsEmpty ? null : series.At(hours, timesH),
            Parts = _parts,
            Fmea = _fmea,
            Qfd = _qfd,
            FaultTree = analysis,
            Rotors = [.. _rotors],
            Bearings = bearings,
            Interference = [.. _interference],
            Skipped = new SortedDictionary<string, IReadOnlyDictionary<string, long>>(Skipped, StringComparer.Ordinal),
            Warnings = warnings,
        };
    }

    private static void CheckRate(double perMillionH, InputPath at) => at.Within("failures_per_million_h", perMillionH, 0, 1e30);

    private void CheckTimes(double? missionH, IReadOnlyList<double> timesH)
    {
        InputPath root = InputPath.Root;
        root.Within("mission_h", missionH, 1e-9, 1e12);
        if (timesH.Count > MostTimes)
        {
            throw root.Error("times_h", $"give {Figures.Count(MostTimes, "time")} at most.");
        }

        if (timesH.Any(time => time < 0))
        {
            throw root.Error("times_h", "a time cannot be below 0.");
        }

        if (missionH is null && _events.AnyAges)
        {
            throw root.Missing("mission_h", "the running time in hours at which the reliability is wanted");
        }
    }

    private void AddLoaded(RatedBearing bearing, double speedRpm, double xN, double yN, InputPath at)
    {
        bearing.Check(at);
        if (bearing.DynamicRatingN is null)
        {
            throw at.Missing("dynamic_rating_n", "the basic dynamic load rating C from the catalogue");
        }

        RatedBearing.CheckSpeed(speedRpm, at);
        var life = BearingLife.OfAmplitudes(bearing, speedRpm, xN, yN);
        _events.Add(life.Name, "bearing", life.Law, at);
        _bearings.Add(life);
    }

    private SystemModel AddOnce(string key, Action<InputPath> add) => _counts.ContainsKey(key)
        ? throw new InvalidOperationException($"The model has its {key} already. Add it in one call.")
        : Add(key, InputPath.Root.In(key), add);

    private SystemModel AddEntry(string key, Action<InputPath> add) =>
        Add(key, InputPath.Root.In(key, _counts.GetValueOrDefault(key)), add);

    private SystemModel Add(string key, InputPath at, Action<InputPath> add)
    {
        RequireComplete();
        if (_tree is not null)
        {
            throw new InvalidOperationException("The model has its fault tree already. Add the tree last.");
        }

        _isIncomplete = true;
        add(at);
        _isIncomplete = false;
        _counts[key] = _counts.GetValueOrDefault(key) + 1;
        return this;
    }

    private void RequireComplete()
    {
        if (_isIncomplete)
        {
            throw new InvalidOperationException("An item of this model was refused. Correct it, and build the model again.");
        }
    }
}
