using LoadSpec.Tests.Logs.Binary.Writers;
using LoadSpec.Tests.Logs.Hdf5;
using PureHDF;

namespace LoadSpec.Tests.Logs.Mat;

/// <summary>
/// Saves the same variables in either version. A value is a double, a column of doubles, a string, an array of values for a cell, an array
/// of named values for a struct, or an <see cref="Instance"/>.
/// </summary>
internal sealed class MatVariables
{
    private readonly List<string> _names = [];
    private readonly List<int> _classes = [0, 0, 0, 0], _objects = [0, 0, 0, 0, 0, 0], _lists = [0, 0];
    private readonly List<object> _values = [];
    private readonly H5Group _referred = [];

    public static Instance Duration(params double[] seconds) => new("duration", ("millis", seconds.Select(s => 1000 * s).ToArray()));

    public static Instance Table(params (string Name, string Unit, object Values)[] columns) => new(
        "table",
        ("data", columns.Select(column => column.Values).ToArray()),
        ("nrows", Rows(columns)),
        ("varnames", columns.Select(column => (object)column.Name).ToArray()),
        ("props", Struct(("VariableUnits", columns.Select(column => (object)column.Unit).ToArray()))));

    public static Instance Timetable(object rowTimes, params (string Name, string Unit, object Values)[] columns) => new(
        "timetable",
        ("any", Struct(
            ("data", columns.Select(column => column.Values).ToArray()),
            ("numRows", Rows(columns)),
            ("varNames", columns.Select(column => (object)column.Name).ToArray()),
            ("varUnits", columns.Select(column => (object)column.Unit).ToArray()),
            ("rowTimes", rowTimes))));

    public static (string, object)[] Struct(params (string, object)[] fields) => fields;

    /// <summary><paramref name="version"/> is "v5" or "v7.3".</summary>
    public static byte[] Save(string version, params (string Name, object Value)[] variables)
    {
        var saved = new MatVariables();
        (string, object)[] stored = [.. variables.Select(variable => (variable.Name, saved.Store(variable.Value)))];
        return version == "v5" ? saved.Level5(stored) : saved.Hdf5(stored);
    }

    private static double Rows((string Name, string Unit, object Values)[] columns) => ((double[])columns[^1].Values).Length;

    private static byte[] Level5(string name, object value, bool isInStore) => value switch
    {
        double number => MatFile.Vector(name, number),
        double[] numbers => MatFile.Vector(name, numbers),
        byte[] bytes => MatFile.Vector(name, bytes),
        string text => MatFile.Chars(name, text),
        Reference reference when isInStore => MatFile.Vector(name, reference.Words),
        Reference reference => Opaque(name, reference.Class, MatFile.Vector("", reference.Words)),
        (string Name, object Value)[] fields => MatFile.Struct(name, [.. fields.Select(f => (f.Name, Level5("", f.Value, isInStore)))]),
        object[] items => MatFile.Array(name, 1, items.Length, 1, Bytes.Join(items.Select(item => Level5("", item, isInStore)))),
        _ => throw new ArgumentException("No such kind of value.", nameof(value)),
    };

    private static byte[] Opaque(string name, string type, byte[] content) => MatFile.Element(
        14,
        [
            .. MatFile.Element(6, Bytes.Of(17, 0)),
            .. Bytes.Join(new[] { name, "MCOS", type }.Select(text => MatFile.Element(1, Bytes.Text(text)))),
            .. content,
        ]);

    private static H5Dataset Column<T>(string type, T[] values) =>
        new(values, fileDims: [1, (ulong)values.Length]) { Attributes = { ["MATLAB_class"] = type } };

    private byte[] Level5((string Name, object Value)[] variables)
    {
        byte[] file = MatFile.Of([.. variables.Select(variable => Level5(variable.Name, variable.Value, false))]);
        byte[] store = MatFile.Struct("", ("MCOS", Opaque("", "FileWrapper__", Level5("", Cells(), true))));
        Bytes.Of((long)file.Length).CopyTo(file, 116);
        return [.. file, .. MatFile.Vector<byte>("", [0, 1, .. "IM"u8, 0, 0, 0, 0, .. store])];
    }

