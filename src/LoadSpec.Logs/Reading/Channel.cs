namespace LoadSpec.Logs;

/// <summary>One signal of a log, as the file describes it.</summary>
public sealed class Channel
{
    internal Channel(int index, string name)
    {
        Index = index;
        Name = name;
    }

    /// <summary>Unique in its log, without padding and without a unit that the file wrote inside it.</summary>
    public string Name { get; }

    /// <summary>As the file spells it; null where the file gives none.</summary>
    /// <exception cref="LogException">A MAT file, where it is looked up on first use while the log is open, is damaged.</exception>
    public string? Unit { get => field ?? Deferred?.Invoke().Unit; internal init; }

    public string? Description { get => field ?? Deferred?.Invoke().Description; internal init; }

    /// <summary>The position among the channels of its log or the columns of its table, from 0.</summary>
    public int Index { get; }

    /// <summary>The whole heading where it differs from <see cref="Name"/>, such as "alt (ft)". A study may use either.</summary>
    public string? Heading { get; internal init; }

    /// <summary>The file marks it as, or its first rows show it to be, dates or clock times rather than plain numbers.</summary>
    public bool IsClock { get; internal init; }

    /// <summary>The numbers that the file itself gives for the words of a discrete. They apply where a request brings no words.</summary>
    public IReadOnlyDictionary<string, double>? States { get; internal init; }

    /// <summary>Its name in a second row of names, such as "AltP" below "Pressure Altitude (ft)".</summary>
    internal string? Alias { get; init; }

    /// <summary>For a format in which the unit and description cost as much to reach as the samples.</summary>
    internal Func<(string? Unit, string? Description)>? Deferred { get; init; }
}
