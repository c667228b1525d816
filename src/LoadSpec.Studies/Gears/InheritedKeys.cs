using LoadSpec.Studies.Toml;

namespace LoadSpec.Studies.Gears;

/// <summary>A gear's table, its stage's and the train's, innermost first. The innermost that has a key gives its value.</summary>
internal sealed class InheritedKeys(params TomlSection[] tables)
{
    public TomlSection Own => tables[0];

    public InheritedKeys Within(TomlSection inner) => new([inner, .. tables]);

    public TomlSection Holder(string key) => tables.FirstOrDefault(table => table.Has(key)) ?? Own;

    /// <summary>The tables of this name at each level.</summary>
    public InheritedKeys Tables(string key) =>
        new([.. tables.Where(table => table.IsSection(key)).Select(table => table.SectionOrEmpty(key))]);

    public double? Number(string key) => Holder(key).Number(key);

    public double Required(string key, string what) => Number(key) ?? throw Own.Missing(key, what);

    public double? Between(string key, double min, double max) =>
        Holder(key).Number(key, x => x >= min && x <= max, $"from {Figures.Round(min)} to {Figures.Round(max)}");

    public double Required(string key, double min, double max, string what) => Between(key, min, max) ?? throw Own.Missing(key, what);

    public bool? Flag(string key) => Holder(key).Flag(key);

    public T? Choice<T>(string key)
        where T : struct, Enum => Holder(key).Choice<T>(key);

    /// <summary>Those of <paramref name="keys"/> that an <c>override</c> table at any of these levels gives.</summary>
    public Dictionary<string, double> Overrides(IReadOnlyList<string> keys)
    {
        var given = new InheritedKeys([.. tables.Select(table => table.SectionOrEmpty("override"))]);
        return keys.Where(key => given.Holder(key).Has(key)).ToDictionary(key => key, key => given.Number(key)!.Value);
    }
}
