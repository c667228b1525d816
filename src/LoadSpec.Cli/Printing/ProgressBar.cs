using LoadSpec.Studies.Runs;
using Spectre.Console;

namespace LoadSpec.Cli.Printing;

/// <summary>Bytes read and time left, on a terminal only.</summary>
internal static class ProgressBar
{
    public static T Show<T>(Terminal terminal, Func<IProgress<RunProgress>?, T> work) =>
        terminal.IsInteractive ? Draw(terminal, work) : work(null);

    private static T Draw<T>(Terminal terminal, Func<IProgress<RunProgress>, T> work) => terminal.Console(terminal.Error).Progress()
        .AutoClear(true)
        .HideCompleted(true)
        .Columns(
            new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new DownloadedColumn(), new RemainingTimeColumn())
        .Start(context => work(new Bar(context)));

    /// <summary>Each pass has a bar of its own, so that its time left comes from its own rate.</summary>
    private sealed class Bar(ProgressContext context) : IProgress<RunProgress>
    {
        private ProgressTask? _task;

        public void Report(RunProgress value)
        {
            if (_task is null || _task.MaxValue != value.TotalBytes || _task.Value > value.DoneBytes)
            {
                _task = context.AddTask("Reading logs", maxValue: value.TotalBytes);
            }

            _task.Value = value.DoneBytes;
        }
    }
}
