using System.Net;

namespace Coloring.Gateway.Pool;

/// <summary>
/// Keeps a worker in the pool for each address of a name. One whose address is withdrawn gets no more searches, and
/// leaves once it has finished those that it has.
/// </summary>
internal sealed class DnsGroup(Uri url, Scheduler scheduler, PoolContext pool)
{
    private readonly NameResolver _resolver = new(pool.Options.DnsServer);
    private readonly Dictionary<IPAddress, Member> _members = [];
    private bool _failing;

    public async Task RunAsync(CancellationToken stop)
    {
        try
        {
            while (true)
            {
                if (await ResolveAsync(stop) is { } addresses)
                {
                    Update(addresses);
                }

                await RemoveAsync(worker => worker.Retired && scheduler.IsIdle(worker));
                await Task.Delay(pool.Options.DnsInterval, pool.Time, stop);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            await RemoveAsync(_ => true);
        }
    }

    private async Task<HashSet<IPAddress>?> ResolveAsync(CancellationToken stop)
    {
        try
        {
            var addresses = await _resolver.ResolveAsync(url.IdnHost, stop);
            _failing = false;
            return [.. addresses];
        }
        catch (IOException error)
        {
            stop.ThrowIfCancellationRequested();
            if (!_failing)
            {
                pool.Logger.ResolvingFailed(url.Host, error.Message);
            }

            _failing = true;
            return null;
        }
    }

    private void Update(HashSet<IPAddress> addresses)
    {
        foreach (var address in addresses.Where(address => !_members.ContainsKey(address)))
        {
            var worker = new WorkerNode(
                $"{url.Scheme}://{new IPEndPoint(address, url.Port)}",
                () => new GrpcWorkerConnection(url, address, pool.Options.WorkerToken, pool.Options.WorkerAuthorities),
                pool);
            var leave = new CancellationTokenSource();
            _members[address] = new(worker, leave, scheduler.KeepAsync(worker, leave.Token));
        }

        foreach (var (address, member) in _members)
        {
            var retired = !addresses.Contains(address);
            if (member.Worker.Retired != retired)
            {
                scheduler.SetRetired(member.Worker, retired);
            }
        }
    }

    private async Task RemoveAsync(Func<WorkerNode, bool> leaves)
    {
        foreach (var (address, member) in _members.Where(pair => leaves(pair.Value.Worker)).ToList())
        {
            _members.Remove(address);
            await member.Leave.CancelAsync();
            await member.Kept;
            member.Leave.Dispose();
            if (member.Worker.Retired)
            {
                pool.Logger.WorkerLeft(member.Worker.Address);
            }
        }
    }

    private sealed record Member(WorkerNode Worker, CancellationTokenSource Leave, Task Kept);
}
