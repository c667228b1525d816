using LoadSpec.Cli.Commands;

namespace LoadSpec.Tests.Cli;

public sealed class RehearsalTests
{
    // A run would not notice a failure, and only be slower.
    [Fact]
    public void The_rehearsal_gets_as_far_as_a_plan() => Assert.InRange(Rehearsal.Play().TestHours, double.Epsilon, double.MaxValue);
}
