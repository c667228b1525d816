using Apache.Arrow;
using Apache.Arrow.Types;
using LoadSpec.Logs.Columns;

namespace LoadSpec.Logs.Arrow;

/// <summary>Where an array lies in a batch, which lists a node for each field and some buffers for each node.</summary>
/// <param name="Node">The nodes before it.</param>
/// <param name="Buffer">The buffers before it, less the text buffers of views, whose number each batch states.</param>
/// <param name="Views">The arrays of views before it.</param>
internal readonly record struct ArrowPlace(int Node, int Buffer, int Views);

/// <summary>A field of the schema, other than a struct.</summary>
/// <param name="Name">With those of the structs around it.</param>
/// <param name="Type">Of its values, also where they are in a dictionary.</param>
/// <param name="Place">Of its array.</param>
/// <param name="Structs">Those around it. A null in any of them is a null in it.</param>
internal sealed record ArrowColumn(string Name, IArrowType Type, ArrowPlace Place, ArrowPlace[] Structs)
{
    public string? Unit { get; private init; }

    public (long Id, IArrowType IndexType)? Dictionary { get; private init; }

    public (ColumnKind Kind, int Scale) Meaning => Type switch
    {
        BooleanType when Dictionary is not null => (ColumnKind.Opaque, 0),
        TimestampType time => (ColumnKind.Timestamp, 3 * (int)time.Unit),
        Time32Type time => (ColumnKind.TimeOfDay, 3 * (int)time.Unit),
        Time64Type time => (ColumnKind.TimeOfDay, 3 * (int)time.Unit),
        Date32Type => (ColumnKind.Date, 0),
        Date64Type => (ColumnKind.Date, 3),
        Decimal128Type { Scale: >= -76 and <= 76 } number => (ColumnKind.Decimal, number.Scale),
        NumberType or BooleanType or DurationType or NullType => (ColumnKind.Number, 0),
        StringType or LargeStringType or StringViewType => (ColumnKind.Text, 0),
        NestedType => (ColumnKind.List, 0),
        _ => (ColumnKind.Opaque, 0),
    };

    /// <summary>The columns, and the place after the last of them.</summary>
    public static (List<ArrowColumn> Columns, ArrowPlace End) Of(Schema schema, ArrowSchema walked)
    {
        List<ArrowColumn> columns = [];
        ArrowPlace next = default;
        int fieldsSeen = 0;
        Add(schema.FieldsList, [], areColumns: true, areStored: true);
        return (columns, next);

        void Add(IEnumerable<Field> fields, ArrowPlace[] structs, bool areColumns, bool areStored)
        {
            foreach (Field field in fields)
            {
                (string name, string? durationUnit, long dictionaryId) = walked.Fields[fieldsSeen++];
                var dictionary = field.DataType as DictionaryType;
                IArrowType type = dictionary?.ValueType ?? field.DataType;
                ArrowPlace place = next;
                if (areStored)
                {
                    int views = field.DataType is StringViewType or BinaryViewType ? 1 : 0;
                    next = new ArrowPlace(next.Node + 1, next.Buffer + BuffersOf(field.DataType), next.Views + views);
                }

                bool isStruct = field.DataType is StructType;
                if (areColumns && !isStruct)
                {
                    columns.Add(new ArrowColumn(name, type, place, structs)
                    {
                        Unit = durationUnit ?? NotedUnit(field),
                        Dictionary = dictionary is null ? null : (dictionaryId, dictionary.IndexType),
                    });
                }

                Add((type as NestedType)?.Fields ?? [], [.. structs, place], areColumns && isStruct, areStored && dictionary is null);
            }
        }
    }

    private static string? NotedUnit(Field field) =>
        (field.Metadata?.GetValueOrDefault("unit") ?? field.Metadata?.GetValueOrDefault("units")) is { Length: > 0 } unit
            ? TypedText.Tidy(unit)
            : null;

    /// <summary>By "Buffer Listing for Each Layout" in the format's description.</summary>
    private static int BuffersOf(IArrowType type) => type.TypeId switch
    {
        ArrowTypeId.Null or ArrowTypeId.RunEndEncoded => 0,
        ArrowTypeId.Struct or ArrowTypeId.FixedSizeList => 1,
        ArrowTypeId.Union => ((UnionType)type).Mode == UnionMode.Dense ? 2 : 1,
        ArrowTypeId.String or ArrowTypeId.Binary or ArrowTypeId.LargeString or ArrowTypeId.LargeBinary => 3,
        ArrowTypeId.ListView or ArrowTypeId.LargeListView => 3,
        _ => 2,
    };
}
