using System.Diagnostics.Metrics;

namespace Coloring.Worker.Telemetry;

/// <summary>The worker's instruments. They cost next to nothing until an exporter listens.</summary>
internal sealed class WorkerMetrics : IDisposable
{
    private readonly Meter _meter = new("Coloring.Worker");
    private readonly Counter<long> _iterations;

    /// <param name="threads">The search threads that the worker has.</param>
    /// <param name="load">Reads what its searches take up, at each scrape.</param>
    public WorkerMetrics(int threads, Func<(int Searches, int Threads, long Memory)> load)
    {
        _meter.CreateObservableGauge("coloring.worker.threads", () => threads, null, "Search threads that it has.");
        _meter.CreateObservableGauge(
            "coloring.worker.busy_threads", () => load().Threads, null, "Threads that its searches run on.");
        _meter.CreateObservableGauge("coloring.worker.searches", () => load().Searches, null, "Searches that it runs.");
        _meter.CreateObservableGauge(
            "coloring.worker.reserved_memory", () => load().Memory, "By", "Memory set aside for its searches.");
        _iterations = _meter.CreateCounter<long>("coloring.worker.iterations", null, "Iterations, on all threads.");

        // Prometheus cannot see the step that creates a series.
        _iterations.Add(0);
    }

    /// <summary>Adds the iterations made since the search's last call.</summary>
    public void AddIterations(long count) => _iterations.Add(Math.Max(count, 0));

    public void Dispose() => _meter.Dispose();
}
