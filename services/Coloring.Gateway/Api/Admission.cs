using Coloring.Gateway.Budget;
using Coloring.Gateway.Jobs;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Telemetry;
using Coloring.Graphs;
using Coloring.V1;

namespace Coloring.Gateway.Api;

/// <summary>
/// Bounds the work that callers can pile up. Calls that hold a graph in memory and stored jobs are counted apart, so
/// that Solve does not depend on the store.
/// </summary>
internal sealed class Admission(GatewayOptions options, IJobStore store, GatewayMetrics metrics)
{
    private readonly Tally _calls = new();
    private readonly Tally _creations = new();

    /// <summary>Takes a place for a call, until the result is disposed.</summary>
    public IDisposable AdmitCall(string owner)
    {
        var place = _calls.Add(owner);
        Check(place, place.All, place.Owned);
        return place;
    }

    /// <summary>Holds a place in the store's queue. Dispose it once the job is stored, and counts there.</summary>
    public async Task<IDisposable> AdmitJobAsync(string owner, CancellationToken token)
    {
        // In this order, a job that is being created beside ours is counted once or twice, but never missed.
        var place = _creations.Add(owner);
        try
        {
            var (all, owned) = await store.CountUnfinishedAsync(owner, token);
            Check(place, all + place.All, owned + place.Owned);
            return place;
        }
        catch
        {
            place.Dispose();
            throw;
        }
    }

    /// <summary>Prepares a request's problem, within the caller's memory.</summary>
    public async Task<Assignment> AssignAsync(
        InputGraph graph, SolveOptions solveOptions, Constraints? constraints, Caller caller, CancellationToken token)
    {
        var memory = caller.Memory;
        var length = solveOptions.CalculateSize() + (constraints?.CalculateSize() ?? 0);
        memory.Hold(MemoryUse.Graph, memory[MemoryUse.Graph] + MemoryNeeds.OfConstraints(length));
        return await Assignment.CreateAsync(
            graph, solveOptions, constraints, options.Limits, memory.Guard(MemoryUse.Transform, token));
    }

    private void Check(Place place, int all, int owned)
    {
        var refusal = place.Owner != ApiKeys.Anonymous && owned > options.MaxJobsPerKey
            ? ApiErrors.TooManyJobs(options.MaxJobsPerKey)
            : all > options.MaxJobs ? ApiErrors.QueueFull(options.MaxJobs) : null;
        if (refusal is not null)
        {
            place.Dispose();
            metrics.JobRefused();
            throw refusal;
        }
    }

    /// <summary>A counted place, with the counts that included it when it was taken.</summary>
    private sealed record Place(Tally Tally, string Owner, int All, int Owned) : IDisposable
    {
        private bool _disposed;

        public void Dispose()
        {
            if (!Interlocked.Exchange(ref _disposed, true))
            {
                Tally.Remove(Owner);
            }
        }
    }

    private sealed class Tally
    {
        private readonly Dictionary<string, int> _byOwner = [];
        private int _all;

        public Place Add(string owner)
        {
            lock (_byOwner)
            {
                return new(this, owner, ++_all, _byOwner[owner] = _byOwner.GetValueOrDefault(owner) + 1);
            }
        }

        public void Remove(string owner)
        {
            lock (_byOwner)
            {
                _all--;
                _byOwner[owner]--;
            }
        }
    }
}
