using System.Diagnostics.Metrics;
using System.Text.Json;
using Coloring.V1;

namespace Coloring.Gateway.Telemetry;

/// <summary>
/// The gateway's instruments. They cost next to nothing until an exporter listens, which only a server has.
/// Counters start at zero for every label, because Prometheus cannot see the step that creates a series.
/// </summary>
internal sealed class GatewayMetrics : IDisposable
{
    public const string SourceName = "Coloring.Gateway";

    // Workers name their methods, and a faulty one must not be able to create series without end.
    private const int MaxMethods = 32;
    private const int MaxMethodLength = 32;

    // From a small graph on a warm gateway to a search of some hours.
    private static readonly InstrumentAdvice<double> Seconds = new()
    {
        HistogramBucketBoundaries =
            [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 900, 3600, 14400],
    };

    private readonly Counter<long> _finished;
    private readonly Counter<long> _refused;
    private readonly Counter<long> _improvements;
    private readonly Counter<long> _retries;
    private readonly Counter<long> _rejected;
    private readonly HashSet<string> _methods = [];

    public GatewayMetrics()
    {
        _finished = Meter.CreateCounter<long>("coloring.jobs.finished", null, "Jobs that ended, by why they did.");
        _refused = Meter.CreateCounter<long>("coloring.jobs.refused", null, "Jobs turned away by a full queue.");
        _improvements = Meter.CreateCounter<long>("coloring.improvements", null, "Better colorings, by method.");
        _retries = Meter.CreateCounter<long>("coloring.retries", null, "Searches tried again after a worker failed.");
        _rejected = Meter.CreateCounter<long>(
            "coloring.colorings.rejected", null, "Colorings and bounds from workers that failed the gateway's check.");
        Queued = Meter.CreateUpDownCounter<long>("coloring.jobs.queued", null, "Jobs here that wait for a worker.");
        Running = Meter.CreateUpDownCounter<long>("coloring.jobs.running", null, "Jobs here that are being searched.");
        QueueWait = Histogram("coloring.queue_wait", "From a job's arrival to the start of its search.");
        TimeToFirst = Histogram("coloring.time_to_first_coloring", "From a job's arrival to its first coloring.");
        TimeToBest = Histogram("coloring.time_to_best_coloring", "From a job's arrival to its best coloring.");
        StartAtZero();
    }

    public Meter Meter { get; } = new(SourceName);

    public UpDownCounter<long> Queued { get; }

    public UpDownCounter<long> Running { get; }

    public Histogram<double> QueueWait { get; }

    public Histogram<double> TimeToFirst { get; }

    public Histogram<double> TimeToBest { get; }

    public static KeyValuePair<string, object?> KindLabel(bool stored) => new("kind", stored ? "stored" : "solve");

    public static string Label(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>Follows a <c>Solve</c> call's job, as part of the call's trace.</summary>
    public JobTelemetry TrackSolve(string jobId) => new(this, jobId, stored: false, TimeSpan.Zero, false, null);

    /// <summary>Follows a stored job for as long as this gateway holds it.</summary>
    /// <param name="job">The job as it stood when it was leased.</param>
    /// <param name="now">The time by the clock that gave the job its creation time.</param>
    /// <param name="traceParent"><c>Activity.Current?.Id</c> of the call that created it.</param>
    public JobTelemetry TrackStored(Job job, DateTimeOffset now, string? traceParent) => new(
        this, job.JobId, stored: true, now - job.CreateTime.ToDateTimeOffset(), job.LastSequence > 1, traceParent);

    /// <summary>Reads the pool at each scrape.</summary>
    public void ObservePool(Func<IReadOnlyList<V1.Worker>> workers, Func<int> openBreakers)
    {
        Meter.CreateObservableGauge("coloring.workers", () => CountByState(workers()), null, "Workers, by state.");
        Meter.CreateObservableGauge("coloring.breakers.open", openBreakers, null, "Workers whose breaker is open.");
    }

    /// <summary>Reads the memory budget at each scrape.</summary>
    public void ObserveMemory(long capacity, Func<long> reserved)
    {
        Meter.CreateObservableGauge("coloring.memory_budget", () => capacity, "By", "Memory for calls and jobs.");
        Meter.CreateObservableGauge("coloring.reserved_memory", reserved, "By", "The part of it that they hold.");
    }

    public void JobRefused() => _refused.Add(1);

    public void SearchRetried() => _retries.Add(1);

    public void ColoringRejected() => _rejected.Add(1);

    public void JobFinished(StopReason reason) => AddFinished(1, reason);

    public void Improved(string method) =>
        _improvements.Add(1, new KeyValuePair<string, object?>("method", Bound(method)));

    public void Dispose() => Meter.Dispose();

    private static IEnumerable<Measurement<int>> CountByState(IReadOnlyList<V1.Worker> workers) =>
        from state in Enum.GetValues<WorkerState>()
        where state != WorkerState.Unspecified
        select new Measurement<int>(
            workers.Count(worker => worker.State == state), new KeyValuePair<string, object?>("state", Label(state)));

    private Histogram<double> Histogram(string name, string description) =>
        Meter.CreateHistogram(name, "s", description, tags: null, Seconds);

    private void AddFinished(int count, StopReason reason)
    {
        if (_finished.Enabled)
        {
            var outcome = reason is StopReason.Failed or StopReason.Canceled ? Label(reason) : "succeeded";
            _finished.Add(count, new("outcome", outcome), new("stop_reason", Label(reason)));
        }
    }

    private string Bound(string method)
    {
        lock (_methods)
        {
            if (_methods.Count < MaxMethods && method.Length is > 0 and <= MaxMethodLength)
            {
                _methods.Add(method);
            }

            return _methods.Contains(method) ? method : "other";
        }
    }

    private void StartAtZero()
    {
        foreach (var reason in Enum.GetValues<StopReason>().Where(reason => reason != StopReason.Unspecified))
        {
            AddFinished(0, reason);
        }

        foreach (var gauge in new[] { Queued, Running })
        {
            gauge.Add(0, KindLabel(stored: false));
            gauge.Add(0, KindLabel(stored: true));
        }

        _refused.Add(0);
        _retries.Add(0);
        _rejected.Add(0);
    }
}
