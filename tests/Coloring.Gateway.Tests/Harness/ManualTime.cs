using Coloring.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;

namespace Coloring.Gateway.Tests.Harness;

/// <summary>A clock that starts at the real time, and moves only when the test moves it.</summary>
internal sealed class ManualTime() : FakeTimeProvider(DateTimeOffset.UtcNow)
{
    public void Register(IServiceCollection services) => services.AddSingleton<TimeProvider>(this);

    /// <summary>Moves the clock in steps until the task is done, for a timer that may not be set yet.</summary>
    public Task RunUntilAsync(Task task, TimeSpan step) => Eventually.HoldsAsync(() =>
    {
        Advance(step);
        return task.IsCompleted;
    });
}
