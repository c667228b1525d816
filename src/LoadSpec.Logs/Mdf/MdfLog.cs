using System.Buffers.Binary;
using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Clocks;
using LoadSpec.Logs.Sources;

namespace LoadSpec.Logs.Mdf;

/// <summary>ASAM MDF 4. Only the data groups in use are read, one after another.</summary>
internal sealed class MdfLog : FormatReader
{
    private const int IdentificationBytes = 64;

    private readonly LogSource _source;
    private readonly List<MdfChannel> _stored = [];
    private readonly bool _isUnfinalised;

    public MdfLog(LogSource source)
        : base(source.Name)
    {
        _source = source;
        using Stream stream = source.OpenSeekable();
        var blocks = new MdfBlocks(Name, stream);
        Span<byte> identification = stackalloc byte[IdentificationBytes];
        blocks.Read(0, identification);
        _isUnfinalised = identification.StartsWith("UnFinMF"u8);
        if (_isUnfinalised && BinaryPrimitives.ReadUInt16LittleEndian(identification[62..]) != 0)
        {
            throw new LogException(Name, null, "it is unfinalised in a way that only its logger knows. Finalise it with the maker's tool.");
        }

        AddGroups(blocks);
        Channels = _stored.Count > 0 ? NameChannels() : throw new LogException(Name, null, "it holds no channels. Export it again.");
    }

    public override string Format => "MDF 4";

    public override IReadOnlyList<Channel> Channels { get; }

    public override bool HasOwnClock => true;

    public static bool Matches(ReadOnlySpan<byte> head) => head.StartsWith("MDF     4."u8) || head.StartsWith("UnFinMF 4."u8);

    public override ReadSummary Read(IReadOnlyList<ChannelRequest> requests, SampleHandler handler)
    {
        using Stream stream = _source.OpenSeekable();
        using var sink = new SampleSink(Name, requests, handler);
        Dictionary<MdfGroup, MdfGroupReader> readers = requests
            .Select((request, i) => (Request: i, Channel: _stored[request.Channel.Index]))
            .Where(asked => IsReadable(asked.Channel, asked.Request, sink))
            .GroupBy(asked => asked.Channel.Group)
            .ToDictionary(asked => asked.Key, asked => new MdfGroupReader(Name, asked.Key, [.. asked], sink, _isUnfinalised));
        MdfDataGroup[] owners = [.. readers.Keys.Select(group => group.Owner).Distinct()];

        var blocks = new MdfBlocks(Name, stream);
        Array.ForEach(owners, owner => BeginClocks(blocks, owner, readers));
        Clock.Align([.. readers.Values.Where(reader => reader.HasBegun).Select(reader => reader.Clock)]);

        blocks = new MdfBlocks(Name, stream);
        Array.ForEach(owners, owner => ReadRecords(blocks, owner, readers, sink));
        return sink.Finish(readers.Values.Max(reader => (double?)reader.Clock.NowS) ?? 0);
    }

    public override void Dispose() => _source.Dispose();

    private void AddGroups(MdfBlocks blocks)
    {
        Dictionary<long, MdfConversion> conversions = [];
        int groups = 0;
        foreach (MdfBlock dataGroup in blocks.Chain(blocks.Block(IdentificationBytes, "HD", 0).Link(0), "DG", 1))
        {
            var owner = new MdfDataGroup(dataGroup.Link(2), dataGroup.Data[0]);
            if (owner.IdBytes is not (0 or 1 or 2 or 4 or 8))
            {
                throw blocks.Damaged(dataGroup.Address, "the length of its record ids cannot be true");
            }

            foreach (MdfBlock block in blocks.Chain(dataGroup.Link(1), "CG", MdfGroup.LeastData))
            {
                BinaryLimits.Check(Name, ++groups, BinaryLimits.Channels, "groups of channels");
                var group = new MdfGroup(blocks, block, owner, groups);
                AddChannels(group.HasVariableLength ? 0 : block.Link(1), group, 0);
            }
        }

        void AddChannels(long first, MdfGroup group, int depth)
        {
            BinaryLimits.Check(Name, depth, BinaryLimits.Nesting, "structures one inside another");
            foreach (MdfBlock block in blocks.Chain(first, "CN", MdfChannel.LeastData))
            {
                var channel = new MdfChannel(blocks, block, group, conversions);
                if (channel.IsTime && group.Time is null)
                {
                    group.Time = channel;
                    continue;
                }

                _stored.Add(channel);
                BinaryLimits.Check(Name, _stored.Count, BinaryLimits.Channels, "channels");
                AddChannels(channel.Members, group, depth + 1);
            }
        }
    }

