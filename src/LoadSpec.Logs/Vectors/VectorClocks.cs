using LoadSpec.Logs.Binary;
using LoadSpec.Logs.Tables;

namespace LoadSpec.Logs.Vectors;

/// <summary>
/// Which vector of times goes with which vector of values: the one named after it, or else that of its own group, or of the nearest one
/// around it.
/// </summary>
internal sealed class VectorClocks
{
    /// <summary>Each is held against every name in its group.</summary>
    private const int MostOwnTimes = 2000;

    private readonly VectorCatalog _catalog;
    private readonly Dictionary<Channel, Channel?> _own = [];

    /// <summary>Null for a group that has times, but none for all of it.</summary>
    private readonly Dictionary<string, Channel?> _byGroup = [];
    private readonly Channel? _named, _only;
    private readonly string? _statedUnit;

    /// <param name="catalog">Holds the entry of each channel.</param>
    /// <param name="vectors">The channels that have no rate of their own.</param>
    /// <param name="options">A named time stands for the field of that name in every group.</param>
    public VectorClocks(VectorCatalog catalog, Channel[] vectors, LogOptions options)
    {
        (_catalog, _statedUnit) = (catalog, options.TimeUnit);
        if (options.Time is { } name)
        {
            _named = ChannelNames.TryFind(catalog.File, vectors, name)
                ?? Array.Find(vectors, vector => Entry(vector).Field.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? ChannelNames.Find(catalog.File, vectors, name);
        }

        foreach (IGrouping<string, Channel> group in vectors.GroupBy(vector => Entry(vector).Group))
        {
            AddGroup(group.Key, [.. group]);
        }

        _only = _byGroup.Values.ToArray() is [{ } only] && !Entry(only).IsApart ? only : null;
        First = _named ?? _byGroup.Values.Concat(_own.Values).OfType<Channel>().MinBy(time => time.Index);
    }

    /// <summary>The one that is named, or else the first of the file.</summary>
    public Channel? First { get; }

    public Channel? TimeOf(Channel vector)
    {
        if (_own.TryGetValue(vector, out Channel? time))
        {
            return time;
        }

        for (string group = Entry(vector).Group; !_byGroup.TryGetValue(group, out time); group = _catalog.Parent(group))
        {
            if (group.Length == 0)
            {
                return _named ?? (Entry(vector).IsApart ? null : _only);
            }
        }

        return time;
    }

    /// <summary>A unit stated for one of "time_alt" and "time_elev" holds for both, unless the other has its own.</summary>
    public string? UnitOf(Channel time)
    {
        if (_named is null || IsNamed(time))
        {
            return _statedUnit ?? time.Unit;
        }

        bool isLikeNamed = _own.GetValueOrDefault(time) == time && TimeUnits.UnitInName(time.Name) is null;
        return time.Unit ?? (isLikeNamed ? _statedUnit : null);
    }

    private VectorEntry Entry(Channel channel) => _catalog.Entries[channel.Index];

    private bool IsNamed(Channel field) => _named is not null && Entry(field).Field == Entry(_named).Field;

    private void AddGroup(string group, Channel[] fields)
    {
        if (Array.Find(fields, field => Entry(field).IsRowTimes) is { } rowTimes)
        {
            _byGroup[group] = Array.Find(fields, IsNamed) ?? rowTimes;
            return;
        }

        Dictionary<Channel, OwnTimeName> times = [];
        foreach (Channel field in fields)
        {
            if (OwnTimeName.Of(Entry(field).Field) is { } name && !Entry(field).IsTableColumn)
            {
                times[field] = name;
            }
        }

        BinaryLimits.Check(_catalog.File, times.Count, MostOwnTimes, "vectors of times side by side");
        Channel[] others = [.. fields.Where(field => !times.ContainsKey(field))];
        Channel? common = Array.Find(others, IsNamed) ?? Likeliest(others);

        // Beside a time for all, "gear_time" may be a measurement.
        times = times.Where(time => common is null || Advances(time.Key)).ToDictionary();
        foreach (Channel vector in others.Where(vector => vector != common && times.Count > 0))
        {
            Pair(vector, times);
        }

        Channel[] spare = [.. times.Keys.Where(time => !_own.ContainsKey(time))];
        if (Array.Find(fields, IsNamed) is { } named)
        {
            // Where the named times are another's, a vector may belong to those that are left over.
            _byGroup[group] = _own.GetValueOrDefault(named) == named && spare.Length > 0 ? common : named;
        }
        else if (common is not null)
        {
            _byGroup[group] = spare.Any(time => times[time].IsNumbered) ? null : common;
        }
        else if (times.Count > 1 || spare.Length < times.Count)
        {
            _byGroup[group] = null;
        }
        else if (Likeliest(fields) is { } time)
        {
            _byGroup[group] = time;
        }
    }

    /// <summary>Two that fit equally well leave it without times.</summary>
    private void Pair(Channel vector, Dictionary<Channel, OwnTimeName> times)
    {
        string[] words = OwnTimeName.Words(Entry(vector).Field);
        int bestFit = times.Values.Max(name => name.Fit(words));
        Channel[] best = [.. times.Keys.Where(time => bestFit > 0 && times[time].Fit(words) == bestFit)];
        foreach (Channel time in best)
        {
            _own[time] = time;
            _own[vector] = best.Length == 1 ? time : Array.Find(best, IsNamed);
        }
    }

    private Channel? Likeliest(Channel[] fields)
    {
        // "T" sorts before "t", which must not make it the time.
        bool hasSmallT = fields.Any(field => Entry(field).Field == "t");
        Channel[] bare =
        [
            .. from field in fields
               where !(hasSmallT && Entry(field).Field == "T")
               select new Channel(field.Index, Entry(field).Field) { IsClock = field.IsClock },
        ];
        return TimeColumn.Find(_catalog.File, bare, new LogOptions()) is { } time ? fields.First(field => field.Index == time.Index) : null;
    }

    /// <summary>Its first values rise often and seldom fall. One that cannot be read is taken for a time, so that it is refused.</summary>
    private bool Advances(Channel time)
    {
        StoredVector vector = Entry(time).Signal.Value.Vector;
        if (vector.Problem is not null)
        {
            return true;
        }

        double[] first = new double[Math.Min(vector.Kept, SampleSink.BlockLength)];
        vector.Read(0, first, NumberDecoder.Plain);
        _catalog.Release();
        double[] known = Array.FindAll(first, double.IsFinite), steps = [.. known.Skip(1).Zip(known, (to, from) => to - from)];
        int rises = steps.Count(step => step > 0), falls = steps.Count(step => step < 0);
        return rises > 10 * falls && 100 * rises >= steps.Length;
    }
}
