using System.Globalization;
using System.Text;
using System.Xml.Linq;
using LoadSpec.Reports.Charts;
using LoadSpec.Reports.Html;

namespace LoadSpec.Tests.Reports.Html;

public class PageTests
{
    [Fact]
    public void Text_is_escaped_wherever_it_is_put()
    {
        const string Name = "<script>\"'&\u0001\u202e";
        Chart chart = new Chart(new(Name) { Ticks = [(1, Name)] }, new(Name)) { Title = Name }
            .Line(Name, [(0, 0), (2, 2)], Ink.Series(0)).Label(Name, (1, 1));
        Page page = new Page(Name, Name).Contents().Section(Name).Subsection(Name).Paragraph(Name).Note(Name).Listing(Name).Steps(Name)
            .Headlines(new Headline(Name, Name, Name, Name)).Alert(Name, Name).Warnings([Name]).Facts((Name, Name))
            .Table(new Table<string>([Name]).Text(Name, row => row)).Figure(Name, chart);
        using var stream = new MemoryStream();
        page.Write(stream);
        string html = Encoding.UTF8.GetString(stream.ToArray());

        Assert.Contains("&lt;script&gt;&quot;&#39;&amp;\ufffd\ufffd", html, StringComparison.Ordinal);
        Assert.DoesNotContain("<script", html, StringComparison.Ordinal);
        Assert.DoesNotContain('\u0001', html);
    }

    [Fact]
    public void A_log_axis_spaces_decades_evenly_and_leaves_out_what_it_cannot_show()
    {
        Chart chart = new Chart(new("x") { Log = true }, new("y"))
            .Points(null, [(1, 1), (10, 1), (100, 1), (0, 1), (-1, 1), (5, double.NaN), (double.PositiveInfinity, 1)], Ink.Series(0));

        double[] across =
            [.. Svg(chart).Descendants("circle").Select(dot => double.Parse(dot.Attribute("cx")!.Value, CultureInfo.InvariantCulture))];

        Assert.Equal(3, across.Length);
        Assert.Equal(across[1] - across[0], across[2] - across[1], 0.21);
    }

    [Fact]
    public void Given_ticks_replace_the_usual_ones()
    {
        Chart chart = new Chart(new("") { Ticks = [] }, new("") { Ticks = [(-2.25, "10 %"), (0, "63.2 %"), (9, "off the paper")] })
            .Steps(null, [(0, -3), (1, 1)], Ink.Series(1));

        Assert.Equal(["10 %", "63.2 %"], Svg(chart).Descendants("text").Select(text => text.Value));
    }

    [Theory]
    [InlineData(true, 1e-300, 1e300)]
    [InlineData(true, 5, 5)]
    [InlineData(true, 0, 0)]
    [InlineData(false, 0, 0)]
    [InlineData(false, 1e-12, 3e-12)]
    public void Any_span_of_data_gets_a_few_labels(bool log, double low, double high)
    {
        Chart chart = new Chart(new("") { Ticks = [] }, new("") { Log = log }).Line(null, [(0, low), (1, high)], Ink.Series(0))
            .Band(null, [(0, low)], [], Ink.Series(0).Pale())
            .Boxes(null, [(0, 1, 0, high)], Ink.Black).HorizontalRule(null, low, Ink.Guide);

        Assert.InRange(Svg(chart).Descendants("text").Count(), 2, 14);
    }

    private static XElement Svg(Chart chart) => XElement.Parse(chart.ToSvg().ToString());
}
