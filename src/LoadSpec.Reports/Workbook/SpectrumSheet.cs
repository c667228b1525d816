using LoadSpec.Damage;
using LoadSpec.Phases;
using LoadSpec.Planning;
using LoadSpec.Reports.Report;
using LoadSpec.Reports.Workbook.Xlsx;
using LoadSpec.Studies.Results;

namespace LoadSpec.Reports.Workbook;

/// <summary>
/// One surface's bins, weighted into the mix of missions, and the damage sums. Its addresses are as other sheets name them.
/// </summary>
internal sealed class SpectrumSheet
{
    private const int MostWithEmptyBins = 256;

    private readonly ReportedSurface _surface;
    private readonly List<(string Heading, Func<SpectrumRow, int, Cell> Cell, double? Sum)> _columns = [];
    private readonly SpectrumRow[] _bins;

    public SpectrumSheet(string name, ReportedSurface surface, ModeCells exponents)
    {
        _surface = surface;
        SurfaceResult plan = surface.Plan;
        _bins = [.. plan.Spectrum.Where(row => row.Total > 0 || plan.Spectrum.Count <= MostWithEmptyBins)];
        bool phases = plan.Spectrum.All(row => row.Cycles is not null);
        int missions = surface.Result.Missions.Count;
        Sheet = new(name, [20, .. Enumerable.Repeat(15.0, 5 + (phases ? 5 : 0) + (missions > 0 ? missions + 1 : 0))]) { Landscape = true };
        Sheet.Line($"{plan.Name}: spectrum", Look.Title);
        Sheet.Line(
            "Torques are divided by the highest one with cycles, T_ref, before they are raised to p, so that no power overflows."
                + (surface.IsByFlank ? " The flank rule takes only the hours and the number of cycles from here." : ""),
            Look.Note);
        string hours = $"$B${Sheet.NextRow}";
        Sheet.Row("Flight hours", Cell.Fixed(plan.FlightHours));
        int referenceRow = Sheet.Reserve();
        string reference = $"$B${referenceRow}";
        (Hours, ReferenceNm) = (Sheet.Qualified(hours), Sheet.Qualified(reference));
        (string[] weights, Flights) = Missions(hours);
        Weights = [.. weights.Select(Sheet.Qualified)];

        Add("Bin", (bin, _) => new Cell() with { Number = bin.Bin }, summed: false);
        string torque = Add("Torque T, N·m", (bin, _) => Cell.Fixed(bin.TorqueNm), summed: false);
        string cycles = Cycles(phases, weights);
        double referenceNm = surface.Service.Spectrum.LargestNm;
        double Ratio(SpectrumRow bin) => bin.DesignCycles > 0 ? bin.TorqueNm / referenceNm : 0;
        string ratio =
            Add("T / T_ref", (bin, row) => Cell.Live($"IF({cycles}{row}>0,{torque}{row}/{reference},0)", Ratio(bin)), summed: false);
        string[] damage = [.. Enum.GetValues<FailureMode>().Select(mode => Add(
            $"n·(T / T_ref)^p, {Words.Of(mode)}",
            (bin, row) => Cell.Live(
                exponents.Weighted(mode, cycles + row, ratio + row), bin.DesignCycles * Math.Pow(Ratio(bin), plan[mode].Exponent))))];

        (int first, int last) = Table();
        Sheet.Fill(
            referenceRow,
            "T_ref, N·m",
            Cell.Live($"SUMPRODUCT(MAX(({cycles}{first}:{cycles}{last}>0)*{torque}{first}:{torque}{last}))", referenceNm));
        TotalCycles = Sheet.Qualified($"${cycles}${last + 1}");
        Damage = new ModeCells($"${damage[0]}${last + 1}", $"${damage[1]}${last + 1}").On(Sheet);
    }

    public Sheet Sheet { get; }

    public string Hours { get; }

    /// <summary>Null where the life is not in flights.</summary>
    public string? Flights { get; }

    /// <summary>Of each mission.</summary>
    public IReadOnlyList<string> Weights { get; }

    public string ReferenceNm { get; }

    public string TotalCycles { get; }

    /// <summary>Σ n·(T / T_ref)^p.</summary>
    public ModeCells Damage { get; }

