using LoadSpec.Logs.Tables;
using LoadSpec.Logs.Vectors;

namespace LoadSpec.Logs.Mat;

/// <summary>Finds the channels among a MAT file's variables, by the same rules for both versions of the file.</summary>
internal abstract class MatCatalog(string file, string format) : VectorCatalog(file, format, '.')
{
    private const string Others = "variables that are not channels";

    private MatObjects? _objects;

    public override string Noun => "variable";

    public override string OwnClockAdvice => "Save it in a struct with its own \"time\", or as a struct with \"data\" and \"Rate\".";

    public override string EmptyAdvice =>
        "Cells, and objects other than tables and timetables, cannot be read: save their columns as plain vectors.";

    public override void List()
    {
        foreach ((string name, MatValue value) in Variables())
        {
            Add(value, "", name, 0);
        }
    }

    protected abstract IEnumerable<(string Name, MatValue Value)> Variables();

    /// <summary>The cells of the object store. It is asked for only if the file has a table.</summary>
    protected abstract MatValue Store();

    private static bool Is(string field, string name) => field.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool IsAboutData(string field) => Is(field, "rate") || Is(field, "units") || Is(field, "unit");

    private static VectorSignal Signal(MatValue value)
    {
        MatValue data = Field("data");
        return new VectorSignal(data is { IsReal: true, IsVector: true } ? data.Column(0) : new UnreadableVector(MatValue.NoVector))
        {
            RateHz = Field("rate").Scalar,
            Unit = Headings.Unit(Field("units").Text ?? Field("unit").Text ?? ""),
            Description = Field("description").Text is { } text ? TypedText.Tidy(text) : null,
        };

        MatValue Field(string name) => value.Field(Array.FindLast(value.Fields, field => Is(field, name)) ?? name);
    }

    private void Add(MatValue value, string group, string field, int depth)
    {
        CountVisit(Join(group, field), depth);
        if (MatTable.Is(value))
        {
            AddTable(new MatTable(_objects ??= new MatObjects(File, Store()), value, Join(group, field)), depth);
        }
        else if (value is { Kind: MatKind.Struct, ClassName: null })
        {
            AddStruct(value, group, field, depth);
        }
        else if (field.Length > 0 && value is { IsReal: true, Count: > 1 } && (value.Rows == 1 || value.Rows >= value.Columns))
        {
            long columns = value.Rows == 1 ? 1 : value.Columns;
            for (long i = 0; i < columns; i++)
            {
                Add(new VectorEntry(group, MatTable.ColumnName(field, i, columns), new VectorSignal(value.Column(i))));
            }
        }
        else
        {
            Skipped.Count(Others);
        }
    }

    private void AddTable(MatTable table, int depth)
    {
        foreach (VectorEntry? entry in table.Entries())
        {
            CountVisit(entry?.Field ?? "", depth);
            if (entry is null)
            {
                Skipped.Count(Others);
            }
            else
            {
                Add(entry);
            }
        }
    }

    private void AddStruct(MatValue value, string group, string name, int depth)
    {
        string[] fields = value.Fields;
        bool hasRate = fields.Any(field => Is(field, "rate"));

        // A struct that has times beside its data is a table, not one channel.
        if (!fields.Any(field => Is(field, "data")) || !fields.Any(IsAboutData) || (!hasRate && fields.Any(TimeColumn.IsTimeName)))
        {
            for (int i = 0; i < fields.Length; i++)
            {
                Add(value.Member(i), Join(group, name), fields[i], depth + 1);
            }
        }
        else
        {
            // The rate and unit follow the data, so they are not looked for until the channel is used.
            Add(new VectorEntry(group, name, hasRate, new(() => Signal(value))));
        }
    }
}
