using System.Diagnostics;

namespace Coloring.Benchmarks.Service;

/// <summary>Repeats calls, times them, and prints the result.</summary>
internal static class Timings
{
    public static Task RepeatAsync(int count, int atOnce, Func<Task> call) =>
        Parallel.ForAsync(
            0, count, new ParallelOptions { MaxDegreeOfParallelism = atOnce }, async (_, _) => await call());

    public static async Task<double[]> TimeAsync(int count, Func<Task> call)
    {
        var milliseconds = new double[count];
        for (var i = 0; i < count; i++)
        {
            var start = Stopwatch.GetTimestamp();
            await call();
            milliseconds[i] = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        }

        return [.. milliseconds.Order()];
    }

    public static void Report(string name, double[] sorted) => Console.WriteLine(
        $"{name}: median {sorted[sorted.Length / 2]:0.0} ms, "
        + $"99th percentile {sorted[sorted.Length * 99 / 100]:0.0} ms, worst {sorted[^1]:0.0} ms");
}
