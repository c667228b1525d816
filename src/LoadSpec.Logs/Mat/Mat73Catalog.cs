using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Hdf5;
using LoadSpec.Logs.Sources;
using LoadSpec.Logs.Vectors;

namespace LoadSpec.Logs.Mat;

/// <summary>The variables of a MAT v7.3 file: HDF5 behind a header, with axes in reverse and classes in attributes.</summary>
internal sealed class Mat73Catalog(LogSource source) : MatCatalog(source.Name, "MAT v7.3")
{
    private const int HeaderBytes = 512;
    private const string Class = "MATLAB_class";

    private static readonly HdfMember Address = new("", 0, new HdfType(HdfClass.Integer, 8, StoredType.UInt64));

    private readonly HdfFile _file = new(source, HeaderBytes);

    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.StartsWith("MATLAB"u8) && head.Length >= 128 && head[124..128] is [0, 2, (byte)'I', (byte)'M'];

    public static FormatReader Open(LogSource source, LogOptions options) => VectorLog.Open(source, new Mat73Catalog(source), options);

    public override void Release() => _file.DropChunks();

    public override void Dispose() => _file.Dispose();

    protected override IEnumerable<(string Name, MatValue Value)> Variables() =>
        _file.Root.Links.Where(link => !link.Key.StartsWith('#')).Select(link => (link.Key, Value(link.Value)));

    protected override MatValue Store() =>
        Target(_file.Root.Links.GetValueOrDefault("#subsystem#"))?.Links.GetValueOrDefault("MCOS") is { } store
            ? Value(store)
            : MatValue.Other;

    private HdfObject? Target(HdfLink? link) => link?.Address is { } address ? _file.ObjectAt(address) : null;

    private MatValue Value(HdfLink link)
    {
        Skipped.Count(HdfCatalog.ExternalLinks, link.IsExternal ? 1 : 0);
        return Target(link) switch
        {
            { IsGroup: true } group when group.Text(Class) == "struct" => Struct(group),
            { Dataset: { Shape.Sizes.Length: 2 } dataset } array when !(array.Number("MATLAB_empty") > 0) => Array(array, dataset),
            _ => MatValue.Other,
        };
    }

    private MatValue Struct(HdfObject group)
    {
        // In an array of structs, each field is a list of references with no class.
        if (Target(group.Links.Values.FirstOrDefault()) is { Dataset.Type.Class: HdfClass.Reference } first && !first.Has(Class))
        {
            return MatValue.Other;
        }

        string[] fields = [.. group.Texts("MATLAB_fields").Where(group.Links.ContainsKey).Union(group.Links.Keys)];
        return new MatValue(MatKind.Struct, 1, 1) { Fields = fields, Member = i => Value(group.Links[fields[i]]) };
    }

    private MatValue Array(HdfObject array, HdfDataset dataset)
    {
        if (dataset.NotFollowed is { } kind)
        {
            Skipped.Count(kind);
        }

        HdfMember? real = dataset.Type.Members.FirstOrDefault(member => member.Name == "real");
        MatValue numbers = Numbers(dataset, real) with { IsComplex = real is not null };
        return array.Text(Class) switch
        {
            "cell" or "FileWrapper__" when dataset.Type is { Class: HdfClass.Reference, Size: 8 } => Cell(Numbers(dataset, Address)),
            "char" => numbers with { Kind = MatKind.Text, Characters = () => Line(numbers) },
            "double" or "single" or "logical" or "int8" or "uint8" or "int16" or "uint16" or "int32" or "uint32" or "int64" or "uint64" =>
                numbers,
            { } name when array.Has("MATLAB_object_decode") => numbers with { ClassName = name },
            _ => MatValue.Other,
        };
    }

    private static MatValue Numbers(HdfDataset dataset, HdfMember? part) =>
        new(MatKind.Numbers, dataset.Columns, dataset.Rows) { Column = i => dataset.Vector(dataset.Columns == 1 ? 0 : 1, i, part) };

    private static string? Line(MatValue codes) =>
        codes.Rows == 1 && codes.Numbers(MatArray.LongestText) is [_, ..] line ? string.Concat(line.Select(code => (char)code)) : null;

    private MatValue Cell(MatValue references)
    {
        var addresses = new Lazy<double[]>(() => references.Numbers(BinaryLimits.Channels));
        return new MatValue(MatKind.Cell, references.Rows, references.Columns)
        {
            Member = i => i < addresses.Value.Length ? Value(new HdfLink((long)addresses.Value[i])) : MatValue.Other,
        };
    }
}
