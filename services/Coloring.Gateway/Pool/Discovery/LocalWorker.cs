using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using Coloring.ServiceDefaults;

namespace Coloring.Gateway.Pool;

/// <summary>
/// Keeps one worker process running, and replaces it when it ends or freezes. The process listens on a free loopback
/// port behind a random token, and ends when its standard input closes, which it does however the gateway ends.
/// </summary>
internal sealed class LocalWorker(int index, Scheduler scheduler, PoolContext pool)
{
    private const string VariablePrefix = "COLORING_";

    private static readonly TimeSpan StartTimeout = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan ExitTimeout = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FirstRestartDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MaxRestartDelay = TimeSpan.FromSeconds(10);

    private readonly TaskCompletionSource _settled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes once the first process takes jobs, or has failed.</summary>
    public Task Settled => _settled.Task;

    public async Task RunAsync(CancellationToken stop)
    {
        for (var delay = FirstRestartDelay; !stop.IsCancellationRequested;)
        {
            var (reason, served) = await RunProcessAsync(stop);
            _settled.TrySetResult();

            // Only a process that cannot even start is given a rest. One that a job killed is needed back at once.
            delay = served ? FirstRestartDelay : delay * 2 < MaxRestartDelay ? delay * 2 : MaxRestartDelay;
            await Task.Delay(delay, pool.Time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!stop.IsCancellationRequested)
            {
                pool.Logger.LocalWorkerEnded(index + 1, reason);
            }
        }
    }

    private static async Task<Uri?> ReadAddressAsync(Process process)
    {
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (ListeningAddresses.TryParse(line, out var addresses))
            {
                return addresses.Grpc;
            }
        }

        return null;
    }

    private async Task<(string Reason, bool Served)> RunProcessAsync(CancellationToken stop)
    {
        var token = RandomNumberGenerator.GetHexString(64);
        using var process = new Process { StartInfo = Describe(token) };
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            return ($"cannot start ({error.Message})", false);
        }

        var address = ReadAddressAsync(process).WaitAsync(StartTimeout, pool.Time, stop);
        await ((Task)address).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var url = address.IsCompletedSuccessfully ? address.Result : null;
        var froze = url is null ? address.IsFaulted : await ServeAsync(process, url, token, stop);

        process.StandardInput.Close();
        var exited = process.WaitForExitAsync(CancellationToken.None);
        await exited.WaitAsync(froze ? TimeSpan.Zero : ExitTimeout, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        process.Kill();
        await exited;
        return (froze ? "stopped answering" : $"exited with code {process.ExitCode}", url is not null);
    }

    /// <returns>Whether it froze, as opposed to exiting or being stopped.</returns>
    private async Task<bool> ServeAsync(Process process, Uri url, string token, CancellationToken stop)
    {
        var worker = new WorkerNode(
            new WorkerAddress(url, IsGroup: false).ToString(), () => new GrpcWorkerConnection(url, null, token, null),
            pool);
        using var leave = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var kept = scheduler.KeepAsync(worker, leave.Token);
        var ended = Task.WhenAny(process.WaitForExitAsync(leave.Token), worker.FellSilent);
        var tooLate = Task.Delay(StartTimeout, pool.Time, leave.Token);
        var neverAnswered = await Task.WhenAny(worker.Reached, ended, tooLate) == tooLate && !tooLate.IsCanceled;
        _settled.TrySetResult();
        if (!neverAnswered)
        {
            await ended;
        }

        if (process.HasExited && process.ExitCode == 0)
        {
            // It drained, and the results that it handed back may not have been read yet.
            await Task.Delay(FirstRestartDelay, pool.Time, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await leave.CancelAsync();
        await kept;
        return neverAnswered || worker.FellSilent.IsCompleted;
    }

    private ProcessStartInfo Describe(string token)
    {
        var (command, count) = (pool.Options.LocalWorkerCommand, pool.Options.LocalWorkers);
        var cores = Environment.ProcessorCount;
        var threads = Math.Max((cores / count) + (index < cores % count ? 1 : 0), 1);

        // The rest of the memory is the gateway's, which holds each graph too.
        var memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 5 * 3 / count;
        var start = new ProcessStartInfo(
            command[0],
            [
                .. command.Skip(1), "--port", "0", "--http-port", "0", "--supervised",
                "--threads", threads.ToString(CultureInfo.InvariantCulture),
                "--memory", memory.ToString(CultureInfo.InvariantCulture),
                .. pool.Options.LocalWorkerFlags,
            ])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };

        // The gateway's own settings and keys are not the worker's. The token goes where `ps` does not show it.
        var inherited = start.Environment.Keys.Where(name => name.StartsWith(VariablePrefix, StringComparison.Ordinal));
        foreach (var name in inherited.ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment[PoolSettings.Token.Variable] = token;
        return start;
    }
}
