using System.Diagnostics.Metrics;
using Coloring.Gateway.Stores;

namespace Coloring.Gateway.Telemetry;

/// <summary>
/// Asks the store for its backlog in the background, so that a scrape never waits for a store that is down.
/// </summary>
internal sealed class StoreMonitor(IJobStore store, GatewayMetrics metrics) : BackgroundService
{
    private const int Unknown = -1;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private volatile int _unfinished = Unknown;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        metrics.Meter.CreateObservableGauge(
            "coloring.store.up", () => _unfinished == Unknown ? 0 : 1, null, "1 while the job store answers.");
        metrics.Meter.CreateObservableGauge(
            "coloring.store.unfinished_jobs",
            IEnumerable<Measurement<int>> () => _unfinished is var count and not Unknown ? [new(count)] : [],
            null,
            "Stored jobs that have not ended, whichever gateway holds them.");

        using var timer = new PeriodicTimer(Interval);
        do
        {
            try
            {
                _unfinished = (await store.CountUnfinishedAsync(owner: "", stoppingToken)).All;
            }
            catch (JobStoreException)
            {
                _unfinished = Unknown;
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }
}
