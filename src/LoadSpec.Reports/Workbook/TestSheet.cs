using LoadSpec.Damage;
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
        Sheet.Head(1, 2, "Input", "Value", "As planned", "");
        string torque =
            Input("Test torque T_test, ± N·m", Test.TorqueNm, InputRule.Positive, Test.Blocks.Count > 1 ? "of the highest block" : "");
        string frequency = Input("Frequency f, Hz", Test.FrequencyHz, InputRule.Positive, $"{Words.Of(Test.Wave)} wave");
        string? stroke = Test.StrokeDeg is { } deg ? Input("Stroke, ± °", deg, InputRule.Positive) : null;
        string perCycle = Input(
            "Load applications in a cycle",
            Test.CountBasis == CountBasis.HalfCycles ? 2 : 1,
            new(1, 2, "1 or 2", Whole: true),
            "2 is right; 1 halves the test, to compare with older specifications");

        Sheet.Blank();
        Sheet.Head(1, 2, "Working", "Pitting", "Bending", "From");
        bool severity = surface.Basis.Request.SeverityPercentile is not null;
        ModeCells p = _working.AddByMode(
            "Exponent p",
            mode => severity
                ? Cell.Fixed(Plan[mode].Exponent)
                : Cell.Input(Plan[mode].Exponent, new(1, DamageMode.LargestExponent, "a number from 1 to 200")),
            severity ? "no input here, as the severity factors hold for these exponents only" : "n·T^p = constant");
        var spectrum = new SpectrumSheet($"{stem} spectrum", surface, p.On(Sheet));
        BlockSheet? blocks = Test.Blocks.Count > 1 ? new($"{stem} blocks", surface) : null;
        (ModeCells cycles, ModeCells hours, ModeCells limits) = Modes(p, spectrum, blocks, life, (torque, frequency, perCycle));

        string governing = $"MAX({cycles.Pitting},{cycles.Bending})";
        blocks?.Fill(
            p.On(Sheet), Sheet.Qualified(torque), Sheet.Qualified(frequency),
            $"MAX({cycles.On(Sheet).Pitting},{cycles.On(Sheet).Bending})");
        Answer(answerRow, "Test time, h", $"MAX({hours.Pitting},{hours.Bending})", Plan.TestHours, "the longer of the two modes");
        Answer(answerRow + 1, "Cycles on the rig", blocks?.RigCycles ?? Whole(governing), Test.RigCycles, "rounded up to whole cycles");
        string longer = $"IF({hours.Bending}>{hours.Pitting},\"bending\",\"pitting\")";
        Sheet.Fill(
            answerRow + 2,
            "Governing mode",
            Cell.Live(longer, Words.Of(Plan.Governing), Look.Answer) with { ToRight = true },
            Cell.Of(Words.Of(Plan.Governing), Look.Fixed) with { ToRight = true });

        // The hours stand for every input of the governing mode; the other mode's exponent changes nothing that the gears see.
        _compared.Add(($"$B${answerRow}", $"$C${answerRow}"));
        string same = string.Join(',', _compared.Select(pair => $"ABS({pair.Now}/{pair.Planned}-1)<1E-7"));
        Sheet.Fill(matchRow, Cell.Live($"IF(IFERROR(AND({same}),FALSE),\"{Same}\",\"{Changed}\")", Same, Look.Check));
        Sheet.Fill(rangeRow, Check(
            $"{torque}<=MAX({limits.Pitting},{limits.Bending})*(1+1E-9)",
            Test.TorqueNm <= Test.PowerLawLimitNm * (1 + 1e-9),
            "OK: the test is within the range of the power law.",
            "TOO SHORT: at this torque the test is a static overload, outside the range of the power law."));
        Rig(torque, frequency, stroke, rateRow);

        Match = Cell.Live(Sheet.Qualified($"$A${matchRow}"), Same, Look.Check) with { Room = Changed.Length };
        SummaryRow =
        [
            Plan.Name,
            Cell.Live(Sheet.Qualified($"$B${answerRow}"), Plan.TestHours, Look.Answer),
            Cell.Live(Sheet.Qualified(torque), Test.TorqueNm),
            Cell.Live(Sheet.Qualified(frequency), Test.FrequencyHz),
            Cell.Live(Sheet.Qualified($"$B${answerRow + 1}"), Test.RigCycles),
            Cell.Live(Sheet.Qualified($"$B${answerRow + 2}"), Words.Of(Plan.Governing)) with { ToRight = true },
        ];
        Sheet? gears = Plan.Gears is null ? null : GearSheet.Of($"{stem} gears", Plan, Match);
        Sheets = [.. new[] { Sheet, spectrum.Sheet, blocks?.Sheet, gears }.OfType<Sheet>()];
    }

    public IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>For other sheets: whether the inputs still give the planned test.</summary>
    public Cell Match { get; }

    /// <summary>Name, hours, torque, frequency, cycles and governing mode.</summary>
    public IReadOnlyList<Cell> SummaryRow { get; }

    private Sheet Sheet => _working.Sheet;

    private SurfaceResult Plan => _surface.Plan;

    private TestPlan Test => Plan.Test;

    /// <summary>Rounds up, but not for an error in the last digits.</summary>
    public static string Whole(string cycles) => $"ROUNDUP({cycles}*(1-1E-12),0)";

    private static Cell Check(string condition, bool holds, string good, string bad) =>
        Cell.Live($"IF({condition},\"{good}\",\"{bad}\")", holds ? good : bad, Look.Check);

    private string Input(string label, double value, InputRule rule, string source = "")
    {
        _compared.Add(_working.AddInput(label, value, rule, source));
        return _compared[^1].Now;
    }

    private void Answer(int row, string label, string formula, double value, string source) =>
        Sheet.Fill(row, label, Cell.Live(formula, value, Look.Answer), Cell.Fixed(value), Cell.Of(source, Look.Note));

    private (ModeCells Cycles, ModeCells Hours, ModeCells LimitsNm) Modes(
        ModeCells p, SpectrumSheet spectrum, BlockSheet? blocks, LifeSheet life, (string Torque, string Frequency, string PerCycle) input)
    {
        (string perUnit, string source) = _surface.Result.Life.Unit switch
        {
            LifeUnit.Hours => ("", "the sheet Life"),
            LifeUnit.Flights => ($"*{spectrum.Hours}/{spectrum.Flights}", "the sheet Life, times hours per flight"),
            _ => ($"*{spectrum.Hours}/{spectrum.TotalCycles}", "the sheet Life, times hours per cycle"),
        };
        ModeCells equivalent = Live(
            "Equivalent torque T_eq, N·m",
            mode => $"{spectrum.ReferenceNm}*({spectrum.Damage[mode]}/{spectrum.TotalCycles})^(1/{p[mode]})",
            mode => mode.EquivalentTorqueNm,
            "T_ref · (Σ n·(T / T_ref)^p / Σ n)^(1/p)");
        ModeCells required = Live("Service for each specimen, h", _ => life.Required + perUnit, _ => Plan.RequiredHours, source);
        ModeCells applications = Live(
            "Load applications N_test",
            mode => $"{input.PerCycle}*{spectrum.TotalCycles}*{required[mode]}/{spectrum.Hours}",
            _ => Plan.LoadApplications,
            "applications in a cycle · Σ n · service / flight hours");
        ModeCells s = _working.AddByMode(
            "Severity factor s",
            mode => Cell.Fixed(Plan[mode].SeverityFactor),
            _surface.Basis.Request.SeverityPercentile is { } percentile
                ? $"damage per hour at percentile {Figures.Round(percentile)} of the flights, over the mean"
                : "1, as the test is for the mean flight");
        ModeCells? b = blocks is null
            ? null
            : Live("Block factor b", mode => blocks.Factors[mode], mode => mode.BlockFactor, "Σ share·level^p");
        ModeCells factor = Live(
            "Acceleration factor AF",
            mode => $"{(b is null ? "" : b[mode] + "*")}({input.Torque}/{equivalent[mode]})^{p[mode]}",
            mode => mode.AccelerationFactor,
            $"{(b is null ? "" : "b · ")}(T_test / T_eq)^p");
        ModeCells cycles =
            Live(
                "Test cycles",
                mode => $"{s[mode]}*{applications[mode]}/(2*{factor[mode]})",
                mode => mode.TestCycles,
                "s · N_test / (2·AF)");
        ModeCells hours = Live(
            "Test time in this mode, h", mode => $"{cycles[mode]}/(3600*{input.Frequency})", mode => mode.TestHours, "cycles / (3600·f)");
        const double Fewest = AcceleratedTest.FewestFlankCycles;
        return (cycles, hours, Live(
            $"Torque for {Figures.Round(Fewest)} cycles, N·m",
            mode => $"{equivalent[mode]}*({s[mode]}*{applications[mode]}/(2*{Figures.Exact(Fewest)}))^(1/{p[mode]})",
            mode =>
                new AcceleratedTest(mode.Exponent, mode.EquivalentTorqueNm, mode.SeverityFactor * Plan.LoadApplications).TorqueNm(Fewest),
            "the power law holds up to the higher of the two"));

        ModeCells Live(string label, Func<FailureMode, string> formula, Func<ModeResult, double> value, string from) =>
            _working.AddByMode(label, mode => Cell.Live(formula(mode), value(Plan[mode])), from);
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
            string rate = Test.Wave == Wave.Sine
                ? _working.Add("Highest rate, °/s", Cell.Live($"2*PI()*{frequency}*{stroke}", peakDegS), "2π · f · stroke")
                : _working.Add(
                    "Highest rate, °/s", Cell.Live($"MAX({Figures.Exact(peakDegS)},4*{frequency}*{stroke})", peakDegS),
                    "the slew, or 4 · f · stroke if more");
            if (rateRow is { } row)
            {
                Sheet.Fill(row, Check(
                    $"{rate}<={_working.Add("Rate limit, °/s", Cell.Fixed(Test.RateLimitDegS))}*(1+1E-9)",
                    peakDegS <= Test.RateLimitDegS * (1 + 1e-9),
                    "OK: the wave is within the actuator's rate limit.",
                    "TOO FAST: the wave is above the actuator's rate limit."));
            }
        }

        (string Label, double? Value)[] criteria =
        [
            ("Backlash limit, °", Test.Pass.BacklashLimitDeg),
            ("Inspect every, h", Test.Pass.InspectionIntervalH),
            ("Change the spring every, h", Test.Pass.SpringChangeIntervalH),
        ];
        foreach ((string label, double? value) in criteria)
        {
            _working.Add(label, Cell.Fixed(value), value is null ? "not given in the study" : "");
        }
    }
}
