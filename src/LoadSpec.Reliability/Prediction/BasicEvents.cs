namespace LoadSpec.Reliability.Prediction;

/// <summary>Every named way of failing, and where it counts: in the fault tree or in the series, never in both.</summary>
internal sealed class BasicEvents
{
    public const string Event = "fault_tree.events";

    private const string Part = "parts";
    private const int LongestName = 200;

    private readonly OrderedDictionary<string, Item> _items = [];
    private readonly Dictionary<string, List<string>> _partsByWords = [];

    /// <summary>What the tree has taken over, in words.</summary>
    public List<string> Taken { get; } = [];

    public IEnumerable<string> Names => _items.Values.Select(item => item.Name);

    public IEnumerable<string> Unused => _items.Values.Where(item => item is { Source: Event, Left: 1 }).Select(item => item.Name);

    public bool AnyEvents => _items.Values.Any(item => item.Source == Event);

    public bool AnyAges => _items.Values.Any(item => item.Law.Ages && item is not { Source: Event, Left: 1 });

    /// <summary>Names match in any letter case and spacing.</summary>
    public static string Key(string name) => TypedText.Tidy(name).ToUpperInvariant();

    public void AddPart(string name, double perMillionH, InputPath at)
    {
        Add(new Item(name, Part, FailureLaw.OfRate(perMillionH), at) { PerMillionH = perMillionH });
        string words = string.Join(' ', Words(name));
        _partsByWords.TryAdd(words, []);
        _partsByWords[words].Add(name);
    }

    public void Add(string name, string source, FailureLaw law, InputPath at) => Add(new Item(name, source, law, at));

    /// <summary>An event that is one of a part's modes, with a share of its rate.</summary>
    public void AddMode(string name, string part, double share, InputPath at)
    {
        if (_items.GetValueOrDefault(Key(part)) is not { Source: Part } whole)
        {
            IReadOnlyList<string> near = Spelling.Nearest(
                part, _items.Values.Where(item => item.Source == Part).Select(item => item.Name), 3);
            throw at.Error(
                "part",
                $"[parts] has no part \"{part}\". {(near.Count > 0 ? $"The nearest are {Spelling.Quoted(near)}." : "Add it there.")}");
        }

        Add(new Item(name, Event, FailureLaw.OfRate(share * whole.PerMillionH), at) { ModeOf = (whole, share) });
    }

    /// <summary>The name as it was first spelt; null where there is no such item.</summary>
    public string? Find(string name) => _items.GetValueOrDefault(Key(name))?.Name;

    /// <summary>Moves an item into the fault tree.</summary>
    public FailureLaw Take(string name)
    {
        Item item = _items[Key(name)];
        (Item whole, double share) = item.ModeOf ?? (item, 1);
        if (share > whole.Left + 1e-9)
        {
            throw item.Error($"the fault tree takes {Figures.Percent(1 - whole.Left + share)} of \"{whole.Name}\", so some of its failures "
                + "would count twice. Use the part itself or its modes, with shares that add up to 1 at most.");
        }

        whole.Left = whole.Left - share < 1e-9 ? 0 : whole.Left - share;
        item.Left = 0;
        if (whole.Source != Event)
        {
            Taken.Add(item == whole ? item.Name : $"{Figures.Percent(share)} of {whole.Name} ({item.Name})");
        }

        return item.Law;
    }

    /// <summary>All that the tree has not taken. The parts make one term.</summary>
    public SeriesModel Remaining(List<string> warnings)
    {
        var series = new SeriesModel();
        Item[] parts = [.. _items.Values.Where(item => item.Source == Part)];
        if (parts.Any(part => part.Left > 0))
        {
            string name = parts.All(part => part.Left == 1) ? "parts" : "parts outside the fault tree";
            series.Add(name, Part, FailureLaw.OfRate(parts.Sum(part => part.Left * part.PerMillionH)));
        }

        foreach (Item item in _items.Values.Where(item => item.Source != Part && item is not { Source: Event, Left: 1 }))
        {
            WarnOfNamesake(item, warnings);
            if (item.Left > 0)
            {
                series.Add(item.Name, item.Source, item.Law);
            }
        }

        return series;
    }

    private static string[] Words(string name) =>
        string.Concat(Key(name).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private void Add(Item item)
    {
        if (string.IsNullOrWhiteSpace(item.Name))
        {
            throw item.Error("give it a name of its own.");
        }

        if (item.Name.Length > LongestName)
        {
            throw item.Error($"a name may have {LongestName} letters at most. Shorten it.");
        }

        if (!_items.TryAdd(Key(item.Name), item))
        {
            throw item.Error($"\"{item.Name}\" is already given under {_items[Key(item.Name)].Source}, and would count twice. "
                + "Keep one, or give each a name of its own.");
        }
    }

    /// <summary>"Bladder burst" beside a part "Bladder" is likely the same failure again, though only the user can tell.</summary>
    private void WarnOfNamesake(Item item, List<string> warnings)
    {
        string[] words = item.ModeOf is null && _partsByWords.Count > 0 ? Words(item.Name) : [];
        IEnumerable<string> namesakes =
            from start in Enumerable.Range(0, words.Length)
            from count in Enumerable.Range(1, words.Length - start)
            from part in _partsByWords.GetValueOrDefault(string.Join(' ', words, start, count)) ?? []
            select part;
        if (namesakes.FirstOrDefault() is { } namesake)
        {
            warnings.Add($"\"{item.Name}\" counts on top of the part \"{namesake}\". If that part's rate includes it, it counts twice: "
                + (item.Source == Event ? "give the event a part and a share instead." : "lower or remove the part's rate."));
        }
    }

    private sealed class Item(string name, string source, FailureLaw law, InputPath at)
    {
        public string Name => name;

        public string Source => source;

        public FailureLaw Law => law;

        public InputException Error(string problem) => at.Error("name", problem);

        public double PerMillionH { get; init; }

        public (Item Part, double Share)? ModeOf { get; init; }

        /// <summary>The share that the tree has not taken.</summary>
        public double Left { get; set; } = 1;
    }
}
