using LoadSpec.Studies.Runs;
using Spectre.Console;

namespace LoadSpec.Cli.Printing;

/// <summary>Bytes read and time left, on a terminal only.</summary>
internal static class ProgressBar
{
    public static T Show<T>(Terminal terminal, Func<IProgress<RunProgress>?, T> work) => terminal.IsInteractive ? Draw(terminal, work) : work(null);

    private static T Draw<T>(Terminal terminal, Func<IProgress<RunProgress>, T> work) => terminal.Console(terminal.Error).Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new DownloadedColumn(), new RemainingTimeColumn())
        .Start(context => work(new Bar(context.AddTask("Reading logs"))));

    private sealed class Bar(ProgressTask task) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => (task.MaxValue, task.Value) = (Math.Max(1, value.TotalBytes), value.DoneBytes);
    }
}
