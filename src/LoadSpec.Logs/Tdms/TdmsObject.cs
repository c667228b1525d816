namespace LoadSpec.Logs.Tdms;

/// <summary>How many values of an object each chunk holds, and of what type.</summary>
/// <param name="Type">That of each value.</param>
/// <param name="Count">Values in a chunk.</param>
/// <param name="Bytes">Their size.</param>
/// <param name="Daqmx">Null for ordinary data.</param>
internal sealed record TdmsIndex(TdmsType Type, long Count, long Bytes, DaqmxPlace? Daqmx = null);

/// <summary>Where a channel lies in the rows of a DAQmx buffer.</summary>
/// <param name="Buffer">Which of them.</param>
/// <param name="Width">The bytes in its rows.</param>
/// <param name="Offset">The bytes before the channel in each.</param>
/// <param name="ScaleId">The number by which scales name these values as their input.</param>
/// <param name="NeedsScale">The values are a converter's counts.</param>
internal sealed record DaqmxPlace(uint Buffer, int Width, int Offset, uint ScaleId, bool NeedsScale);

/// <summary>The file, a group or a channel, as far as the segments have described it.</summary>
internal sealed class TdmsObject(string path, int number)
{
    public const string StartTime = "wf_start_time", StartOffset = "wf_start_offset", Increment = "wf_increment", Unit = "unit_string";

    private double? _startS;

    /// <summary>Such as <c>/'group'/'channel'</c>.</summary>
    public string Path => path;

    /// <summary>Objects count from 0 as they first appear.</summary>
    public int Number => number;

    /// <summary>Those that bear on values and times. Each is a string or a double.</summary>
    public Dictionary<string, object> Properties { get; } = [];

    /// <summary>The latest.</summary>
    public TdmsIndex? Index { get; set; }

    public bool HasData { get; set; }

    public bool IsListed { get; set; }

    public long Length { get; set; }

    /// <summary>Without the values of a segment that is cut off.</summary>
    public long WholeLength { get; set; }

    /// <summary>What was changed after values had been written under it.</summary>
    public string? Changed { get; set; }

    /// <summary>A waveform's first time: since 1904, or since the log began.</summary>
    public double StartS => _startS ?? 0;

    /// <summary>How often a later start of the waveform did not follow on from its samples.</summary>
    public int Restarts { get; private set; }

    public double? NumberOf(string property) => Properties.GetValueOrDefault(property) as double?;

    public string? TextOf(string property) => Properties.GetValueOrDefault(property) as string;

    public void Set(string property, object value)
    {
        bool isNew = !Properties.TryGetValue(property, out object? earlier) || earlier is "";
        if (Length > 0 && !isNew && !value.Equals(earlier) && property is not (StartTime or StartOffset))
        {
            Changed = property;
        }

        Properties[property] = value;
    }

    /// <summary>To be called once a segment has given a start. Some writers give that of each segment.</summary>
    public void NoteStart()
    {
        double startS = (NumberOf(StartTime) ?? 0) + (NumberOf(StartOffset) ?? 0), stepS = NumberOf(Increment) ?? 0;
        if (_startS is null || Length == 0)
        {
            _startS = startS;
        }

        bool followsOn = Math.Abs(startS - StartS - (Length * stepS)) <= Math.Max(stepS, 1);
        Restarts += startS == StartS || followsOn ? 0 : 1;
    }
}
