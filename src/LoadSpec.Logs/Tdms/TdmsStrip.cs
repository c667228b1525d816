namespace LoadSpec.Logs.Tdms;

/// <summary>A stretch of each chunk, in rows of equal width: one channel's values, interleaved channels, or a DAQmx buffer.</summary>
/// <param name="Rows">In a whole chunk.</param>
/// <param name="Width">The bytes in a row; 0 for text.</param>
/// <param name="Bytes">In a whole chunk.</param>
/// <param name="Channels">Each with the bytes before it in a row.</param>
internal sealed record TdmsStrip(long Rows, int Width, long Bytes, (TdmsObject Channel, int Offset)[] Channels)
{
    /// <summary>The strips of a chunk, in order. Null where the channels cannot share one.</summary>
    public static TdmsStrip[]? LayOut(List<TdmsObject> listed, bool isInterleaved)
    {
        TdmsObject[] channels = [.. listed.Where(channel => channel.HasData && channel.Index!.Bytes > 0)];
        if (Array.Exists(channels, channel => channel.Index!.Daqmx is not null))
        {
            return Buffers(channels);
        }

        return isInterleaved && channels.Length > 1 ? Interleaved(channels) : Array.ConvertAll(channels, Alone);
    }

    private static TdmsStrip Alone(TdmsObject channel) =>
        new(channel.Index!.Count, channel.Index.Type.Size, channel.Index.Bytes, [(channel, 0)]);

    private static TdmsStrip[]? Interleaved(TdmsObject[] channels)
    {
        long rows = channels[0].Index!.Count;
        if (Array.Exists(channels, channel => channel.Index!.Count != rows || channel.Index.Type == TdmsType.Text))
        {
            return null;
        }

        var placed = new (TdmsObject, int)[channels.Length];
        int width = 0;
        for (int i = 0; i < channels.Length; i++)
        {
            placed[i] = (channels[i], width);
            width += channels[i].Index!.Type.Size;
        }

        return [new TdmsStrip(rows, width, rows * width, placed)];
    }

    private static TdmsStrip[]? Buffers(TdmsObject[] channels)
    {
        List<TdmsStrip> strips = [];
        foreach (IGrouping<uint?, TdmsObject> buffer in channels.GroupBy(c => c.Index!.Daqmx?.Buffer).OrderBy(buffer => buffer.Key))
        {
            TdmsIndex first = buffer.First().Index!;
            if (buffer.Key != strips.Count || buffer.Any(c => c.Index!.Count != first.Count || c.Index.Bytes != first.Bytes))
            {
                return null;
            }

            strips.Add(new TdmsStrip(first.Count, first.Daqmx!.Width, first.Bytes, [.. buffer.Select(c => (c, c.Index!.Daqmx!.Offset))]));
        }

        return [.. strips];
    }
}
