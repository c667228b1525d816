using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Mdf;

/// <summary>A CC block: the rule from a stored value to the physical one, or to a word.</summary>
internal sealed class MdfConversion
{
    private const int FirstReference = 4, FirstParameter = 24;

    private readonly Rule _rule;
    private readonly double[] _p;
    private readonly Func<double, double>? _formula;

    /// <summary>For each row of a table of words, and then for all other values: a word, a further rule, or neither.</summary>
    private readonly (string? Word, MdfConversion? Scale)[] _outcomes = [];

    private MdfConversion(MdfBlocks blocks, long address, Dictionary<long, MdfConversion> known, int depth)
    {
        MdfBlock block = blocks.Block(address, "CC", FirstParameter);
        int count = block.UInt16(6), references = block.Links.Length - FirstReference;
        _rule = (Rule)block.Data[0];
        if (depth > BinaryLimits.Nesting || block.Data.Length < FirstParameter + (8 * count) || !Fits(_rule, count, references))
        {
            throw blocks.Damaged(address, "a conversion lacks its parameters, or holds itself");
        }

        _p = [.. Enumerable.Range(0, count).Select(i => BitConverter.Int64BitsToDouble(block.Int64(FirstParameter + (8 * i))))];
        if (_rule is Rule.Interpolated or Rule.Nearest && Enumerable.Range(1, (count / 2) - 1).Any(i => !(_p[2 * i] >= _p[(2 * i) - 2])))
        {
            Unsupported = "a conversion table whose keys do not rise";
        }
        else if (_rule == Rule.Algebraic)
        {
            string text = blocks.Text(block.Link(FirstReference)) ?? "";

            // A longer text has been cut short.
            _formula = text.Length < BinaryLimits.NameLength / 2 ? MdfFormula.Parse(text) : null;
            Unsupported = _formula is null ? $"the conversion formula \"{text}\"" : null;
        }
        else if (_rule is Rule.ValueToWord or Rule.RangeToWord)
        {
            _outcomes = [.. block.Links[FirstReference..].Select(Outcome)];
            Unsupported = _outcomes.Select(outcome => outcome.Scale?.Unsupported).FirstOrDefault(what => what is not null);
        }
        else if (_rule > Rule.RangeToWord)
        {
            Unsupported = FormattableString.Invariant($"a conversion of type {(int)_rule}");
        }

        // INCA leaves the last word of a table where the unit belongs.
        string? unit = blocks.Text(block.Link(1));
        Unit = unit is null || Array.Exists(_outcomes, outcome => outcome.Word == unit) ? _outcomes.LastOrDefault().Scale?.Unit : unit;
        if (_rule == Rule.ValueToWord && Array.TrueForAll(_outcomes, outcome => outcome.Scale is null))
        {
            // A word that stands for several numbers, such as "reserved", gives none.
            States = _p.Zip(_outcomes, (code, outcome) => (Code: code, outcome.Word))
                .Where(state => state.Word is not null)
                .GroupBy(state => state.Word!, StringComparer.OrdinalIgnoreCase)
                .Where(same => same.Count() == 1)
                .ToDictionary(same => same.Key, same => same.First().Code, StringComparer.OrdinalIgnoreCase);
        }

        (string?, MdfConversion?) Outcome(long link) =>
            link != 0 && blocks.Header(link).Id == "CC" ? (null, At(blocks, link, known, depth + 1)) : (blocks.Text(link), null);
    }

    /// <summary>The numbers are those of <c>cc_type</c>.</summary>
    private enum Rule
    {
        Identity,
        Linear,
        Rational,
        Algebraic,
        Interpolated,
        Nearest,
        RangeToValue,
        ValueToWord,
        RangeToWord,
    }

    public string? Unit { get; }

    /// <summary>What of it cannot be applied, if anything.</summary>
    public string? Unsupported { get; }

    /// <summary>The words of a discrete, with their codes.</summary>
    public IReadOnlyDictionary<string, double>? States { get; }

    public static MdfConversion At(MdfBlocks blocks, long address, Dictionary<long, MdfConversion> known, int depth = 0) =>
        known.GetValueOrDefault(address) ?? (known[address] = new MdfConversion(blocks, address, known, depth));

    /// <param name="values">Converted in place. A NaN stays.</param>
    /// <param name="areIntegers">A range of integers includes its upper end; one of floating-point numbers does not.</param>
    /// <param name="numberOf">Gives the number for a word.</param>
    public void Apply(Span<double> values, bool areIntegers, Func<string, double> numberOf)
    {
        if (_rule == Rule.Linear)
        {
            (double offset, double factor) = (_p[0], _p[1]);
            foreach (ref double value in values)
            {
                value = (factor * value) + offset;
            }
        }
        else if (_rule != Rule.Identity)
        {
            foreach (ref double value in values)
            {
                value = double.IsNaN(value) ? value : Convert(value, areIntegers, numberOf);
            }
        }
    }

    private static bool Fits(Rule rule, int parameters, int references) => rule switch
    {
        Rule.Linear => parameters >= 2,
        Rule.Rational => parameters >= 6,
        Rule.Interpolated or Rule.Nearest => parameters >= 2 && parameters % 2 == 0,
        Rule.RangeToValue => parameters % 3 == 1,
        Rule.ValueToWord => references == parameters + 1,
        Rule.RangeToWord => parameters % 2 == 0 && references == (parameters / 2) + 1,
        _ => true,
    };

    private double Convert(double x, bool isInteger, Func<string, double> numberOf)
    {
        switch (_rule)
        {
            case Rule.Rational:
                return ((_p[0] * x * x) + (_p[1] * x) + _p[2]) / ((_p[3] * x * x) + (_p[4] * x) + _p[5]);
            case Rule.Algebraic:
                return _formula!(x);
            case Rule.Interpolated or Rule.Nearest:
                return LookUp(x);
            case Rule.RangeToValue:
                return _p[Math.Min((3 * RangeOf(x, isInteger, 3)) + 2, _p.Length - 1)];
            default:
                int row = _rule == Rule.RangeToWord ? RangeOf(x, isInteger, 2) : Array.IndexOf(_p, x);
                (string? word, MdfConversion? scale) = row < 0 ? _outcomes[^1] : _outcomes[row];
                scale?.Apply(new Span<double>(ref x), isInteger, numberOf);
                return scale is not null ? x : numberOf(word ?? $"code {Figures.Exact(x)}");
        }
    }

    /// <summary>The first row that holds the value, or the number of rows.</summary>
    private int RangeOf(double x, bool isInteger, int width)
    {
        int row = 0;
        for (; row < _p.Length / width; row++)
        {
            (double lower, double upper) = (_p[width * row], _p[(width * row) + 1]);
            if (x >= lower && (x < upper || (x == upper && (isInteger || lower == upper))))
            {
                break;
            }
        }

        return row;
    }

    /// <summary>The ends of the table hold beyond it. Midway between two keys, the lower is the nearer.</summary>
    private double LookUp(double x)
    {
        int above = 0;
        while (above < _p.Length && _p[above] <= x)
        {
            above += 2;
        }

        if (above == 0 || above == _p.Length)
        {
            return above == 0 ? _p[1] : _p[^1];
        }

        (double x0, double y0, double x1, double y1) = (_p[above - 2], _p[above - 1], _p[above], _p[above + 1]);
        if (_rule == Rule.Nearest)
        {
            return x - x0 <= x1 - x ? y0 : y1;
        }

        return y0 + ((y1 - y0) * (x - x0) / (x1 - x0));
    }
}
