using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>One surface's test, in formulas from its spectrum to its hours, with the sheets that feed it.</summary>
internal sealed class TestSheet
{
    private const string Same = "OK: the inputs give the planned test.";
    private const string Changed =
        "CHANGED: this is no longer the planned test. Gear ratings and warnings do not follow it; run loadspec plan again.";

    private readonly ReportedSurface _surface;
    private readonly Working _working;
    private readonly List<(string Now, string Planned)> _compared = [];

    /// <param name="surface">The surface.</param>
    /// <param name="stem">What the names of its sheets start with.</param>
    /// <param name="life">The sheet that all surfaces share.</param>
    public TestSheet(ReportedSurface surface, string stem, LifeSheet life)
    {
        (_surface, _working) = (surface, new Working($"{stem} test"));
        Sheet.Line($"{Plan.Name}: test", Look.Title);
        Sheet.Line(GearSheet.Verdict(Plan));
        int matchRow = Sheet.Reserve(spans: true), rangeRow = Sheet.Reserve(spans: true);
        int? rateRow = Test.RateLimitDegS is null ? null : Sheet.Reserve(spans: true);
        Sheet.Line(Working.Key, Look.Note);
        Sheet.Blank();
        Sheet.Head(1, 2, "Answer", "Value", "As planned", "From");
        int answerRow = Sheet.Reserve();
        _ = (Sheet.Reserve(), Sheet.Reserve());

        Sheet.Blank();
        Sheet.Head(1, 2, surface.IsOptimal ? "Fixed wave, for comparison" : "Input", "Value", "As planned", "");
        string torque = Input("Test torque T_test, ± N·m", Test.TorqueNm, InputRule.Positive, TorqueSource);
        string frequency = Input("Frequency f, Hz", Test.FrequencyHz, InputRule.Positive, $"{Words.Of(Test.Wave)} wave");
        string? stroke = Test.StrokeDeg is { } deg ? Input("Stroke, ± °", deg, InputRule.Positive) : null;
        string? margin =
            surface.IsByFlank ? Input("Damage margin", Test.DamageMargin, new(1, 1e100, "a number from 1"), "for the teeth") : null;
        string perCycle = surface.IsByFlank ? "2" : Input(
            "Load applications in a cycle",
            Test.CountBasis == CountBasis.HalfCycles ? 2 : 1,
            new(1, 2, "1 or 2", Whole: true),
            "2 is right; 1 halves the test, to compare with older specifications");

        Sheet.Blank();
        Sheet.Head(1, 2, surface.IsOptimal ? "Working of the fixed wave" : "Working", "Pitting", "Bending", "From");
        ModeCells p = Exponents();
        var spectrum = new SpectrumSheet($"{stem} spectrum", surface, p.On(Sheet));
        BlockSheet? blocks = !surface.IsOptimal && Test.Blocks.Count > 1 ? new($"{stem} blocks", surface) : null;
        var modes = new ModeWorking(_working, surface, spectrum, blocks, (p, torque, frequency, perCycle));
        var inputs = new TestInputs(
            Sheet.Qualified(torque), Sheet.Qualified(frequency), stroke is null ? null : Sheet.Qualified(stroke),
            modes.RequiredHours(life).Formula);
        var coverage = new CoverageSheet($"{stem} coverage", surface);
        DamageSheet? damage =
            surface.IsByFlank || Plan.Coverage is not null ? new($"{stem} damage", surface, spectrum, coverage, inputs) : null;
        (ModeCells cycles, ModeCells hours, ModeCells limits) =
            margin is null ? modes.ByAmplitude(life) : modes.ByFlank(life, damage!, margin);

        string governing = $"MAX({cycles.On(Sheet).Pitting},{cycles.On(Sheet).Bending})", longest = $"MAX({hours.Pitting},{hours.Bending})";
        blocks?.Fill(p.On(Sheet), inputs.Torque, inputs.Frequency, governing);
        if (damage is not null)
        {
            coverage.Fill(damage, inputs, blocks?.Passes ?? "1", block => blocks?.PeriodsOf(block) ?? Whole(governing));
        }

        if (surface.IsOptimal)
        {
            ProgrammeAnswers(answerRow, coverage);
        }
        else
        {
            WaveAnswers(answerRow, hours, blocks?.RigCycles ?? Whole(governing));
        }

        // The hours stand for every input of the governing mode; the other mode's exponent changes nothing that the gears see.
        _compared.Add((longest, Figures.Exact(surface.Governing.TestHours)));
        string same = string.Join(',', _compared.Select(pair => $"ABS({pair.Now}/{pair.Planned}-1)<1E-7"))
            + (damage is null ? "" : $",{coverage.IsAsPlanned}");
        Sheet.Fill(matchRow, Cell.Live($"IF(IFERROR(AND({same}),FALSE),\"{Same}\",\"{Changed}\")", Same, Look.Check));
        Sheet.Fill(rangeRow, Check(
            $"{(surface.IsOptimal ? Figures.Exact(Test.PeakNm) : torque)}<=MAX({limits.Pitting},{limits.Bending})*(1+1E-9)",
            Test.PeakNm <= Test.PowerLawLimitNm * (1 + 1e-9),
            "OK: the test is within the range of the power law.",
            "TOO SHORT: at this torque the test is a static overload, outside the range of the power law."));
        Rig(torque, frequency, stroke, rateRow);

        Match = Cell.Live(Sheet.Qualified($"$A${matchRow}"), Same, Look.Check) with { Room = Changed.Length };
        CoverageVerdict = coverage.Verdict;
        SummaryRow =
        [
            Plan.Name,
            Cell.Live(Sheet.Qualified($"$B${answerRow}"), Plan.TestHours, Look.Answer),
            surface.IsOptimal ? Figure(Words.TorqueRange(Test)) : Cell.Live(inputs.Torque, Test.TorqueNm),
            surface.IsOptimal ? Figure(Words.Frequencies(Test)) : Cell.Live(inputs.Frequency, Test.FrequencyHz),
            Cell.Live(Sheet.Qualified($"$B${answerRow + 1}"), Test.RigCycles),
            surface.IsOptimal
                ? Figure(Test.LimitingPart ?? "")
                : Cell.Live(Sheet.Qualified($"$B${answerRow + 2}"), Words.Of(Plan.Governing)) with { ToRight = true },
        ];
        Sheet? gears = Plan.Gears is null ? null : GearSheet.Of($"{stem} gears", Plan, Match);
        Sheet[] ofParts = damage is null ? [] : [coverage.Sheet, damage.Sheet];
        Sheets = [.. new[] { Sheet, spectrum.Sheet, blocks?.Sheet, gears }.OfType<Sheet>(), .. ofParts];
    }

