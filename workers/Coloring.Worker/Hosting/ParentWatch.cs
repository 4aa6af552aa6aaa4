namespace Coloring.Worker.Hosting;

/// <summary>
/// Ends the worker with its parent. The parent holds the other end of standard input, and the system closes that
/// however the parent ends, kill -9 included.
/// </summary>
internal static class ParentWatch
{
    public static void Start(IHostApplicationLifetime lifetime) => new Thread(() =>
    {
        try
        {
            using var input = Console.OpenStandardInput();
            input.CopyTo(Stream.Null);
        }
        catch (IOException)
        {
            // A broken pipe says the same as a closed one.
        }

        lifetime.StopApplication();
    })
    { IsBackground = true, Name = "Parent watch" }.Start();
}
