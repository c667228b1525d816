using System.Buffers.Binary;
using System.Text;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Mat;

/// <summary>
/// The store in which a MAT file keeps the properties of its objects. MathWorks does not describe it; this follows the notes of the matio
/// project. Its first cell is an index, its last has each class's defaults, and the values lie between, from the third on.
/// </summary>
internal sealed class MatObjects
{
    private const double ReferenceMark = 0xDD000000;
    private const int NamesAt = 40, LargestIndex = 8 << 20, InCell = 1;

    private readonly string _file;
    private readonly MatValue _cells;
    private readonly byte[] _index;
    private readonly string[] _names;
    private readonly List<long> _savedLists, _plainLists;

    public MatObjects(string file, MatValue cells)
    {
        (_file, _cells) = (file, cells);
        BinaryLimits.Check(file, cells.Item(0).Count, LargestIndex, "bytes in its index of objects");
        _index = [.. cells.Item(0).Numbers(LargestIndex).Select(number => (byte)number)];
        if (Word(0) is < 2 or > 4)
        {
            throw new LogException(
                file, null, $"its tables are in an object store of version {Word(0)}, which cannot be read. Export them with writetable.");
        }

        BinaryLimits.Check(file, Word(4), BinaryLimits.Channels, "names of properties");
        _names = Region(1) >= NamesAt ? Encoding.UTF8.GetString(_index[NamesAt..Region(1)]).Split('\0', (int)Word(4) + 1) : throw Damaged();
        (_savedLists, _plainLists) = (Lists(2), Lists(4));
    }

    /// <summary>The object that a value refers to, as a struct of its properties with its class; else the value itself.</summary>
    public MatValue Resolve(MatValue value)
    {
        if (value.Numbers(6) is not [ReferenceMark, 2, 1, 1, double id and >= 1 and <= int.MaxValue, _])
        {
            return value;
        }

        long entry = Region(3) + (24 * (long)id);
        (long classId, long saved, long plain) = entry < Region(4) ? (Word(entry), Word(entry + 12), Word(entry + 16)) : throw Damaged();
        List<long> lists = saved > 0 ? _savedLists : _plainLists;
        long number = saved > 0 ? saved : plain, list = number < lists.Count ? lists[(int)number] : throw Damaged();

        // A property that has its default value is not stored with the object.
        MatValue defaults = _cells.Item(_cells.Count - 1).Item(classId);
        long[] properties = [.. Enumerable.Range(0, (int)Word(list)).Select(i => list + 4 + (12L * i)).Where(at => Word(at + 4) == InCell)];
        long type = Region(1) + (16 * classId);
        return new MatValue(MatKind.Struct, 1, 1)
        {
            ClassName = Word(type) == 0 ? Name(type + 4) : $"{Name(type)}.{Name(type + 4)}",
            Fields = [.. properties.Select(Name), .. defaults.Fields],
            Member = i => i < properties.Length ? _cells.Item(2 + Word(properties[i] + 8)) : defaults.Member(i - properties.Length),
        };
    }

    /// <summary>Where each object's list of properties begins. A list is a count and three words for each, padded to eight bytes.</summary>
    private List<long> Lists(int region)
    {
        List<long> starts = [];
        for (long at = Region(region); at < Region(region + 1); at += (4 + (12 * Word(at)) + 7) / 8 * 8)
        {
            starts.Add(12 * Word(at) < Region(region + 1) - at ? at : throw Damaged());
        }

        return starts;
    }

    private int Region(int number) => Word(4 + (4 * number)) is var at && at <= _index.Length ? (int)at : throw Damaged();

    private string Name(long at) => Word(at) is var number && number >= 1 && number <= _names.Length ? _names[number - 1] : throw Damaged();

    private long Word(long at) =>
        at + 4 <= _index.Length ? BinaryPrimitives.ReadUInt32LittleEndian(_index.AsSpan((int)at)) : throw Damaged();

    private LogException Damaged() =>
        new(_file, "the object store", "this MAT file is damaged: the contents of its tables cannot be found. Copy or save it again.");
}
