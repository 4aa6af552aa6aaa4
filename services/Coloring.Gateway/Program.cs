namespace Coloring.Gateway;

internal static class Program
{
    private static Task<int> Main(string[] args) =>
        GatewayHost.RunAsync("Coloring.Gateway", args, localWorkerCommand: []);
}
