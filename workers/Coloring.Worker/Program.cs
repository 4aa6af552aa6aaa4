namespace Coloring.Worker;

internal static class Program
{
    private static Task<int> Main(string[] args) => WorkerHost.RunAsync(args);
}
