using System.Text;
using LoadSpec.Studies;
using LoadSpec.Studies.Toml;
using LoadSpec.Tests.Support;

namespace LoadSpec.Tests.Studies;

public class TomlFileTests
{
    [Fact]
    public void Tables_arrays_and_dotted_keys_are_read()
    {
        TomlSection root = TomlFile.Parse("a.b = 1\n[[s]]\nx = { y = [1, 2.5] }\n[[s]]\n[s.t]\nz = 'w'\n", "f.toml");
        Assert.Equal(1, root.Section("a").Number("b"));
        Assert.Equal([1, 2.5], root.Sections("s")[0].Section("x").Numbers("y"));
        Assert.Equal("w", root.Sections("s")[1].Section("t").Text("z"));
    }

    [Fact]
    public void An_unknown_key_is_refused_with_its_line_and_the_nearest_key()
    {
        TomlSection life = TomlFile.Parse("\n[life]\nmtf_h = 1\n", "f.toml").Section("life");
        string message = Assert.Throws<StudyException>(() => life.Allow("confidence", "mttf_h")).Message;
        Assert.StartsWith("f.toml, line 3, life.mtf_h: unknown key. Did you mean \"mttf_h\"?", message);
    }

    [Theory]
    [InlineData("a = 1\nb = 1,5\n")]
    [InlineData("a = 1\na = 2\n")]
    public void Bad_syntax_names_its_line(string text) =>
        Assert.StartsWith("f.toml, line 2:", Assert.Throws<StudyException>(() => TomlFile.Parse(text, "f.toml")).Message);

    [Theory]
    [InlineData("a = 1\r\nb = “deg”\r\n", "curly quotes")]
    [InlineData("a = 1\nb = [−30, 30]\n", "typographic dash")]
    [InlineData("a = 1\nb\u00A0= 2\n", "special space")]
    [InlineData("a = 1\nb = deg # “as logged”\n", "Text needs quotes")]
    [InlineData("a = 1\nb = [\"logs\\flight.csv\"]\n", "Put the path in single quotes")]
    [InlineData("a = 1\nb = 2\rc = 3\r", "line ends")]
    public void A_slip_that_is_hard_to_see_is_named(string text, string cause) =>
        Assert.Matches($"^f.toml, line 2:.*{cause}", Assert.Throws<StudyException>(() => TomlFile.Parse(text, "f.toml")).Message);

    [Theory]
    [InlineData("a = ", "[", "")]
    [InlineData("a = ", "{a=", "")]
    [InlineData("", "a.", "a = 1")]
    public void Deep_nesting_is_refused(string head, string step, string tail) =>
        Assert.Throws<StudyException>(() => TomlFile.Parse(head + string.Concat(Enumerable.Repeat(step, 20_000)) + tail, "f.toml"));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("latin1")]
    public void The_encoding_does_not_matter(string name)
    {
        using var scratch = new Scratch();
        var encoding = Encoding.GetEncoding(name);
        string path = scratch.Write("s.toml", [.. encoding.GetPreamble(), .. encoding.GetBytes("unit = \"°\"\r\n")]);
        Assert.Equal("°", TomlFile.Load(path).Text("unit"));
    }
}