    /// <summary>The addresses of the missions' weights, and of the flights in the mix.</summary>
    private (string[] Weights, string? Flights) Missions(string hours)
    {
        ServiceLoads service = _surface.Service;
        IReadOnlyList<Mission> missions = service.Missions;
        int first = Sheet.NextRow + 2, last = first + missions.Count - 1;
        if (missions.Count > 0)
        {
            Sheet.Blank();
            Sheet.Head(1, 4, "Mission", "Share of service", "Flight hours", "Flights", "Weight");
        }

        foreach (Mission mission in missions)
        {
            int row = Sheet.NextRow;

            // The severity factors were worked out for these shares, and cannot follow others.
            Sheet.Row(
                mission.Name,
                _surface.Basis.Request.SeverityPercentile is null
                    ? Cell.Input(mission.Share, new(0, 1, "a share from 0 to 1"))
                    : Cell.Fixed(mission.Share),
                Cell.Fixed(mission.Loads.Hours),
                Cell.Fixed(service.Flights.Where(flight => flight.Mission == mission.Name).Sum(flight => flight.RecordedShare)),
                Cell.Live($"IF(ABS(SUM($B${first}:$B${last})-1)>1E-6,NA(),B{row}*{hours}/C{row})", service.WeightOf(mission.Name)));
        }

        if (missions.Count > 0)
        {
            Sheet.Line("Weight = share · all flight hours / the mission's. It is #N/A until the shares add up to 1.", Look.Note);
        }

        string[] weights = [.. missions.Select((_, i) => $"$E${first + i}")];
        if (_surface.Result.Life.Unit != LifeUnit.Flights)
        {
            return (weights, null);
        }

        double flights = service.RecordedFlights;
        Sheet.Row(
            "Flights", missions.Count == 0 ? Cell.Fixed(flights) : Cell.Live($"SUMPRODUCT(D{first}:D{last},E{first}:E{last})", flights));
        return (weights, Sheet.Qualified($"$B${Sheet.NextRow - 1}"));
    }

    /// <summary>Adds the columns of counts, and gives the one that the test is planned on.</summary>
    private string Cycles(bool byPhase, string[] weights)
    {
        string[] phases = [.. (byPhase ? Enum.GetValues<Phase>() : [])
            .Select(phase => Add(Words.Capital(Words.Of(phase)), (bin, _) => Cell.Fixed(bin.Cycles![phase])))];
        string total = Add(
            weights.Length == 0 ? "Cycles n" : "Cycles as logged",
            (bin, row) => byPhase ? Cell.Live($"SUM({phases[0]}{row}:{phases[^1]}{row})", bin.Total) : Cell.Fixed(bin.Total));
        if (weights.Length == 0)
        {
            return total;
        }

        string[] missions = [.. _surface.Service.Missions.Select(mission =>
        {
            IReadOnlyList<double> cycles = mission.Loads.Cycles();
            return Add(mission.Name, (bin, _) => Cell.Fixed(cycles.ElementAtOrDefault(bin.Bin - 1)));
        })];
        return Add(
            "Cycles in the mix, n",
            (bin, row) =>
                Cell.Live(string.Join('+', missions.Zip(weights, (column, weight) => $"{column}{row}*{weight}")), bin.DesignCycles));
    }

    private string Add(string heading, Func<SpectrumRow, int, Cell> cell, bool summed = true)
    {
        _columns.Add((heading, cell, summed ? _bins.Sum(bin => cell(bin, 0).Number) : null));
        return Sheet.Column(_columns.Count - 1);
    }

    private (int First, int Last) Table()
    {
        Sheet.Blank();
        Sheet.FrozenRows = _surface.Result.Missions.Count == 0 ? Sheet.NextRow : 0;
        Sheet.Head(0, _columns.Count, _columns.Select(column => column.Heading));
        int first = Sheet.NextRow, last = first + _bins.Length - 1;
        foreach (SpectrumRow bin in _bins)
        {
            Sheet.Row([.. _columns.Select(column => column.Cell(bin, Sheet.NextRow))]);
        }

        Sheet.Row(_columns.Select((column, i) => column.Sum is { } sum
            ? Cell.Live($"SUM({Sheet.Column(i)}{first}:{Sheet.Column(i)}{last})", sum, Look.Sum)
            : Cell.Of(i == 0 ? "Sum" : "", Look.Sum) with { ToRight = true }));
        return (first, last);
    }
}
