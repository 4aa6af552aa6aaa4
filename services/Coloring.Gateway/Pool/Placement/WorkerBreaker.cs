using Polly;
using Polly.CircuitBreaker;

namespace Coloring.Gateway.Pool;

/// <summary>
/// One worker's circuit breaker. It is told outcomes afterwards instead of wrapping the calls, because a half-open
/// breaker admits one call at a time, and a search may last an hour.
/// </summary>
internal sealed class WorkerBreaker(TimeProvider time, Action<TimeSpan> onOpened)
{
    private static readonly TimeSpan FirstBreak = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();

    // Built at the first failure, since most workers never have one.
    private ResiliencePipeline<bool>? _circuit;
    private long _openUntil;

    public bool IsOpen => time.GetTimestamp() < Volatile.Read(ref _openUntil);

    public void Record(bool succeeded)
    {
        lock (_lock)
        {
            try
            {
                (succeeded ? _circuit : _circuit ??= Build())?.Execute(static outcome => outcome, succeeded);
            }
            catch (BrokenCircuitException)
            {
                // A search that began before the break says nothing new.
            }
        }
    }

    private ResiliencePipeline<bool> Build() => new ResiliencePipelineBuilder<bool> { TimeProvider = time }
        .AddCircuitBreaker(new()
        {
            ShouldHandle = call => ValueTask.FromResult(!call.Outcome.Result),
            MinimumThroughput = 3,
            FailureRatio = 0.5,
            SamplingDuration = TimeSpan.FromSeconds(30),
            BreakDurationGenerator = circuit =>
                ValueTask.FromResult(FirstBreak * (1 << Math.Min(circuit.HalfOpenAttempts, 3))),
            OnOpened = opened =>
            {
                var length = (long)(opened.BreakDuration.TotalSeconds * time.TimestampFrequency);
                Volatile.Write(ref _openUntil, time.GetTimestamp() + length);
                onOpened(opened.BreakDuration);
                return default;
            },
        })
        .Build();
}
