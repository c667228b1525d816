namespace LoadSpec.Tests.Core;

public class FiguresTests
{
    [Theory]
    [InlineData(34961.2, "34,961")]
    [InlineData(368.84, "368.8")]
    [InlineData(-0.0070214, "-0.007021")]
    [InlineData(7.3381e8, "7.338e8")]
    [InlineData(4.5e-5, "4.5e-5")]
    [InlineData(200, "200")]
    [InlineData(-0.0, "0")]
    public void A_figure_keeps_four_digits(double value, string text) => Assert.Equal(text, Figures.Round(value));

    [Theory]
    [InlineData(0.9999, "0.99")]
    [InlineData(1, "1.00")]
    [InlineData(1.15, "1.15")]
    [InlineData(1.2, "1.20")]
    [InlineData(1.2499, "1.24")]
    [InlineData(0.009, "0.00")]
    public void A_safety_factor_is_never_rounded_up(double factor, string text) => Assert.Equal(text, Figures.Safety(factor));
}
