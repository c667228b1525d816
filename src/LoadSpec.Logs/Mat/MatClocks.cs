using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Mat;

/// <summary>Which vector of times goes with which vector of values: that of its own struct, or of the nearest one around it.</summary>
internal sealed class MatClocks
{
    private readonly Dictionary<string, Channel> _byStruct = [];
    private readonly Channel? _named, _fallback;
    private readonly string? _statedUnit;

    /// <param name="file">For messages.</param>
    /// <param name="vectors">The channels that have no rate of their own.</param>
    /// <param name="options">A named time stands for the field of that name in every struct.</param>
    public MatClocks(string file, Channel[] vectors, LogOptions options)
    {
        _statedUnit = options.TimeUnit;
        if (options.Time is { } name)
        {
            _named = ChannelNames.TryFind(file, vectors, name)
                ?? Array.Find(vectors, vector => Field(vector.Name).Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? ChannelNames.Find(file, vectors, name);
        }

        foreach (IGrouping<string, Channel> fields in vectors.GroupBy(vector => Struct(vector.Name)))
        {
            Channel[] bare = [.. fields.Select(vector => new Channel(vector.Index, Field(vector.Name)))];
            Channel? time = Array.Find(bare, IsNamed) ?? TimeColumn.Find(file, bare, new LogOptions());
            if (time is not null)
            {
                _byStruct[fields.Key] = fields.First(vector => vector.Index == time.Index);
            }
        }

        _fallback = _named ?? (_byStruct.Count == 1 ? _byStruct.Values.Single() : null);
        First = _named ?? _byStruct.Values.MinBy(time => time.Index);
    }

    /// <summary>The one that is named, or else the first of the file.</summary>
    public Channel? First { get; }

    public static string Field(string name) => name[(name.LastIndexOf('.') + 1)..];

    public Channel? TimeOf(Channel vector)
    {
        string around = vector.Name;
        while (around.Length > 0)
        {
            around = Struct(around);
            if (_byStruct.TryGetValue(around, out Channel? time))
            {
                return time;
            }
        }

        return _fallback;
    }

    public string? UnitOf(Channel time) => (_named is null || IsNamed(time) ? _statedUnit : null) ?? time.Unit;

    private static string Struct(string name) => name[..Math.Max(0, name.LastIndexOf('.'))];

    private bool IsNamed(Channel field) => _named is not null && Field(field.Name) == Field(_named.Name);
}
