using LoadSpec.Suspicions;

namespace LoadSpec.Tests.Core.Suspicions;

public sealed class SignalSurveyTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(11)]
    [InlineData(4_097)]
    [InlineData(9_001)]
    public void The_vector_pass_equals_the_plain_definitions(int count)
    {
        var random = new Random(count);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => Math.Round(Math.Pow(random.NextDouble(), 4) * 80) / 4)];
        double[] steps = [.. values.Zip(values.Skip(1), (a, b) => b - a)];
        (double Before, double Step)[] pairs = [.. steps.Prepend(0).Zip(steps)];

        SignalSurvey survey = Channels.Survey(values, 1);

        Assert.Equal(steps.Where(step => step != 0).Min(Math.Abs), survey.Resolution);
        Assert.Equal(steps.Count(step => Math.Abs(step) >= 1), survey.LargeSteps);
        Assert.Equal(pairs.Count(p => p is ( >= 1, <= -1) or ( <= -1, >= 1)), survey.SharpPeaks);
        Assert.Equal(pairs.Where(p => Math.Abs(p.Step) > 3 * Math.Abs(p.Before)).Max(p => Math.Abs(p.Step)), survey.LargestSuddenStep);
        Assert.Equal(values[^1], survey.Last);
    }
}
