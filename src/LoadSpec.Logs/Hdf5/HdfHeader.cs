namespace LoadSpec.Logs.Hdf5;

/// <summary>The kinds of header message in use, by their numbers in the specification.</summary>
internal enum HdfMessage
{
    Dataspace = 1,
    LinkInfo = 2,
    Datatype = 3,
    Link = 6,
    ExternalFiles = 7,
    Layout = 8,
    Filters = 11,
    Attribute = 12,
    Continuation = 16,
    SymbolTable = 17,
    AttributeInfo = 21,
}

/// <summary>The messages that describe one group or dataset.</summary>
internal sealed class HdfHeader
{
    private readonly HdfFile _file;
    private readonly List<(HdfMessage Kind, bool IsShared, HdfBytes Content)> _messages = [];

    public HdfHeader(HdfFile file, long address)
    {
        _file = file;
        HdfBytes start = file.Read(address, 6);
        bool isOld = start.Rest[0] == 1;
        int flags = isOld ? 0 : start.Expect("OHDR"u8).Skip(1).Byte();
        Queue<HdfBytes> blocks = new([isOld ? file.Read(address + 16, file.Read(address + 8, 4).Number(4)) : FirstBlock(address, flags)]);
        int tagBytes = isOld ? 8 : 4 + ((flags & 4) / 2);
        while (blocks.TryDequeue(out HdfBytes? block))
        {
            while (block.Left >= tagBytes)
            {
                HdfBytes tag = block.Take(tagBytes);
                var kind = (HdfMessage)tag.Number(isOld ? 2 : 1);
                HdfBytes content = block.Take(tag.Short());
                if (kind == HdfMessage.Continuation)
                {
                    HdfBytes next = file.Read(content.Long(), content.Long());
                    blocks.Enqueue(isOld ? next : next.Expect("OCHK"u8).Take(next.Left - 4));
                }
                else if (Enum.IsDefined(kind))
                {
                    _messages.Add((kind, (tag.Byte() & 2) != 0, content));
                }
            }
        }
    }

    public bool Has(HdfMessage kind) => _messages.Exists(message => message.Kind == kind);

    public IEnumerable<HdfBytes> All(HdfMessage kind) =>
        from message in _messages
        where message.Kind == kind
        select message.IsShared ? Shared(_file, message.Content.Copy(), kind) : message.Content.Copy();

    public HdfBytes? Find(HdfMessage kind) => All(kind).FirstOrDefault();

    /// <summary>A message that stands in another header, as a named type does.</summary>
    public static HdfBytes Shared(HdfFile file, HdfBytes pointer, HdfMessage kind)
    {
        (int version, int place) = (pointer.Byte(), pointer.Byte());
        if (version == 3 && place == 1)
        {
            throw file.Unsupported("a table of shared messages");
        }

        HdfHeader other = file.ObjectAt(pointer.Skip(version == 1 ? 6 : 0).Long()).Header;
        return other._messages.Find(message => message.Kind == kind && !message.IsShared).Content?.Copy()
            ?? throw pointer.Damaged("a shared message is missing");
    }

    private HdfBytes FirstBlock(long address, int flags)
    {
        int timesBytes = (flags & 0x20) == 0 ? 0 : 16, limitsBytes = (flags & 0x10) == 0 ? 0 : 4, sizeBytes = 1 << (flags & 3);
        long sizeAt = address + 6 + timesBytes + limitsBytes;
        return _file.Read(sizeAt + sizeBytes, _file.Read(sizeAt, sizeBytes).Number(sizeBytes));
    }
}
