using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Mdf;

/// <summary>A DG block: a run of records. It is unsorted if it holds several groups, and then each record starts with an id.</summary>
internal sealed record MdfDataGroup(long Data, int IdBytes)
{
    public Dictionary<long, MdfGroup> Groups { get; } = [];
}

/// <summary>A CG block: channels that share a record, and so a clock.</summary>
internal sealed class MdfGroup
{
    public const int LeastData = 32;

    private const int VariableLength = 1, RemoteMaster = 8;

    private readonly bool _hasRemoteMaster;

    public MdfGroup(MdfBlocks blocks, MdfBlock block, MdfDataGroup owner, int number)
    {
        (Owner, Address, StatedRecords) = (owner, block.Address, block.Int64(8));
        Name = blocks.Text(block.Link(2)) ?? FormattableString.Invariant($"group {number}");
        HasVariableLength = (block.UInt16(16) & VariableLength) != 0;
        _hasRemoteMaster = (block.UInt16(16) & RemoteMaster) != 0;
        long recordBytes = HasVariableLength ? 0 : block.UInt32(24) + block.UInt32(28);
        if (recordBytes > BinaryLimits.MdfRecordBytes)
        {
            throw blocks.Damaged(Address, "a record is said to be longer than 16 MiB");
        }

        (ValueBytes, RecordBytes) = ((int)block.UInt32(24), (int)recordBytes);
        if (!owner.Groups.TryAdd(owner.IdBytes == 0 ? 0 : block.Int64(0), this))
        {
            throw blocks.Damaged(Address, "the records of two groups cannot be told apart");
        }
    }

    public MdfDataGroup Owner { get; }

    public long Address { get; }

    public string Name { get; }

    public long StatedRecords { get; }

    /// <summary>Its records are the texts or bytes of another group's channel, each after its length.</summary>
    public bool HasVariableLength { get; }

    public int ValueBytes { get; }

    /// <summary>The values and then the invalidation bits, without the id.</summary>
    public int RecordBytes { get; }

    public MdfChannel? Time { get; set; }

    /// <summary>What it has that keeps all its channels from being read, if anything.</summary>
    public string? Unsupported => Time switch
    {
        _ when _hasRemoteMaster => "its times in another group (column storage)",
        null => "no time channel in its group",
        { Unsupported: { } what } => $"a time channel with {what}",
        _ => RecordBytes == 0 ? "no stored values in its group" : null,
    };
}
