using System.Runtime.InteropServices;

namespace LoadSpec.Cli.Commands;

/// <summary>Turns Ctrl-C and SIGTERM into a cancellation. A step that does not heed it soon is ended by the signal after all.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.5);

    private readonly CancellationTokenSource _source = new();
    private readonly TaskCompletionSource _ended = new();
    private readonly PosixSignalRegistration[] _signals;

    public Interruption() =>
        _signals =
            [PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt)];

    public CancellationToken Token => _source.Token;

    // The source has no timer to release, and a signal may still be on its way to it.
    public void Dispose()
    {
        _ended.TrySetResult();
        Array.ForEach(_signals, signal => signal.Dispose());
    }

    private void Interrupt(PosixSignalContext context)
    {
        _source.Cancel();
        context.Cancel = _ended.Task.Wait(Grace);
    }
}
