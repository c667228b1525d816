using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Hdf5;

/// <summary>Where a name in a group leads: to an address, or along a path in this file. With neither, it leads out of the file.</summary>
internal sealed record HdfLink(long? Address = null, string? Path = null)
{
    public bool IsExternal => Address is null && Path is null;
}

/// <summary>Lists the links of a group, and follows none.</summary>
internal sealed class HdfLinks(HdfFile file)
{
    private const int EntryBytes = 40, SoftEntry = 2;

    private readonly Dictionary<string, HdfLink> _links = [];

    public static SortedList<string, HdfLink> Of(HdfFile file, HdfHeader group)
    {
        var links = new HdfLinks(file);
        if (group.Find(HdfMessage.SymbolTable) is { } table)
        {
            long tree = table.Long();
            HdfBytes heap = file.Read(table.Long(), 32).Expect("HEAP"u8).Skip(4);
            long size = heap.Long();
            links.AddTree(tree, file.Read(heap.Skip(8).Long(), size), BinaryLimits.Nesting);
        }
        else if (group.Find(HdfMessage.LinkInfo) is { } info)
        {
            foreach (HdfBytes message in group.All(HdfMessage.Link).Concat(HdfDenseStorage.Links(file, info)))
            {
                links.AddMessage(message);
            }
        }

        return new SortedList<string, HdfLink>(links._links, StringComparer.Ordinal);
    }

    private void AddMessage(HdfBytes message)
    {
        int flags = message.Skip(1).Byte(), kind = (flags & 8) == 0 ? 0 : message.Byte();
        int orderBytes = (flags & 4) == 0 ? 0 : 8, encodingBytes = (flags & 0x10) == 0 ? 0 : 1;
        string name = message.Take(message.Skip(orderBytes + encodingBytes).Number(1 << (flags & 3))).Text();
        Add(message, name, kind switch
        {
            0 => new HdfLink(message.Long()),
            1 => new HdfLink(Path: message.Take(message.Short()).Text()),
            _ => new HdfLink(),
        });
    }

    private void AddTree(long address, HdfBytes names, int levelAbove)
    {
        HdfBytes node = file.Read(address, 8).Expect("TREE"u8).Skip(1);
        (int level, int count) = (node.Byte(), node.Short());
        HdfBytes children = level < levelAbove ? file.Read(address + 24, 16 * count) : throw node.Damaged("a tree runs in a circle");
        while (children.Left > 0)
        {
            long child = children.Skip(8).Long();
            if (level > 0)
            {
                AddTree(child, names, level);
            }
            else
            {
                AddSymbols(child, names);
            }
        }
    }

    private void AddSymbols(long address, HdfBytes names)
    {
        HdfBytes entries = file.Read(address + 8, EntryBytes * file.Read(address, 8).Expect("SNOD"u8).Skip(2).Short());
        while (entries.Left > 0)
        {
            HdfBytes entry = entries.Take(EntryBytes);
            (string name, long header) = (names.Copy().Skip(entry.Long()).Name(), entry.Long());
            bool isSoft = entry.Number(4) == SoftEntry;
            Add(entry, name, isSoft ? new HdfLink(Path: names.Copy().Skip(entry.Skip(4).Number(4)).Name()) : new HdfLink(header));
        }
    }

    private void Add(HdfBytes place, string name, HdfLink link)
    {
        BinaryLimits.Check(file.Name, Math.Max(name.Length, link.Path?.Length ?? 0), BinaryLimits.NameLength, "characters in a name");
        BinaryLimits.Check(file.Name, _links.Count, BinaryLimits.Channels, "groups and datasets");
        if (!_links.TryAdd(name, link))
        {
            throw place.Damaged($"a group holds \"{name}\" twice");
        }
    }
}
