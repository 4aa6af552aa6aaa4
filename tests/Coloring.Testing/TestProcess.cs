using System.Diagnostics;
using System.Text;

namespace Coloring.Testing;

/// <summary>A real process with its output captured. Disposal kills it and its descendants.</summary>
public sealed class TestProcess : IAsyncDisposable
{
    private readonly Process _process;
    private readonly string _commandLine;
    private readonly TimeSpan _timeout;

    static TestProcess() => Processes.LetChildrenHearInterrupts();

    private TestProcess(ProcessStartInfo start, ProcessOptions options)
    {
        _commandLine = string.Join(' ', [Path.GetFileName(start.FileName), .. start.ArgumentList]);
        _timeout = options.Timeout;
        _process = Process.Start(start) ?? throw new InvalidOperationException($"Cannot start {_commandLine}.");
        Id = _process.Id;
        Output = new(_process.StandardOutput, _timeout, ToString);
        Error = new(_process.StandardError, _timeout, ToString);
        _ = FeedAsync(_process.StandardInput.BaseStream, options);
    }

    public int Id { get; }

    public bool HasExited => _process.HasExited;

    public TimeSpan ProcessorTime => Refreshed.TotalProcessorTime;

    public long ResidentBytes => Refreshed.WorkingSet64;

    public long PeakResidentBytes => Refreshed.PeakWorkingSet64;

    public CapturedLines Output { get; }

    public CapturedLines Error { get; }

    private Process Refreshed
    {
        get
        {
            _process.Refresh();
            return _process;
        }
    }

    public static TestProcess Start(string program, IEnumerable<string> arguments, ProcessOptions? options = null)
    {
        options ??= new();
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            WorkingDirectory = options.WorkingDirectory,
        };
        foreach (var name in start.Environment.Keys.Where(IsProductSetting).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in options.Environment)
        {
            start.Environment[name] = value;
        }

        return new(start, options);

        static bool IsProductSetting(string name) => name.StartsWith("COLORING_", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Runs a program to its end.</summary>
    public static async Task<ProcessResult> RunAsync(
        string program, IEnumerable<string> arguments, ProcessOptions? options = null)
    {
        await using var process = Start(program, arguments, options);
        return await process.WaitForExitAsync();
    }

    public void Send(Signal signal) => Processes.Send(Id, signal);

    /// <summary>Waits until the process has used next to no processor time for a while.</summary>
    public Task WaitUntilIdleAsync() => Eventually.HoldsAsync(async () =>
    {
        var before = ProcessorTime;
        await Task.Delay(TimeSpan.FromMilliseconds(250));
        return ProcessorTime - before <= TimeSpan.FromMilliseconds(10);
    });

    /// <summary>Ends this process alone, as <c>kill -9</c> does, and waits until it is gone.</summary>
    public async Task KillAsync()
    {
        _process.Kill();
        await _process.WaitForExitAsync().WaitAsync(_timeout);
    }

    /// <summary>Waits until the process has ended and all of its output has been read.</summary>
    public async Task<ProcessResult> WaitForExitAsync()
    {
        try
        {
            await Task.WhenAll(_process.WaitForExitAsync(), Output.Completion, Error.Completion).WaitAsync(_timeout);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"Still running after {_timeout.TotalSeconds} s: {this}");
        }

        return new(_process.ExitCode, Output.ToString(), Error.ToString());
    }

    public async ValueTask DisposeAsync()
    {
        _process.Kill(entireProcessTree: true);
        await _process.WaitForExitAsync().WaitAsync(_timeout);
    }

    /// <summary>The command line and all output so far, for a failing test's message.</summary>
    public override string ToString() => $"{_commandLine}\n--- output\n{Output}--- error\n{Error}";

    private static async Task FeedAsync(Stream input, ProcessOptions options)
    {
        try
        {
            await input.WriteAsync(options.Input);
            await input.FlushAsync();
            if (!options.KeepInputOpen)
            {
                input.Close();
            }
        }
        catch (IOException)
        {
            // The process ended without reading it all; its exit code tells the test why.
        }
    }
}
