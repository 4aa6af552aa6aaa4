using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Coloring.Testing;

/// <summary>Waits for a state that gives no signal when it is reached.</summary>
public static class Eventually
{
    /// <summary>How long any wait lasts before its test fails. Generous, since tests share a loaded machine.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromSeconds(90);

    private static TimeSpan Interval { get; } = TimeSpan.FromMilliseconds(50);

    /// <summary>Returns once the condition holds.</summary>
    public static Task HoldsAsync(
        Func<bool> condition,
        TimeSpan? timeout = null,
        [CallerArgumentExpression(nameof(condition))] string description = "") =>
        HoldsAsync(() => Task.FromResult(condition()), timeout, description);

    /// <summary>Returns once the condition holds.</summary>
    public static async Task HoldsAsync(
        Func<Task<bool>> condition,
        TimeSpan? timeout = null,
        [CallerArgumentExpression(nameof(condition))] string description = "")
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > (timeout ?? Patience))
            {
                throw new TimeoutException($"Still false after {clock.Elapsed.TotalSeconds:0.#} s: {description}");
            }

            await Task.Delay(Interval);
        }
    }
}
