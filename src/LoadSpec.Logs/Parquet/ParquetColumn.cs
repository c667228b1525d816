using LoadSpec.Logs.Columns;

namespace LoadSpec.Logs.Parquet;

/// <summary>How values are stored. The numbers are those of <c>Type</c> in parquet.thrift.</summary>
internal enum PhysicalType
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    ByteArray,
    FixedByteArray,
}

/// <summary>A leaf of the schema.</summary>
internal sealed record ParquetColumn(string Name, PhysicalType Type, int ByteWidth, int OptionalLevels)
{
    public ColumnKind Kind { get; private init; }

    /// <summary>The stored integer counts units of 10^−Scale: of a second in a timestamp or time, else of the value.</summary>
    public int Scale { get; private init; }

    /// <summary>What one plain value takes at least. Not for booleans, which take a bit.</summary>
    public int LeastBytes => Type switch
    {
        PhysicalType.FixedByteArray => ByteWidth,
        PhysicalType.Int96 => 12,
        PhysicalType.Int64 or PhysicalType.Double => 8,
        _ => 4,
    };

    /// <summary>Reads a <c>SchemaElement</c>, by LogicalTypes.md of the format's specification.</summary>
    public static ParquetColumn From(ThriftStruct element, string name, int optionalLevels, bool repeated)
    {
        long stored = element.Required(1), width = element.Integer(2) ?? 0;
        var type = (PhysicalType)stored;
        if (stored is < 0 or > 7 || (type == PhysicalType.FixedByteArray && width is < 1 or > int.MaxValue))
        {
            throw new InvalidDataException($"column \"{name}\" has no known type");
        }

        (ColumnKind kind, long scale) = repeated ? (ColumnKind.List, 0) : Logical(element.Child(10)) ?? Converted(element, type);
        bool integer = type is PhysicalType.Int32 or PhysicalType.Int64;
        bool bytes = type is PhysicalType.ByteArray or PhysicalType.FixedByteArray;
        bool fits = scale is >= 0 and <= 76 && kind switch
        {
            ColumnKind.Decimal => integer || bytes,
            ColumnKind.Float16 => type == PhysicalType.FixedByteArray && width == 2,
            ColumnKind.Text => bytes,
            ColumnKind.Timestamp => type == PhysicalType.Int64 || (type == PhysicalType.Int96 && scale == 9),
            ColumnKind.Unsigned or ColumnKind.TimeOfDay or ColumnKind.Date => integer,
            _ => true,
        };
        int byteWidth = type == PhysicalType.FixedByteArray ? (int)width : 0;
        var column = new ParquetColumn(name, type, byteWidth, optionalLevels);
        return fits ? column with { Kind = kind, Scale = (int)scale } : column with { Kind = ColumnKind.Opaque };
    }

    private static (ColumnKind, long)? Logical(ThriftStruct? logical) => logical switch
    {
        { } l when l.Child(5) is { } number => (ColumnKind.Decimal, number.Required(1)),
        { } l when l.Child(6) is not null => (ColumnKind.Date, 0),
        { } l when l.Child(7) is { } time => (ColumnKind.TimeOfDay, Digits(time.Child(2))),
        { } l when l.Child(8) is { } time => (ColumnKind.Timestamp, Digits(time.Child(2))),
        { } l when l.Child(10)?.Flag(2) == false => (ColumnKind.Unsigned, 0),
        { } l when l.Child(1) is not null => (ColumnKind.Text, 0),
        { } l when l.Child(15) is not null => (ColumnKind.Float16, 0),
        _ => null,
    };

    private static int Digits(ThriftStruct? unit) =>
        unit?.Child(1) is not null ? 3 : unit?.Child(2) is not null ? 6 : unit?.Child(3) is not null ? 9 : -1;

    /// <summary>By the older annotation, <c>ConvertedType</c>, or by none.</summary>
    private static (ColumnKind, long) Converted(ThriftStruct element, PhysicalType type) => (element.Integer(6), type) switch
    {
        (0 or 4, _) => (ColumnKind.Text, 0),
        (5, _) => (ColumnKind.Decimal, element.Integer(7) ?? 0),
        (6, _) => (ColumnKind.Date, 0),
        (7, _) => (ColumnKind.TimeOfDay, 3),
        (8, _) => (ColumnKind.TimeOfDay, 6),
        (9, _) => (ColumnKind.Timestamp, 3),
        (10, _) => (ColumnKind.Timestamp, 6),
        ( >= 11 and <= 14, _) => (ColumnKind.Unsigned, 0),
        (_, PhysicalType.Int96) => (ColumnKind.Timestamp, 9),
        (null, PhysicalType.ByteArray) => (ColumnKind.Text, 0),
        (_, PhysicalType.ByteArray or PhysicalType.FixedByteArray) => (ColumnKind.Opaque, 0),
        _ => (ColumnKind.Number, 0),
    };
}
