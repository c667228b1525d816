using System.CommandLine;
using System.Globalization;

namespace LoadSpec.Cli.Commands;

/// <summary>A finite number with no comma. The default parser would read a shape of "1,6" as 16.</summary>
internal sealed class NumberOption : Option<double?>
{
    public NumberOption(string name, string helpName, string description)
        : base(name)
    {
        HelpName = helpName;
        Description = description;
        CustomParser = result =>
        {
            double? number = TryParse(result.Tokens[0].Value);
            if (number is null)
            {
                result.AddError(NotANumber(name, result.Tokens[0].Value));
            }

            return number;
        };
    }

    public static double Parse(string flag, string text) => TryParse(text) ?? throw new UsageException(NotANumber(flag, text));

    private static double? TryParse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private static string NotANumber(string flag, string text) =>
        $"{flag}: \"{text}\" is not a number. Write it as in 1500.5, with no comma.";
}
