using System.Text.Json;

namespace LoadSpec.Studies.Toml;

/// <summary>A table of a TOML file. A getter gives null for an absent key, and refuses a wrong value by file, line and key.</summary>
internal sealed class TomlSection(string file, string path, int line)
{
    private const int MaxDepth = 32;

    private readonly OrderedDictionary<string, (object Value, int Line)> _entries = [];

    public string File => file;

    public IEnumerable<string> Keys => _entries.Keys;

    /// <summary>Refuses every other key. Call it first, so that a mistyped key is reported as that and not as a missing one.</summary>
    public TomlSection Allow(params string[] keys)
    {
        if (Keys.FirstOrDefault(key => !keys.Contains(key)) is { } unknown)
        {
            throw Error(
                unknown,
                $"unknown key. Did you mean \"{Spelling.Nearest(unknown, keys, 1)[0]}\"? The keys here are {string.Join(", ", keys)}.");
        }

        return this;
    }

    public bool Has(string key) => _entries.ContainsKey(key);

    public bool IsText(string key) => Raw(key) is string;

    public bool IsSection(string key) => Raw(key) is TomlSection;

    public string? Text(string key) => Raw(key) is { } value ? AsText(key, value) : null;

    public bool? Flag(string key) => Raw(key) is { } value ? value as bool? ?? throw Wrong(key, value, "true or false") : null;

    public double? Number(string key) => Raw(key) is { } value ? AsNumber(key, value) : null;

    public double? Positive(string key) => Number(key, x => x > 0, "above 0");

    public double? NotNegative(string key) => Number(key, x => x >= 0, "0 or more");

    /// <summary>A share such as a confidence: above 0 and below 1.</summary>
    public double? Fraction(string key) => Number(key, x => x is > 0 and < 1, "above 0 and below 1 (write 95 % as 0.95)");

    public double? Number(string key, Func<double, bool> isValid, string expected) =>
        Number(key) is { } x ? (isValid(x) ? x : throw Error(key, $"{Figures.Exact(x)} is not allowed. It must be {expected}.")) : null;

    public int? Integer(string key, int min, int max) =>
        (int?)Number(
            key, x => double.IsInteger(x) && x >= min && x <= max, FormattableString.Invariant($"a whole number from {min} to {max}"));

    /// <summary>A member of an enum, spelt in lower case with hyphens: "case-carburized". Spaces and underscores do as well.</summary>
    public T? Choice<T>(string key)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];
        return Word(key, names) is { } name ? Enum.GetValues<T>()[Array.IndexOf(names, name)] : null;
    }

    /// <summary>One of these words, in the same spelling.</summary>
    public string? Word(string key, params string[] names)
    {
        string? text = Text(key), word = text?.Trim().ToLowerInvariant().Replace(' ', '-').Replace('_', '-');
        if (word is not null && !names.Contains(word))
        {
            throw Error(key, $"\"{text}\" is not known. Use one of {Spelling.Quoted(names)}.");
        }

        return word;
    }

    /// <summary>A list; one value alone counts as a list of one.</summary>
    public double[]? Numbers(string key) => Items(key)?.Select(item => AsNumber(key, item)).ToArray();

    public string[]? Texts(string key) => Items(key)?.Select(item => AsText(key, item)).ToArray();

    /// <summary>A list whose items are numbers (as doubles) or text.</summary>
    public object[]? NumbersOrTexts(string key) => Items(key)?.Select(item => item is string ? item : AsNumber(key, item)).ToArray();

    /// <summary>A list of lists of numbers.</summary>
    public double[][]? Rows(string key) =>
        Items(key)?.Select(row =>
            (row as List<object> ?? throw Wrong(key, row, "a list such as [1, 2]")).Select(x => AsNumber(key, x)).ToArray()).ToArray();

    public TomlSection? Section(string key) => Raw(key) is { } value ? AsSection(key, value) : null;

    /// <summary>The section, or an empty one of that name, so that defaults and missing keys are handled in one way.</summary>
    public TomlSection SectionOrEmpty(string key) => Section(key) ?? Detached(key, line);

    /// <summary>Each <c>[[key]]</c>; none where there is no such key.</summary>
    public TomlSection[] Sections(string key) => Items(key)?.Select(item => AsSection(key, item)).ToArray() ?? [];

    public StudyException Missing(string key, string what) => Error(key, $"this key is missing. Give {what}.");

    public StudyException Error(string key, string problem) =>
        ErrorAt(_entries.TryGetValue(key, out (object Value, int Line) entry) ? entry.Line : line, PathOf(key), problem);

    public StudyException Error(string problem) => ErrorAt(line, path, problem);

    internal void Set(string key, object value, int at) => _entries[key] = (value, at);

    internal TomlSection Detached(string key, int at) =>
        path.Count('.') < MaxDepth
            ? new(file, PathOf(key), at)
            : throw ErrorAt(at, "", $"keys nest more than {MaxDepth} deep. Check that this is the right file.");

    /// <summary>The table that a dotted key or a header leads through: made if absent, and the last of an array of tables.</summary>
    internal TomlSection Child(string key, int at)
    {
        _entries.TryAdd(key, (Detached(key, at), at));
        object value = _entries[key].Value;
        return AsSection(key, value is List<object> { Count: > 0 } list ? list[^1] : value);
    }

    internal TomlSection AppendChild(string key, int at)
    {
        _entries.TryAdd(key, (new List<object>(), at));
        TomlSection child = Detached(key, at);
        (_entries[key].Value as List<object> ?? throw Error(key, "this key is given twice. Keep one.")).Add(child);
        return child;
    }

    private StudyException ErrorAt(int at, string key, string problem) =>
        new($"{file}{(at > 0 ? $", line {at}" : "")}{(key.Length > 0 ? $", {key}" : "")}: {problem}");

    private string PathOf(string key) => path.Length == 0 ? key : $"{path}.{key}";

    /// <summary>Text, a double, a bool, a table, a list of these, or null.</summary>
    internal object? Raw(string key)
    {
        object? value = _entries.TryGetValue(key, out (object Value, int Line) entry) ? entry.Value : null;
        return value is string text && text.StartsWith("FILL IN", StringComparison.Ordinal)
            ? throw Error(key, $"this is still blank. Replace \"{text}\" with its value.")
            : value;
    }

    private List<object>? Items(string key) => Raw(key) is { } value ? value as List<object> ?? [value] : null;

    private string AsText(string key, object value) => value as string ?? throw Wrong(key, value, "text in quotes");

    private double AsNumber(string key, object value) =>
        value is double x && double.IsFinite(x) ? x : throw Wrong(key, value, "a finite number, without quotes");

    private TomlSection AsSection(string key, object value) => value as TomlSection ?? throw Wrong(key, value, "a table of keys");

    private StudyException Wrong(string key, object value, string expected)
    {
        string found = value switch
        {
            string text => $"\"{text}\"",
            double x => Figures.Exact(x),
            bool flag => flag ? "true" : "false",
            TomlSection => "a table",
            _ => "a list",
        };
        return Error(key, $"{found} does not fit here. Give {expected}.");
    }
}
