using LoadSpec.Logs.Tables;
using LoadSpec.Logs.Vectors;

namespace LoadSpec.Logs.Mat;

/// <summary>The columns of a MATLAB table or timetable.</summary>
internal sealed class MatTable
{
    private const double MillisecondsPerSecond = 1000;

    private readonly MatObjects _objects;
    private readonly MatValue _data, _names, _units, _descriptions, _rowTimes = MatValue.Other;
    private readonly string _name, _timeName = "Time";
    private readonly bool _isTimetable;
    private readonly double? _rows;

    public MatTable(MatObjects objects, MatValue reference, string name)
    {
        (_objects, _name) = (objects, name);
        MatValue table = objects.Resolve(reference);
        _isTimetable = table.ClassName == "timetable";
        if (_isTimetable)
        {
            table = table.Fields.Contains("any") ? table.Field("any") : table;
            (_names, _units, _descriptions) = (table.Field("varNames"), table.Field("varUnits"), table.Field("varDescriptions"));
            (_rows, _rowTimes) = (table.Field("numRows").Scalar, table.Field("rowTimes"));
            _timeName = table.Field("dimNames").Item(0).Text ?? _timeName;
        }
        else
        {
            MatValue about = table.Field("props");
            (_names, _units, _descriptions) = (table.Field("varnames"), about.Field("VariableUnits"), about.Field("VariableDescriptions"));
            _rows = table.Field("nrows").Scalar;
        }

        _data = table.Field("data");
    }

    public static bool Is(MatValue value) => value.ClassName is "table" or "timetable";

    /// <summary>Null stands for each column that holds no channel, or for the whole of a table with under two rows.</summary>
    public IEnumerable<VectorEntry?> Entries()
    {
        if (!(_rows > 1) || _data.Kind != MatKind.Cell)
        {
            yield return null;
            yield break;
        }

        // A regular timetable has a start and a rate in place of its times.
        double? rateHz = null, startS = null;
        if (_isTimetable && _rowTimes.Kind == MatKind.Struct)
        {
            rateHz = _rowTimes.Field("sampleRate").Scalar ?? double.NaN;
            startS = Milliseconds(_rowTimes.Field("origin"))?.Scalar / MillisecondsPerSecond ?? double.NaN;
        }
        else if (_isTimetable)
        {
            StoredVector times = Milliseconds(_rowTimes) is { IsVector: true } ticks
                ? ticks.Column(0)
                : new UnreadableVector("it is neither datetime nor duration. Export the timetable with writetimetable.");
            yield return Entry(_timeName, new VectorSignal(times) { Unit = "ms" }, isTime: true) with { IsRowTimes = true };
        }

        for (long i = 0; i < _data.Count; i++)
        {
            MatValue stored = _data.Item(i), column = Milliseconds(stored) ?? stored;
            bool isTime = !ReferenceEquals(column, stored);
            if (!column.IsReal || column.Rows != _rows || IsObject(column) || _names.Item(i).Text is not { } name)
            {
                yield return null;
                continue;
            }

            string? unit = isTime ? "ms" : Headings.Unit(_units.Item(i).Text ?? "") ?? Headings.Split(name).Unit;
            string? description = _descriptions.Item(i).Text is { } text ? TypedText.Tidy(text) : null;
            for (long k = 0; k < column.Columns; k++)
            {
                VectorSignal signal = new(column.Column(k)) { Unit = unit, Description = description, RateHz = rateHz, StartS = startS };
                yield return Entry(ColumnName(name, k, column.Columns), signal, isTime);
            }
        }
    }

    public static string ColumnName(string name, long index, long columns) =>
        columns == 1 ? name : FormattableString.Invariant($"{name}(:,{index + 1})");

    /// <summary>Within the store, a reference is six plain numbers, which a table of six rows must not take for a column.</summary>
    private bool IsObject(MatValue value) => !ReferenceEquals(_objects.Resolve(value), value);

    /// <summary>
    /// Of a duration, or of a datetime since 1970; null for anything else. The imaginary part of a datetime holds only what the real part
    /// rounds away, which is under a microsecond.
    /// </summary>
    private MatValue? Milliseconds(MatValue value) => _objects.Resolve(value) switch
    {
        { ClassName: "duration" } duration => duration.Field("millis"),
        { ClassName: "datetime" } datetime => datetime.Field("data") with { IsComplex = false },
        _ => null,
    };

    private VectorEntry Entry(string field, VectorSignal signal, bool isTime) =>
        new(_name, field, signal) { IsApart = true, IsTableColumn = true, TicksPerSecond = isTime ? MillisecondsPerSecond : null };
}
