using LoadSpec.Damage;
using LoadSpec.Planning;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>
/// The damage sums, in a column for each side of each part: of service, of one period of each block, and of the test. From them follow
/// the periods that the flank rule asks of the fixed wave.
/// </summary>
internal sealed class DamageSheet
{
    private const string MaxTorque = "$B$3", Deadband = "$B$4", Scale = "$B$5";
    private const int FirstSumColumn = 8;

    private readonly ReportedSurface _surface;
    private readonly ServiceDamage _damage;
    private readonly Sum[] _sums;
    private readonly int _serviceRow, _testRow;
    private readonly Needs _planned, _oneLevel;

    public DamageSheet(string name, ReportedSurface surface, SpectrumSheet spectrum, CoverageSheet coverage, TestInputs inputs)
    {
        (_surface, _damage) = (surface, surface.Basis.AfTable.Planned.Demand.Service);
        IEnumerable<Part> parts = _damage.Parts.Where(part => part.Kind != PartKind.Gear).Except(_damage.Uncounted);
        _sums = [.. parts.SelectMany(_ => (int[])[1, -1], (part, side) => (part, side))
            .Select((one, i) => new Sum(one.part, one.side, Sheet.Column(FirstSumColumn + i)))];
        Sheet = new(name, [30, .. Enumerable.Repeat(10.0, FirstSumColumn - 1), .. _sums.Select(_ => 12.0)]) { Landscape = true };
        Sheet.Line($"{surface.Plan.Name}: damage sums", Look.Title);
        Sheet.Line(
            "Side + is the one that positive torque loads. The sums of the logs hold for the exponents and the deadband that they were "
            + "counted with, so those are no inputs here.",
            Look.Note);
        Sheet.Row("T_max, N·m", Cell.Fixed(surface.Service.MaxTorqueNm));
        Sheet.Row("Deadband d, °", Cell.Fixed(Test.TravelDeadbandDeg));
        Sheet.Row("Service / flight hours", Cell.Live($"{inputs.RequiredHours}/{spectrum.Hours}", _damage.Scale));

        _serviceRow = Service(spectrum.Weights);
        Wave[] blocks = [.. Test.Blocks.Select((block, i) => new Wave($"Block {i + 1}", block, coverage.SwingOf(i)))];
        var fixedWave = new TestBlock { TorqueNm = Test.TorqueNm, StrokeDeg = Test.StrokeDeg, Share = 1 };
        int firstRow = Periods([.. blocks, new Wave("Fixed wave at T_test", fixedWave, ("0", inputs.Torque, inputs.Stroke ?? "0"))]);
        int waveRow = firstRow + blocks.Length;
        string OfBlocks(Sum sum) => $"{sum.Column}{firstRow}:{sum.Column}{waveRow - 1}";

        Head("The test");
        _testRow = Row("Passes · Σ periods · one period", sum =>
            Cell.Live($"{coverage.Passes}*SUMPRODUCT({coverage.Periods},{OfBlocks(sum)})", Test.DamageOf(sum.Law)[sum.Side], Look.Sum));

        Head("Periods that do the damage of service");
        _planned = _oneLevel = Need("Of the fixed wave", sum => $"{sum.Column}{waveRow}", sum => OfPeriod(fixedWave, sum));
        if (!surface.IsOptimal && blocks.Length > 1)
        {
            _planned = Need(
                "Of the blocks, in their shares",
                sum => $"SUMPRODUCT($H{firstRow}:$H{waveRow - 1},{OfBlocks(sum)})",
                sum => Test.Blocks.Sum(block => block.Share * OfPeriod(block, sum)));
        }

        // A percentile's factor under the flank rule is that of another sum, which this plan does not hold.
        if (surface.Plan.FlankTestHours is { } hours && surface.Basis.Request.SeverityPercentile is null)
        {
            string most = $"MAX({PeriodsFor(FailureMode.Pitting)},{PeriodsFor(FailureMode.Bending)})";
            Sheet.Blank();
            Sheet.Row("By the flank rule, h", Cell.Live($"{most}/(3600*{inputs.Frequency})", hours, Look.Answer));
        }
    }

    public Sheet Sheet { get; }

    private TestPlan Test => _surface.Plan.Test;

    /// <summary>The address of a law's sum over the service.</summary>
    public string ServiceOf(DamageMode law, int side) => Address(law, side, _serviceRow);

    public string TestOf(DamageMode law, int side) => Address(law, side, _testRow);

    /// <summary>The most periods of the planned wave that any of a mode's sums needs, without margin or severity.</summary>
    public string PeriodsFor(FailureMode mode) => Most(_planned, Of(mode));

    /// <summary>The same if all periods were at the test torque.</summary>
    public (string Formula, double Value) PeriodsAtOneLevel(FailureMode mode) => (Most(_oneLevel, Of(mode)), Of(mode).Max(_oneLevel.Of));

    /// <summary>The name of the part that needs them, the first on a tie.</summary>
    public string GoverningPart(FailureMode mode) => Of(mode).Chunk(2).Reverse().Aggregate(
        "\"\"", (otherwise, sides) => $"IF({Most(_planned, sides)}>={PeriodsFor(mode)}*(1-1E-9),\"{sides[0].Part.Name}\",{otherwise})");