    public IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>For other sheets: whether the inputs still give the planned test.</summary>
    public Cell Match { get; }

    /// <summary>For other sheets: whether every part is covered, or why that is not known.</summary>
    public Cell CoverageVerdict { get; }

    /// <summary>Name, hours, torque, frequency, cycles and governing mode.</summary>
    public IReadOnlyList<Cell> SummaryRow { get; }

    private Sheet Sheet => _working.Sheet;

    private SurfaceResult Plan => _surface.Plan;

    private TestPlan Test => Plan.Test;

    private string TorqueSource => Test switch
    {
        { Programme: Programme.Optimal } => "these inputs do not change the programme's blocks",
        { Blocks.Count: > 1 } => "of the highest block",
        _ => "",
    };

    /// <summary>Rounds up, but not for an error in the last digits.</summary>
    public static string Whole(string cycles) => $"ROUNDUP({cycles}*(1-1E-12),0)";

    private static Cell Figure(string text) => Cell.Of(text, Look.Fixed) with { ToRight = true };

    private static Cell Check(string condition, bool holds, string good, string bad) =>
        Cell.Live($"IF({condition},\"{good}\",\"{bad}\")", holds ? good : bad, Look.Check);

    private string Input(string label, double value, InputRule rule, string source = "")
    {
        _compared.Add(_working.AddInput(label, value, rule, source));
        return _compared[^1].Now;
    }

