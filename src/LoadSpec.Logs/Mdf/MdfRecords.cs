using System.Buffers.Binary;

namespace LoadSpec.Logs.Mdf;

/// <summary>Parts the bytes of a data group into whole records.</summary>
internal sealed class MdfRecords(MdfBlocks blocks, MdfDataGroup owner, bool isUnfinalised) : IDisposable
{
    private readonly MdfData _data = new(blocks, owner.Data, isUnfinalised);
    private int _given;
    private bool _endsWithinRecord;

    public bool IsCutOff => _data.IsCutOff || _endsWithinRecord;

    /// <summary>The file has lost its end, so that it may hold fewer records than it states.</summary>
    public bool IsFileCutOff => _data.IsCutOff;

    public bool HasGivenAny { get; private set; }

    /// <summary>One or more records of one group, without their ids, which are valid until the next call. Null at the end.</summary>
    public MdfGroup? Next(out ReadOnlySpan<byte> records)
    {
        _data.Skip(_given);
        _given = 0;
        records = [];
        while (!_data.Peek(1).IsEmpty && Holds(owner.IdBytes))
        {
            MdfGroup group = GroupOf(_data.Peek(owner.IdBytes)[..owner.IdBytes]);
            int bytes = owner.IdBytes + (group.HasVariableLength ? sizeof(uint) : group.RecordBytes);
            if (!Holds(bytes))
            {
                break;
            }

            ReadOnlySpan<byte> ahead = _data.Peek(bytes);
            if (!group.HasVariableLength)
            {
                _given = owner.IdBytes == 0 ? ahead.Length / bytes * bytes : bytes;
                records = ahead[owner.IdBytes.._given];
                HasGivenAny = true;
                return group;
            }

            _endsWithinRecord = !_data.Skip(bytes + (long)BinaryPrimitives.ReadUInt32LittleEndian(ahead[owner.IdBytes..]));
        }

        return null;
    }

    public void Dispose() => _data.Dispose();

    private bool Holds(int bytes)
    {
        _endsWithinRecord = _data.Peek(bytes).Length < bytes;
        return !_endsWithinRecord;
    }

    private MdfGroup GroupOf(ReadOnlySpan<byte> idBytes)
    {
        long id = 0;
        for (int i = 0; i < idBytes.Length; i++)
        {
            id |= (long)idBytes[i] << (8 * i);
        }

        return owner.Groups.GetValueOrDefault(id)
            ?? throw blocks.Damaged(_data.Address, FormattableString.Invariant($"a record has the id {id}, which no group has"));
    }
}