    /// <summary>A name that several channels have is led by that of the group, and numbered if that is not enough.</summary>
    private Channel[] NameChannels()
    {
        var uses = _stored.CountBy(channel => channel.Name).ToDictionary();
        Dictionary<string, int> taken = [];
        return [.. _stored.Select((channel, index) =>
        {
            bool isShared = uses[channel.Name] > 1;
            string name = isShared ? $"{channel.Group.Name}.{channel.Name}" : channel.Name;
            int use = taken[name] = taken.GetValueOrDefault(name) + 1;
            return new Channel(index, use == 1 ? name : FormattableString.Invariant($"{name} #{use}"))
            {
                Heading = isShared ? channel.Name : null,
                Unit = channel.Unit,
                Description = channel.Description,
                States = channel.Conversion?.States,
            };
        })];
    }

    private bool IsReadable(MdfChannel channel, int request, SampleSink sink)
    {
        if ((channel.Unsupported ?? channel.Group.Unsupported) is not { } what)
        {
            return true;
        }

        if (!sink.Requests[request].Lenient)
        {
            throw new LogException(
                Name,
                $"channel \"{sink.Requests[request].Channel.Name}\"",
                $"it has {what}, which cannot be read. Export its physical values against time, as MDF 4.1 or CSV.");
        }

        sink.PassOver(request, $"({what})", Math.Max(1, channel.Group.StatedRecords));
        return false;
    }

    private void BeginClocks(MdfBlocks blocks, MdfDataGroup owner, Dictionary<MdfGroup, MdfGroupReader> readers)
    {
        using var records = new MdfRecords(blocks, owner, _isUnfinalised);
        int waiting = owner.Groups.Values.Count(readers.ContainsKey);
        while (waiting > 0 && records.Next(out ReadOnlySpan<byte> bytes) is { } group)
        {
            if (readers.GetValueOrDefault(group) is { HasBegun: false } reader)
            {
                reader.Begin(bytes);
                waiting -= reader.HasBegun ? 1 : 0;
            }
        }
    }

    private void ReadRecords(MdfBlocks blocks, MdfDataGroup owner, Dictionary<MdfGroup, MdfGroupReader> readers, SampleSink sink)
    {
        using var records = new MdfRecords(blocks, owner, _isUnfinalised);
        while (records.Next(out ReadOnlySpan<byte> bytes) is { } group)
        {
            readers.GetValueOrDefault(group)?.Add(bytes);
        }

        sink.Skipped.Count("cut-off last record", records.IsCutOff ? 1 : 0);
        foreach (MdfGroup group in owner.Groups.Values.Where(readers.ContainsKey))
        {
            using MdfGroupReader reader = readers[group];
            reader.Flush();
            long lost = _isUnfinalised ? 0 : group.StatedRecords - reader.Records;
            if (lost < 0 || (lost > 0 && !(records.IsFileCutOff && records.HasGivenAny)))
            {
                throw blocks.Damaged(
                    group.Address,
                    FormattableString.Invariant($"\"{group.Name}\" states {group.StatedRecords} records and has {reader.Records}"));
            }

            sink.Skipped.Count("records cut off", lost);
            reader.Clock.Finish();
        }
    }
}
