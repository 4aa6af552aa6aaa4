using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Coloring.Cli.Usage;

/// <summary>Turns Ctrl-C, SIGTERM and a hangup into a request to stop, so the best coloring is kept.</summary>
internal sealed class Interruption : IDisposable
{
    // Wrappers such as `timeout` pass one signal on twice. Only a later one is a person who insists.
    private static readonly TimeSpan EchoTime = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _requested = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstSignalTime;

    public Interruption() => _registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => Handle(signal, ExitCode.Interrupted)),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => Handle(signal, ExitCode.Terminated)),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => Handle(signal, ExitCode.HungUp)),
    ];

    public CancellationToken Token => _requested.Token;

    /// <summary>The code to exit with, once a signal has come.</summary>
    public ExitCode? Code { get; private set; }

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext signal, ExitCode code)
    {
        lock (_lock)
        {
            if (Code is null)
            {
                (Code, _firstSignalTime) = (code, Stopwatch.GetTimestamp());
                _ = _requested.CancelAsync();
            }

            signal.Cancel = Stopwatch.GetElapsedTime(_firstSignalTime) < EchoTime;
        }
    }
}
