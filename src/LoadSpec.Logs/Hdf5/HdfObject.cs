using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Hdf5;

/// <summary>A group, a dataset or a named type, with its attributes.</summary>
internal sealed class HdfObject(HdfFile file, long address)
{
    private const int LongestText = 4096;

    public HdfHeader Header { get; } = new(file, address);

    public bool IsGroup => Header.Has(HdfMessage.SymbolTable) || Header.Has(HdfMessage.LinkInfo);

    /// <summary>By name, in the order of their characters' codes.</summary>
    public SortedList<string, HdfLink> Links => field ??= HdfLinks.Of(file, Header);

    public HdfDataset? Dataset => field ??= Header.Has(HdfMessage.Layout) ? new HdfDataset(file, Header, address) : null;

    private Dictionary<string, Func<Attribute>> Attributes => field ??= ReadAttributes();

    /// <summary>Names of attributes match in any letter case.</summary>
    public bool Has(string attribute) => Attributes.ContainsKey(attribute);

    /// <summary>Null where the attribute is not there, or is not one text.</summary>
    public string? Text(string attribute) => Texts(attribute).Take(2).ToArray() is [string only] ? only : null;

    public IEnumerable<string> Texts(string attribute)
    {
        if (Find(attribute) is not ({ Class: HdfClass.Text or HdfClass.Sequence } type, var count, var data))
        {
            yield break;
        }

        for (long i = 0; i < count; i++)
        {
            HdfBytes item = data.Take(type.Size);
            if (type.Class == HdfClass.Sequence)
            {
                long length = item.Number(4);
                item = length == 0 ? item.Take(0) : file.HeapItem(item.Long(), item.Number(4)).Take(length);
            }

            yield return item.Take(Math.Min(item.Left, LongestText)).Text();
        }
    }

    /// <summary>Null where the attribute is not there, or is not one number.</summary>
    public double? Number(string attribute)
    {
        if (Find(attribute) is not ({ Number: { } stored } type, 1, var data))
        {
            return null;
        }

        byte[] bytes = data.Take(type.Size).Rest.ToArray();
        bytes.AsSpan(0, type.IsBigEndian ? bytes.Length : 0).Reverse();
        return stored.Read(bytes);
    }

    private Attribute? Find(string name) => Attributes.GetValueOrDefault(name)?.Invoke();

    private Dictionary<string, Func<Attribute>> ReadAttributes()
    {
        IEnumerable<HdfBytes> messages = Header.All(HdfMessage.Attribute);
        if (Header.Find(HdfMessage.AttributeInfo) is { } info)
        {
            messages = messages.Concat(HdfDenseStorage.Attributes(file, info));
        }

        Dictionary<string, Func<Attribute>> attributes = new(StringComparer.OrdinalIgnoreCase);
        foreach (HdfBytes message in messages)
        {
            (int version, int flags) = (message.Byte(), message.Byte());
            (int nameBytes, int typeBytes, int spaceBytes) = (message.Short(), message.Short(), message.Short());
            message.Skip(version == 3 ? 1 : 0);
            (string name, HdfBytes type, HdfBytes space) = (Part(nameBytes).Text(), Part(typeBytes), Part(spaceBytes));

            // One that is never asked for need not be understood.
            attributes[name] = () => new Attribute(
                HdfType.Read(Resolve(type, 1, HdfMessage.Datatype)),
                HdfShape.Read(Resolve(space, 2, HdfMessage.Dataspace)).Count,
                message.Copy());

            HdfBytes Part(int size) => message.Take(version == 1 ? (size + 7) & ~7 : size);

            HdfBytes Resolve(HdfBytes part, int sharedFlag, HdfMessage kind) =>
                version > 1 && (flags & sharedFlag) != 0 ? HdfHeader.Shared(file, part.Copy(), kind) : part.Copy();
        }

        return attributes;
    }

    private sealed record Attribute(HdfType Type, long Count, HdfBytes Data);
}
