using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace LoadSpec.Reports.Html;

/// <summary>A piece of HTML or SVG. A string becomes one only by being escaped, so tags come from literals in the source alone.</summary>
internal readonly struct Markup
{
    private readonly string? _html;

    private Markup(string html) => _html = html;

    public static Markup Empty => default;

    public bool IsEmpty => string.IsNullOrEmpty(_html);

    /// <summary>Its size in UTF-8.</summary>
    public int Bytes => Encoding.UTF8.GetByteCount(_html ?? "");

    public static implicit operator Markup(string? text) => Of($"{text}");

    /// <summary>The literal parts are markup and the holes are text: <c>Markup.Of($"&lt;b&gt;{name}&lt;/b&gt;")</c>.</summary>
    public static Markup Of(Template template) => new(template.Html.ToString());

    public static Markup Join(IEnumerable<Markup> parts, Markup separator = default) => new(string.Join(separator._html, parts));

    public static Markup Strong(Markup content) => Of($"<strong>{content}</strong>");

    /// <summary>Bold and red.</summary>
    public static Markup Bad(string text) => Of($"<span class=\"bad\">{text}</span>");

    public static Markup Code(string? text) => Of($"<code>{text}</code>");

    /// <summary>A symbol with a subscript, such as T_eq.</summary>
    public static Markup Symbol(string letter, string subscript) => Of($"{letter}<sub>{subscript}</sub>");

    public override string ToString() => _html ?? "";

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Html { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => Html.Append(markup);

        public void AppendFormatted(Markup markup) => Html.Append(markup._html);

        public void AppendFormatted(IEnumerable<Markup> parts) => Html.AppendJoin("", parts);

        public void AppendFormatted(long number) => Html.Append(CultureInfo.InvariantCulture, $"{number}");

        /// <summary>For coordinates, to a tenth of a pixel. Numbers that people read go through <see cref="Figures"/>.</summary>
        public void AppendFormatted(double coordinate)
        {
            // A chart has thousands, and an integer is written several times as fast.
            double rounded = Math.Round(coordinate, 1);
            if (rounded is not (> 0 and < 1e9))
            {
                Html.Append(CultureInfo.InvariantCulture, $"{rounded}");
                return;
            }

            (long whole, long tenths) = Math.DivRem((long)Math.Round(10 * rounded), 10);
            Html.Append(whole);
            if (tenths > 0)
            {
                Html.Append('.').Append(tenths);
            }
        }

        public void AppendFormatted(string? text)
        {
            foreach (char letter in VisibleText.Of(text ?? ""))
            {
                _ = letter switch
                {
                    '<' => Html.Append("&lt;"),
                    '>' => Html.Append("&gt;"),
                    '&' => Html.Append("&amp;"),
                    '"' => Html.Append("&quot;"),
                    '\'' => Html.Append("&#39;"),
                    _ => Html.Append(letter),
                };
            }
        }
    }
}