    private byte[] Hdf5((string Name, object Value)[] variables)
    {
        var root = new H5File { ["#refs#"] = _referred, ["#subsystem#"] = new H5Group { ["MCOS"] = Hdf5(Cells()) } };
        foreach ((string name, object value) in variables)
        {
            root[name] = Hdf5(value);
        }

        byte[] file = Hdf5Tests.Written(stream => root.Write(stream, new H5WriteOptions(UserBlockSize: 512)));
        return [.. Bytes.Text("MATLAB 7.3 MAT-file".PadRight(124)), 0, 2, .. "IM"u8, .. file[128..]];
    }

    private H5Object Hdf5(object value)
    {
        switch (value)
        {
            case string text:
                return new H5Dataset(text.Select(c => (ushort)c).ToArray(), fileDims: [(ulong)text.Length, 1])
                {
                    Attributes = { ["MATLAB_class"] = "char" },
                };
            case Reference reference:
                H5Dataset words = Column(reference.Class, reference.Words);
                words.Attributes["MATLAB_object_decode"] = 3;
                return words;
            case (string Name, object Value)[] fields:
                string[] order = [.. fields.Select(field => field.Name)];
                var group = new H5Group { Attributes = { ["MATLAB_class"] = "struct", ["MATLAB_fields"] = order } };
                Array.ForEach(fields, field => group[field.Name] = Hdf5(field.Value));
                return group;
            case object[] items:
                H5Object[] members = [.. items.Select(Hdf5)];
                Array.ForEach(members, member => _referred[$"r{_referred.Count}"] = member);
                return Column("cell", [.. members.Select(member => new H5ObjectReference(member))]);
            default:
                return value is byte[] bytes ? Column("uint8", bytes) : Column("double", value as double[] ?? [(double)value]);
        }
    }

    /// <summary>Moves each object into the store, and leaves a reference in its place.</summary>
    private object Store(object value)
    {
        if (value is not Instance instance)
        {
            return value switch
            {
                (string Name, object Value)[] fields => fields.Select(field => (field.Name, Store(field.Value))).ToArray(),
                object[] items => items.Select(Store).ToArray(),
                _ => value,
            };
        }

        (string Name, object Value)[] properties = ((string, object)[])Store(instance.Properties);
        int id = _objects.Count / 6;
        _classes.AddRange([0, Number(instance.Class), 0, 0]);
        _objects.AddRange([id, 0, 0, 0, id, 0]);
        _lists.Add(properties.Length);
        foreach ((string name, object stored) in properties)
        {
            _lists.AddRange([Number(name), 1, _values.Count]);
            _values.Add(stored);
        }

        _lists.AddRange(new int[_lists.Count % 2]);
        return new Reference(instance.Class, [0xDD000000, 2, 1, 1, (uint)id, (uint)id]);
    }

    private int Number(string name)
    {
        _names.Add(name);
        return _names.Count;
    }

    private object[] Cells()
    {
        byte[] names = Bytes.Text(string.Concat(_names.Select(name => name + '\0')));
        int classesAt = 40 + names.Length, objectsAt = classesAt + (4 * _classes.Count), listsAt = objectsAt + (4 * _objects.Count);
        int end = listsAt + (4 * _lists.Count);
        byte[] head = Bytes.Of(4, _names.Count, classesAt, objectsAt, objectsAt, listsAt, end, end, end, end);
        return [(byte[])[.. head, .. names, .. Bytes.Of<int>([.. _classes, .. _objects, .. _lists])], 0.0, .. _values, 0.0];
    }

    internal sealed record Instance(string Class, params (string Name, object Value)[] Properties);

    private sealed record Reference(string Class, uint[] Words);
}
