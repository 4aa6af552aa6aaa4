using System.Diagnostics;
using Polly;

namespace Coloring.Client;

/// <summary>Repeats calls that are safe to repeat while the gateway is out of reach.</summary>
internal static class Retries
{
    /// <summary>A pipeline for one outage: it retries with growing, jittered pauses until the time is up.</summary>
    public static ResiliencePipeline For(TimeSpan patience)
    {
        var start = Stopwatch.GetTimestamp();
        return new ResiliencePipelineBuilder()
            .AddRetry(new()
            {
                ShouldHandle = attempt => ValueTask.FromResult(
                    attempt.Outcome.Exception is ColoringException { IsTransient: true }
                    && (patience == Timeout.InfiniteTimeSpan || Stopwatch.GetElapsedTime(start) < patience)),
                MaxRetryAttempts = int.MaxValue,
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                Delay = TimeSpan.FromMilliseconds(100),
                MaxDelay = TimeSpan.FromSeconds(1),
            })
            .Build();
    }
}
