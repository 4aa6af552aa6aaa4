namespace Coloring.Testing;

/// <summary>The built <c>coloring</c> command. A test project that uses it references clients/cli.</summary>
public static class ColoringCommand
{
    /// <summary>The executable: this build's, or the one that the variable TEST_COLORING_COMMAND names.</summary>
    public static string Path { get; } =
        Environment.GetEnvironmentVariable("TEST_COLORING_COMMAND")
        ?? Repository.PathOf($"clients/cli/bin/{Repository.Configuration}/net10.0/coloring")
            + (OperatingSystem.IsWindows() ? ".exe" : "");

    public static Task<ProcessResult> RunAsync(params string[] arguments) => TestProcess.RunAsync(Path, arguments);

    public static Task<ProcessResult> RunAsync(ProcessOptions options, params string[] arguments) =>
        TestProcess.RunAsync(Path, arguments, options);

    public static TestProcess Start(params string[] arguments) => TestProcess.Start(Path, arguments);

    public static TestProcess Start(ProcessOptions options, params string[] arguments) =>
        TestProcess.Start(Path, arguments, options);

    /// <inheritdoc cref="ServeAsync(ProcessOptions, string[])"/>
    public static Task<ServerProcess> ServeAsync(params string[] arguments) => ServeAsync(new(), arguments);

    /// <summary>
    /// Starts a gateway, and waits until it listens. Unless the arguments say otherwise, it takes free ports and keeps
    /// its jobs in a temporary folder.
    /// </summary>
    public static Task<ServerProcess> ServeAsync(ProcessOptions options, params string[] arguments) =>
        ServerProcess.StartAsync(Path, "serve", arguments, options);

    /// <inheritdoc cref="WorkerAsync(ProcessOptions, string[])"/>
    public static Task<ServerProcess> WorkerAsync(params string[] arguments) => WorkerAsync(new(), arguments);

    /// <summary>Starts a worker, and waits until it listens. By default it takes free ports and one thread.</summary>
    public static Task<ServerProcess> WorkerAsync(ProcessOptions options, params string[] arguments) =>
        ServerProcess.StartAsync(Path, "worker", arguments, options);
}
