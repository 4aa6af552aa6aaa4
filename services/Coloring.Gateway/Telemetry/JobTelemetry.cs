using System.Diagnostics;
using System.Diagnostics.Metrics;
using Coloring.V1;

namespace Coloring.Gateway.Telemetry;

/// <summary>
/// One job's share of the metrics, and its span. The job counts as queued from the start, and as nothing once this is
/// disposed. Create it in the async method that runs the job, so that calls to workers inherit the span.
/// </summary>
internal sealed class JobTelemetry : IDisposable
{
    private static readonly ActivitySource Spans = new(GatewayMetrics.SourceName);

    private readonly Lock _lock = new();
    private readonly GatewayMetrics _metrics;
    private readonly KeyValuePair<string, object?> _kind;
    private readonly Activity? _span;
    private readonly long _startTimestamp = Stopwatch.GetTimestamp();
    private readonly TimeSpan _ageAtStart;
    private readonly bool _resumed;
    private UpDownCounter<long>? _countedIn;
    private bool _hasRun;
    private double? _timeToBest;

    /// <param name="metrics">Where to record.</param>
    /// <param name="jobId">The job, for the span.</param>
    /// <param name="stored">It came from the store, not from a Solve call.</param>
    /// <param name="age">How long ago it arrived.</param>
    /// <param name="resumed">An earlier holder has searched it, and recorded its wait and its first coloring.</param>
    /// <param name="traceParent">The W3C id of the span to continue. Null: the current one.</param>
    public JobTelemetry(
        GatewayMetrics metrics, string jobId, bool stored, TimeSpan age, bool resumed, string? traceParent)
    {
        _metrics = metrics;
        _kind = GatewayMetrics.KindLabel(stored);
        _resumed = resumed;
        _hasRun = resumed;

        // Another gateway's clock may be ahead of ours.
        _ageAtStart = age > TimeSpan.Zero ? age : TimeSpan.Zero;
        _ = ActivityContext.TryParse(traceParent, null, isRemote: true, out var parent);
        _span = Spans.StartActivity("job", ActivityKind.Internal, parent)?.SetTag("coloring.job_id", jobId);
        _countedIn = metrics.Queued;
        _countedIn.Add(1, _kind);
    }

    public bool IsWaiting => Volatile.Read(ref _countedIn) == _metrics.Queued;

    private double Age => (_ageAtStart + Stopwatch.GetElapsedTime(_startTimestamp)).TotalSeconds;

    public void Waiting() => MoveTo(_metrics.Queued);

    public void Running()
    {
        MoveTo(_metrics.Running);
        if (!Interlocked.Exchange(ref _hasRun, true))
        {
            _metrics.QueueWait.Record(Age);
        }
    }

    /// <summary>A better coloring has passed the check.</summary>
    public void Improved(string method, int colorCount)
    {
        var age = Age;
        if (_timeToBest is null && !_resumed)
        {
            _metrics.TimeToFirst.Record(age);
        }

        _timeToBest = age;
        _metrics.Improved(method);
        _span?.AddEvent(
            new("improved", tags: new() { ["coloring.method"] = method, ["coloring.colors"] = colorCount }));
    }

    /// <summary>The job has ended for good. One that is handed over is only disposed.</summary>
    public void Finished(StopReason reason)
    {
        MoveTo(null);
        _metrics.JobFinished(reason);
        if (_timeToBest is { } timeToBest)
        {
            _metrics.TimeToBest.Record(timeToBest);
        }

        _span?.SetTag("coloring.stop_reason", GatewayMetrics.Label(reason))
            .SetStatus(reason == StopReason.Failed ? ActivityStatusCode.Error : ActivityStatusCode.Unset);
    }

    public void Dispose()
    {
        MoveTo(null);
        _span?.Dispose();
    }

    private void MoveTo(UpDownCounter<long>? gauge)
    {
        lock (_lock)
        {
            if (_countedIn is not null && _countedIn != gauge)
            {
                _countedIn.Add(-1, _kind);
                gauge?.Add(1, _kind);
                _countedIn = gauge;
            }
        }
    }
}
