using System.Collections.Concurrent;
using Coloring.V1;

namespace Coloring.EndToEnd.Tests.Chaos;

internal enum Fault
{
    KillGateway,
    KillWorker,
    StopGateway,
    StopWorker,
    KillNats,
    CutFromNats,
    CutFromWorkers,
    CutFromBoth,
}

/// <summary>
/// Keeps jobs running on a cluster, and brings faults upon it. Each fault waits for a job to show a new coloring, and
/// then strikes the gateway or the worker that it came through. So faults land in mid-search on any machine.
/// </summary>
internal sealed class ChaosRun(ChaosCluster cluster, int seed, CancellationToken token) : IDisposable
{
    private const int CallerCount = 5;
    private const int JobsPerFault = 2;
    private const int LongestAimMilliseconds = 150;

    private static readonly TimeSpan ExtraJobInterval = TimeSpan.FromSeconds(1.5);

    // Jobs keep step with the faults, so that the processor's time does not go to searches that nothing disturbs.
    private readonly SemaphoreSlim _mayStart = new(CallerCount);
    private readonly Random _random = new(seed);
    private readonly ConcurrentDictionary<string, int> _counts = new();
    private volatile TaskCompletionSource<(Route, ChaosJob)> _nextColoring = new();
    private volatile bool _areFaultsOver;
    private int _jobsStarted;

    /// <summary>Completes once no fault is under way. Until then, a server may yet be started.</summary>
    public Task Striking { get; private set; } = Task.CompletedTask;

    /// <summary>Only the colorings of jobs with costs set off a fault.</summary>
    public bool AimsAtCosts { get; init; }

    /// <summary>How many there were of each fault and each kind of job.</summary>
    public string Summary =>
        string.Join(", ", _counts.OrderBy(count => count.Key).Select(count => $"{count.Key}: {count.Value}"));

    public async Task RunAsync(IEnumerable<Fault> faults)
    {
        // The last caller alone has the second key.
        var callers = Enumerable.Range(1, CallerCount)
            .Select(i => new ChaosCaller(
                cluster.Gateways[i % cluster.Gateways.Count].Server.Url, ChaosCluster.Keys[i / CallerCount], token))
            .ToList();
        try
        {
            List<Task> work = [.. callers.Select(CallAsync), StrikeAsync(faults)];
            await foreach (var ended in Task.WhenEach(work))
            {
                await ended;
            }

            foreach (var caller in callers)
            {
                await caller.AssertAllAreKeptAsync();
                var kept = callers.Where(other => other.Key == caller.Key).SelectMany(other => other.KeptJobIds);
                Assert.Equal(kept.Order(), (await caller.ListJobIdsAsync()).Order());
            }
        }
        finally
        {
            callers.ForEach(caller => caller.Dispose());
        }
    }

    public void Dispose() => _mayStart.Dispose();

    private async Task CallAsync(ChaosCaller caller)
    {
        while (!_areFaultsOver || _jobsStarted < ChaosJob.KindCount)
        {
            await _mayStart.WaitAsync(token);
            var number = Interlocked.Increment(ref _jobsStarted) - 1;
            var job = new ChaosJob(number);
            await caller.RunAsync(job, deletes: number % 7 == 0, Notice);
            Count(job.HasCosts ? "jobs with costs" : "other jobs");

            void Notice(Event next)
            {
                if ((next.Improved?.Worker ?? next.CostLowered?.Worker) is [_, ..] worker
                    && (job.HasCosts || !AimsAtCosts))
                {
                    _nextColoring.TrySetResult((cluster.RouteTo(worker), job));
                }
            }
        }
    }

    private Task StrikeAsync(IEnumerable<Fault> faults) => Striking = Task.Run(
        async () =>
        {
            // Kills go on during a cut, but cuts do not overlap.
            var cut = Task.CompletedTask;
            foreach (var fault in faults)
            {
                await (fault >= Fault.CutFromNats ? cut : Task.CompletedTask);
                var ((gateway, worker), job) = await NextColoringAsync();
                await Task.Delay(_random.Next(LongestAimMilliseconds), token);
                switch (fault)
                {
                    case Fault.KillGateway or Fault.StopGateway:
                        await cluster.RestartAsync(gateway.Server, isOrderly: fault == Fault.StopGateway);
                        break;
                    case Fault.KillWorker or Fault.StopWorker:
                        await cluster.RestartAsync(worker, isOrderly: fault == Fault.StopWorker);
                        break;
                    case Fault.KillNats:
                        await cluster.Nats!.KillAsync();
                        await cluster.Nats.StartAsync();
                        break;
                    default:
                        cut = CutAsync(gateway, fault);
                        break;
                }

                Count($"{fault}");
                Count(job.HasCosts ? "faults aimed at costs" : "faults aimed at others");
            }

            await cut;
            _areFaultsOver = true;
            _mayStart.Release(CallerCount + ChaosJob.KindCount);
        },
        token);

    private async Task<(Route, ChaosJob)> NextColoringAsync()
    {
        _nextColoring = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var coloring = _nextColoring.Task;
        for (var jobs = JobsPerFault; !coloring.IsCompleted; jobs = 1)
        {
            if (_mayStart.CurrentCount == 0)
            {
                _mayStart.Release(jobs);
            }

            await await Task.WhenAny(coloring, Task.Delay(ExtraJobInterval, token));
        }

        return await coloring;
    }

    private async Task CutAsync(ChaosGateway gateway, Fault fault)
    {
        List<CuttingProxy> proxies = fault switch
        {
            Fault.CutFromNats => [gateway.ToNats!],
            Fault.CutFromWorkers => gateway.ToWorkers,
            _ => [gateway.ToNats!, .. gateway.ToWorkers],
        };
        var end = Task.Delay(ChaosCluster.LongCut * (0.2 + (0.8 * _random.NextDouble())), token);
        if (_random.Next(2) == 0)
        {
            proxies.ForEach(proxy => proxy.StallUntil(end));
            await end;
        }
        else
        {
            await Task.WhenAll(proxies.Select(proxy => proxy.BreakUntilAsync(end)));
        }
    }

    private void Count(string name) => _counts.AddOrUpdate(name, 1, (_, count) => count + 1);
}
