using System.ComponentModel;
using System.Globalization;
using System.Runtime.InteropServices;
using Xunit;

namespace Coloring.Testing;

/// <summary>A POSIX signal, by its number on Linux.</summary>
public enum Signal
{
    /// <summary>Ctrl-C.</summary>
    Interrupt = 2,
    Kill = 9,
    Terminate = 15,
    Continue = 18,

    /// <summary>Freezes the process until <see cref="Continue"/>.</summary>
    Stop = 19,
}

/// <summary>Signals and inspects processes by id. Tests that use it are skipped outside Linux.</summary>
public static class Processes
{
    public static void Send(int processId, Signal signal)
    {
        RequireLinux();
        // 0 and below address whole groups of processes.
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(processId, 1);
        if (Kill(processId, (int)signal) != 0)
        {
            throw new Win32Exception(Marshal.GetLastPInvokeError());
        }

        // A process goes on working for a moment after the signal is sent, until each of its threads has seen it.
        if (signal == Signal.Stop && !SpinWait.SpinUntil(() => IsFrozen(processId), Eventually.Patience))
        {
            throw new TimeoutException($"Process {processId} did not freeze.");
        }
    }

    /// <summary>Whether the process exists and has not ended. One that only waits to be reaped has ended.</summary>
    public static bool IsRunning(int processId) => ReadStatus(processId) is [not ("Z" or "X"), ..];

    /// <summary>The running children of a process, such as the local workers of <c>serve</c>.</summary>
    public static IReadOnlyList<int> ChildrenOf(int processId)
    {
        RequireLinux();
        return
        [
            .. Directory.EnumerateDirectories("/proc")
                .Select(folder => int.TryParse(Path.GetFileName(folder), out var id) ? id : 0)
                .Where(id => ReadStatus(id) is [not ("Z" or "X"), var parent, ..] && parent == $"{processId}"),
        ];
    }

    /// <summary>A shell starts a background job with Ctrl-C ignored, and every child of that job inherits it.</summary>
    internal static void LetChildrenHearInterrupts()
    {
        const string label = "SigIgn:";
        var ignored = OperatingSystem.IsLinux()
            ? File.ReadLines("/proc/self/status").First(line => line.StartsWith(label, StringComparison.Ordinal))
            : $"{label}0";
        if ((Convert.ToUInt64(ignored[label.Length..].Trim(), 16) >> ((int)Signal.Interrupt - 1) & 1) == 1)
        {
            _ = SetHandler((int)Signal.Interrupt, handler: 0);
        }
    }

    private static bool IsFrozen(int processId) => Directory.EnumerateDirectories($"/proc/{processId}/task")
        .Select(folder => int.Parse(Path.GetFileName(folder), CultureInfo.InvariantCulture))
        .All(threadId => ReadStatus(threadId) is [] or ["T", ..]);

    /// <summary>The fields of /proc/ID/stat that follow the name: the state, the parent's id and so on.</summary>
    private static string[] ReadStatus(int processId)
    {
        RequireLinux();
        try
        {
            var status = File.ReadAllText($"/proc/{processId}/stat");
            return status[(status.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (IOException)
        {
            return [];
        }
    }

    private static void RequireLinux() => Assert.SkipUnless(OperatingSystem.IsLinux(), "This test needs Linux.");

    [DllImport("libc", EntryPoint = "kill", SetLastError = true)]
    private static extern int Kill(int processId, int signal);

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetHandler(int signal, nint handler);
}
