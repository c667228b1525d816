using System.Globalization;

namespace LoadSpec.Logs.Mdf;

/// <summary>An algebraic conversion, such as <c>4 * X1 + 2</c>. Tools disagree on <c>^</c> and <c>log</c>, so neither is read.</summary>
internal sealed class MdfFormula
{
    private readonly string _text;
    private int _at;

    private MdfFormula(string text) => _text = text;

    /// <summary>Null where it holds anything that is not understood.</summary>
    public static Func<double, double>? Parse(string text)
    {
        try
        {
            var formula = new MdfFormula(text.ToLowerInvariant() + ";");
            Func<double, double> sum = formula.Sum();
            return formula.Takes(";") && formula._at == formula._text.Length ? sum : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private Func<double, double> Sum()
    {
        Func<double, double> sum = Product();
        for (bool adds; (adds = Takes("+")) || Takes("-");)
        {
            Func<double, double> left = sum, right = Product();
            sum = adds ? x => left(x) + right(x) : x => left(x) - right(x);
        }

        return sum;
    }

    private Func<double, double> Product()
    {
        Func<double, double> product = Factor();
        for (bool multiplies; (multiplies = Takes("*")) || Takes("/");)
        {
            Func<double, double> left = product, right = Factor();
            product = multiplies ? x => left(x) * right(x) : x => left(x) / right(x);
        }

        return product;
    }

    private Func<double, double> Factor()
    {
        if (Takes("-"))
        {
            Func<double, double> negated = Factor();
            return x => -negated(x);
        }

        if (Takes("pow("))
        {
            Func<double, double> number = SumBefore(","), power = SumBefore(")");
            return x => Math.Pow(number(x), power(x));
        }

        (string, Func<double, double>)[] functions =
            [("(", x => x), ("sqrt(", Math.Sqrt), ("abs(", Math.Abs), ("exp(", Math.Exp), ("sin(", Math.Sin), ("cos(", Math.Cos)];
        foreach ((string opening, Func<double, double> function) in functions)
        {
            if (Takes(opening))
            {
                Func<double, double> argument = SumBefore(")");
                return x => function(argument(x));
            }
        }

        return Takes("x1") || Takes("x") ? x => x : Number();
    }

    private Func<double, double> Number()
    {
        int start = _at;
        while (_text[_at] is (>= '0' and <= '9') or '.' or 'e' || (_text[_at] is '+' or '-' && (_at == start || _text[_at - 1] == 'e')))
        {
            _at++;
        }

        double number = double.Parse(_text.AsSpan(start.._at), NumberStyles.Float, CultureInfo.InvariantCulture);
        return _ => number;
    }

    private Func<double, double> SumBefore(string closing)
    {
        Func<double, double> sum = Sum();
        return Takes(closing) ? sum : throw new FormatException();
    }

    private bool Takes(string token)
    {
        while (_text[_at] == ' ')
        {
            _at++;
        }

        bool found = _text.AsSpan(_at).StartsWith(token, StringComparison.Ordinal);
        _at += found ? token.Length : 0;
        return found;
    }
}
