using System.Buffers.Binary;
using System.Text.Json;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Columns;

namespace LoadSpec.Logs.Parquet;

/// <summary>The columns and row groups of a file. Field ids are those of <c>FileMetaData</c> in parquet.thrift.</summary>
internal sealed class ParquetFooter
{
    private readonly string _file;
    private readonly ThriftStruct _metadata;

    public ParquetFooter(string file, Stream stream)
    {
        _file = file;
        _metadata = new ThriftStruct(ReadBytes(stream));
        ThriftStruct[] schema = _metadata.Children(2);
        int next = 1;
        AddChildren(schema, ref next, "", depth: 0, optionalLevels: 0, repeated: false);
        RowGroups = _metadata.Children(4);

        long rows = 0;
        foreach (ThriftStruct group in RowGroups)
        {
            // Walking the list once here means that no later walk can fail.
            long count = group.Required(3);
            if (group.Children(1).Length != Columns.Count && count != 0)
            {
                throw new InvalidDataException("a row group does not match the schema");
            }

            BinaryLimits.Check(file, count, BinaryLimits.ParquetGroupRows, "rows in one row group");
            rows += count >= 0 ? count : throw new InvalidDataException("a row count is negative");
        }

        // Some old writers leave the total at 0.
        if (_metadata.Required(3) is not 0 and var total && total != rows)
        {
            throw new InvalidDataException("its row groups do not add up to its row count");
        }

        Rows = rows;
        if (rows * sizeof(double) > BinaryLimits.UnpackedBytes(stream.Length))
        {
            throw BinaryLimits.UnpacksTooFar(file);
        }
    }

    public List<ParquetColumn> Columns { get; } = [];

    public ThriftStruct[] RowGroups { get; }

    public long Rows { get; }

    /// <summary>Parquet has no type for a duration: Arrow and pandas store a bare integer, and note the unit in the footer.</summary>
    public Dictionary<string, string> DurationUnits()
    {
        const string Duration = "timedelta64[";
        if (Columns.Exists(column => column is { Type: PhysicalType.Int64, Kind: ColumnKind.Number }) && Note("ARROW:schema") is { } schema)
        {
            return ArrowSchema.DurationUnits(schema);
        }

        return Note("pandas") is { } pandas && pandas.Contains(Duration, StringComparison.Ordinal) ? Parse(pandas) : [];

        static Dictionary<string, string> Parse(string note)
        {
            try
            {
                using var json = JsonDocument.Parse(note);
                return json.RootElement.GetProperty("columns").EnumerateArray()
                    .Select(column =>
                        (Name: column.GetProperty("field_name").ToString(), Type: column.GetProperty("numpy_type").ToString()))
                    .Where(column => column.Type.StartsWith(Duration, StringComparison.Ordinal))
                    .ToDictionary(column => column.Name, column => column.Type[Duration.Length..].TrimEnd(']'));
            }
            catch (Exception fault) when (fault is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
            {
                throw new InvalidDataException("the note that pandas left on its durations is malformed", fault);
            }
        }
    }

    private string? Note(string key) =>
        _metadata.Children(5).Where(pair => pair.Text(1) == key).Select(pair => pair.Text(2)).FirstOrDefault();

    private byte[] ReadBytes(Stream stream)
    {
        Span<byte> tail = stackalloc byte[8];
        tail.Clear();
        if (stream.Length >= 12)
        {
            stream.Position = stream.Length - 8;
            stream.ReadExactly(tail);
        }

        if (!tail.EndsWith("PAR1"u8))
        {
            throw new LogException(
                _file, null, "this Parquet file has no footer: it is cut off, or its writer was not closed. Copy or export it again.");
        }

        uint length = BinaryPrimitives.ReadUInt32LittleEndian(tail);
        if (length > stream.Length - 12)
        {
            throw new InvalidDataException("its footer is longer than the file");
        }

        BinaryLimits.Check(_file, length, BinaryLimits.ParquetFooterBytes, "bytes of footer");
        byte[] bytes = new byte[length];
        stream.Position = stream.Length - 8 - length;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private void AddChildren(ThriftStruct[] schema, ref int next, string prefix, int depth, int optionalLevels, bool repeated)
    {
        BinaryLimits.Check(_file, depth, BinaryLimits.Nesting, "levels of nesting");
        for (long left = schema.Length > 0 ? schema[next - 1].Integer(5) ?? 0 : 1; left > 0; left--)
        {
            ThriftStruct element = next < schema.Length ? schema[next++] : throw new InvalidDataException("its schema ends early");
            string name = prefix + element.Text(4);
            BinaryLimits.Check(_file, name.Length, BinaryLimits.NameLength, "characters in a name");
            long repetition = element.Integer(3) ?? 0;
            int levels = optionalLevels + (repetition == 0 ? 0 : 1);
            if (element.Integer(5) > 0 || element.Integer(1) is null)
            {
                AddChildren(schema, ref next, name + ".", depth + 1, levels, repeated || repetition == 2);
            }
            else
            {
                Columns.Add(ParquetColumn.From(element, name, levels, repeated || repetition == 2));
                BinaryLimits.Check(_file, Columns.Count, BinaryLimits.Channels, "channels");
            }
        }
    }
}
