namespace LoadSpec.Logs.Columns;

/// <summary>What stored values mean.</summary>
internal enum ColumnKind
{
    Number,
    Unsigned,
    Decimal,
    Float16,
    Text,
    Timestamp,
    TimeOfDay,
    Date,
    List,
    Opaque,
}