    private void Answer(int row, string label, string formula, double value, string source) =>
        Sheet.Fill(row, label, Cell.Live(formula, value, Look.Answer), Cell.Fixed(value), Cell.Of(source, Look.Note));

    private void WaveAnswers(int row, ModeCells hours, string rigCycles)
    {
        Answer(row, "Test time, h", $"MAX({hours.Pitting},{hours.Bending})", Plan.TestHours, "the longer of the two modes");
        Answer(row + 1, "Cycles on the rig", rigCycles, Test.RigCycles, "rounded up to whole cycles");
        string longer = $"IF({hours.Bending}>{hours.Pitting},\"bending\",\"pitting\")", planned = Words.Of(Plan.Governing);
        Sheet.Fill(row + 2, "Governing mode", Cell.Live(longer, planned, Look.Answer) with { ToRight = true }, Figure(planned));
    }

    private void ProgrammeAnswers(int row, CoverageSheet coverage)
    {
        Answer(row, "Test time, h", coverage.RigHours, Plan.TestHours, "the programme's blocks, on the sheet of coverage");
        Answer(row + 1, "Cycles on the rig", coverage.RigCycles, Test.RigCycles, "over all blocks and passes");
        Cell part = Cell.Of(Test.LimitingPart ?? "", Look.Note);
        Sheet.Fill(row + 2, "Without the limiting part, h", Cell.Blank, Cell.Fixed(Test.HoursWithout), part);
    }

    private ModeCells Exponents()
    {
        string? whyFixed = _surface switch
        {
            { IsByFlank: true } => "no input here, as the damage sums hold for these exponents only",
            { Basis.Request.SeverityPercentile: not null } => "no input here, as the severity factors hold for these exponents only",
            _ => null,
        };
        var rule = new InputRule(1, DamageMode.LargestExponent, "a number from 1 to 200");
        return _working.AddByMode(
            "Exponent p",
            mode => whyFixed is null ? Cell.Input(Plan[mode].Exponent, rule) : Cell.Fixed(Plan[mode].Exponent),
            whyFixed ?? "n·T^p = constant");
    }

    private void Rig(string torque, string frequency, string? stroke, int? rateRow)
    {
        Sheet.Blank();
        Sheet.Head(1, 2, "Rig and pass criteria", "Value", "", "From");
        if (stroke is not null)
        {
            if (Test.SpringRateNmPerDeg is { } springNmPerDeg)
            {
                _working.Add("Spring rate, N·m/°", Cell.Live($"{torque}/{stroke}", springNmPerDeg), "T_test / stroke");
            }

            double peakDegS = Test.PeakRateDegS!.Value;
            (Cell peak, string source) = Test switch
            {
                { Programme: Programme.Optimal } => (Cell.Fixed(peakDegS), "of the programme's fastest block"),
                { Wave: Wave.Sine } => (Cell.Live($"2*PI()*{frequency}*{stroke}", peakDegS), "2π · f · stroke"),
                _ => (Cell.Live($"MAX({Figures.Exact(peakDegS)},4*{frequency}*{stroke})", peakDegS), "the slew, or 4 · f · stroke if more"),
            };
            string rate = _working.Add("Highest rate, °/s", peak, source);
            if (rateRow is { } row)
            {
                Sheet.Fill(row, Check(
                    $"{rate}<={_working.Add("Rate limit, °/s", Cell.Fixed(Test.RateLimitDegS))}*(1+1E-9)",
                    peakDegS <= Test.RateLimitDegS * (1 + 1e-9),
                    "OK: the wave is within the actuator's rate limit.",
                    "TOO FAST: the wave is above the actuator's rate limit."));
            }
        }

        Criterion("Backlash limit, °", Test.Pass.BacklashLimitDeg);
        Criterion("Inspect every, h", Test.Pass.InspectionIntervalH);
        if (Test.Rig == RigKind.Spring)
        {
            Criterion("Change the spring every, h", Test.Pass.SpringChangeIntervalH);
        }

        void Criterion(string label, double? value) =>
            _working.Add(label, Cell.Fixed(value), value is null ? "not given in the study" : "");
    }
}
