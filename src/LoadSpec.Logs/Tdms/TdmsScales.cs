using System.Globalization;
using LoadSpec.Logs.Binary;

namespace LoadSpec.Logs.Tdms;

/// <summary>The scales of a channel. The last gives its values, and each names the one that it takes its input from.</summary>
internal sealed class TdmsScales
{
    private const string Prefix = "NI_Scale[", Fix = "Save the channel scaled, or export it with NI's tools.";
    private const int MostCoefficients = 64;

    /// <summary>In the order of use, each from its constant term up.</summary>
    private readonly List<double[]> _polynomials = [];

    /// <param name="owners">The channel, its group and the file. The first that has scales gives them.</param>
    /// <param name="daqmx">Null for ordinary data.</param>
    public TdmsScales(IEnumerable<TdmsObject> owners, DaqmxPlace? daqmx)
    {
        TdmsObject? owner = owners.FirstOrDefault(owner => IsScaled(owner) || Count(owner) > 0);
        if (owner is null)
        {
            Problem = daqmx?.NeedsScale == true ? $"it holds a converter's counts and no scale for them. {Fix}" : null;
        }
        else if (!IsScaled(owner))
        {
            Problem = Chain(owner, daqmx);
        }
    }

    /// <summary>Why the values cannot be scaled, and the fix.</summary>
    public string? Problem { get; }

    public bool IsEmpty => _polynomials.Count == 0;

    public void Apply(Span<double> values)
    {
        foreach (double[] coefficients in _polynomials)
        {
            foreach (ref double value in values)
            {
                double sum = coefficients[^1];
                for (int power = coefficients.Length - 2; power >= 0; power--)
                {
                    sum = (sum * value) + coefficients[power];
                }

                value = sum;
            }
        }
    }

    private static bool IsScaled(TdmsObject owner) => owner.TextOf("NI_Scaling_Status") == "scaled";

    private static double Count(TdmsObject owner) =>
        owner.NumberOf("NI_Number_Of_Scales") ?? owner.Properties.Keys.Select(name => NumberIn(name) + 1).DefaultIfEmpty().Max();

    private static int NumberIn(string property) =>
        property.StartsWith(Prefix, StringComparison.Ordinal) && property.IndexOf(']') is > 0 and int end
        && ushort.TryParse(property.AsSpan(Prefix.Length..end), CultureInfo.InvariantCulture, out ushort number)
            ? number
            : -1;

    private static double[] Coefficients(TdmsObject owner, string scale, string kind)
    {
        if (kind == "Linear")
        {
            return [Term("Y_Intercept"), Term("Slope")];
        }

        double size = Term("Coefficients_Size");
        return size is >= 1 and <= MostCoefficients ? [.. Enumerable.Range(0, (int)size).Select(i => Term($"Coefficients[{i}]"))] : [];

        double Term(string name) => owner.NumberOf($"{scale}_{kind}_{name}") ?? double.NaN;
    }

    private string? Chain(TdmsObject owner, DaqmxPlace? daqmx)
    {
        // The stored values are input 0xFFFFFFFF, which some writers give a sign.
        for (double source = Count(owner) - 1; source is not (uint.MaxValue or -1);)
        {
            string scale = $"{Prefix}{Figures.Exact(source)}]";
            string? kind = owner.TextOf($"{scale}_Scale_Type");
            if (kind is null && source == daqmx?.ScaleId)
            {
                break;
            }

            if (kind is not (null or "Linear" or "Polynomial"))
            {
                return $"its scale {scale} is of the kind \"{kind}\", and only Linear and Polynomial can be applied. {Fix}";
            }

            double[] coefficients = kind is null ? [] : Coefficients(owner, scale, kind);
            if (coefficients.Length == 0 || !Array.TrueForAll(coefficients, double.IsFinite))
            {
                return $"its scale {scale} is missing or incomplete. {Fix}";
            }

            if (_polynomials.Count == BinaryLimits.Nesting)
            {
                return $"its scales take their input from each other without end. {Fix}";
            }

            _polynomials.Insert(0, coefficients);
            source = owner.NumberOf($"{scale}_{kind}_Input_Source") ?? -1;
        }

        return null;
    }
}