    private Sum[] Of(FailureMode mode) => [.. _sums.Where(sum =>
        sum.Part.Kind == PartKind.Teeth && sum.Part.Name.StartsWith(Words.Of(mode), StringComparison.Ordinal))];

    private string Most(Needs needs, Sum[] sums) =>
        $"MAX({Sheet.Qualified($"${sums[0].Column}${needs.Row}:${sums[^1].Column}${needs.Row}")})";

    private string Address(DamageMode law, int side, int row) =>
        Sheet.Qualified($"${_sums.First(sum => sum.Law.Law == law.Law && sum.Side == side).Column}${row}");

    private double OfPeriod(TestBlock block, Sum sum) => block.DamageOfPeriod(sum.Law, Test.TravelDeadbandDeg)[sum.Side];

    private void Head(string title, params string[] headings)
    {
        Sheet.Blank();
        IEnumerable<string> names = _sums.Select(sum => $"{sum.Part.Name} {(sum.Side > 0 ? "+" : "−")}");
        Sheet.Head(1, int.MaxValue, [title, .. headings, .. Enumerable.Repeat("", FirstSumColumn - 1 - headings.Length), .. names]);
    }

    private int Row(string label, Func<Sum, Cell> cell, params Cell[] before)
    {
        Sheet.Row([label, .. before, .. Enumerable.Repeat(Cell.Blank, FirstSumColumn - 1 - before.Length), .. _sums.Select(cell)]);
        return Sheet.NextRow - 1;
    }

    private int Service(IReadOnlyList<string> weights)
    {
        Head("Service");
        List<(int Row, string Weight)> logged = [.. _surface.Service.Missions.Zip(weights, (mission, weight) =>
            (Row($"As logged: {mission.Name}", sum => Cell.Fixed(mission.Loads.Damage.Of(sum.Law)!.Value[sum.Side])), $"*{weight}"))];
        if (logged is [])
        {
            logged.Add((Row("In the flight hours", sum => Cell.Fixed(_damage.Of(sum.Law)[sum.Side] / _damage.Scale)), ""));
        }

        return Row("In the service of a specimen", sum => Cell.Live(
            $"{Scale}*({string.Join('+', logged.Select(one => $"{sum.Column}{one.Row}{one.Weight}"))})",
            _damage.Of(sum.Law)[sum.Side],
            Look.Sum));
    }

    /// <summary>Gives the row of the first wave.</summary>
    private int Periods(Wave[] waves)
    {
        Head("One period", "Mean m, N·m", "Amplitude a, N·m", "Low / T_max", "High / T_max", "Move L, °", "Its change of load g", "Share");
        int firstRow = Sheet.NextRow;
        foreach ((string label, TestBlock block, (string mean, string amplitude, string stroke)) in waves)
        {
            int row = Sheet.NextRow;
            double maxNm = _surface.Service.MaxTorqueNm, moveDeg = Math.Max((2 * (block.StrokeDeg ?? 0)) - Test.TravelDeadbandDeg, 0);
            double change = moveDeg > 0 ? block.TorqueNm / maxNm * moveDeg / block.StrokeDeg!.Value : 0;
            var period = new PeriodFormulas($"$B{row}", $"$C{row}", $"$D{row}", $"$E{row}", $"$F{row}", $"$G{row}", MaxTorque);
            Row(
                label,
                sum => Cell.Live(period.Damage(sum.Law, sum.Side), OfPeriod(block, sum)),
                Cell.Live(mean, block.MeanTorqueNm),
                Cell.Live(amplitude, block.TorqueNm),
                Cell.Live($"(B{row}-C{row})/{MaxTorque}", block.LowNm / maxNm),
                Cell.Live($"(B{row}+C{row})/{MaxTorque}", block.HighNm / maxNm),
                Cell.Live($"MAX(2*{stroke}-{Deadband},0)", moveDeg),
                Cell.Live($"IF(F{row}>0,(E{row}-D{row})*F{row}/(F{row}+{Deadband}),0)", change),
                _surface.IsOptimal ? Cell.Blank : Cell.Fixed(block.Share));
        }

        Sheet.Line(PeriodFormulas.Key, Look.Note);
        return firstRow;
    }

    private Needs Need(string label, Func<Sum, string> period, Func<Sum, double> periodValue)
    {
        double Periods(Sum sum) => _damage.Of(sum.Law)[sum.Side] is > 0 and double service ? service / periodValue(sum) : 0;
        Cell Formula(Sum sum)
        {
            string service = $"{sum.Column}{_serviceRow}";
            string formula = $"IF({service}>0,IF({period(sum)}>0,{service}/{period(sum)},1E300),0)";
            return sum.Part.Kind == PartKind.Teeth ? Cell.Live(formula, Math.Min(Periods(sum), 1e300)) : Cell.Blank;
        }

        return new Needs(Row(label, Formula), Periods);
    }

    /// <summary>One side of one part.</summary>
    private sealed record Sum(Part Part, int Side, string Column)
    {
        public DamageMode Law => Part.Mode;
    }

    private sealed record Wave(string Label, TestBlock Block, (string Mean, string Amplitude, string Stroke) Addresses);

    private sealed record Needs(int Row, Func<Sum, double> Of);
}

/// <summary>The test sheet's figures, as another sheet's formula names them. The stroke is null where the plan has none.</summary>
internal sealed record TestInputs(string Torque, string Frequency, string? Stroke, string RequiredHours);
