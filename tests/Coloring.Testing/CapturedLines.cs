namespace Coloring.Testing;

/// <summary>The lines of one of a process's output streams, as they arrive.</summary>
public sealed class CapturedLines
{
    private readonly Lock _lock = new();
    private readonly List<string> _lines = [];
    private readonly Func<string> _describeProcess;
    private readonly TimeSpan _timeout;
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _ended;

    internal CapturedLines(StreamReader reader, TimeSpan timeout, Func<string> describeProcess)
    {
        _timeout = timeout;
        _describeProcess = describeProcess;
        Completion = Task.Factory.StartNew(() => Capture(reader), TaskCreationOptions.LongRunning);
    }

    /// <summary>The lines so far.</summary>
    public IReadOnlyList<string> Lines
    {
        get
        {
            lock (_lock)
            {
                return [.. _lines];
            }
        }
    }

    internal Task Completion { get; }

    /// <summary>Returns the first line, past or future, that contains the text.</summary>
    public Task<string> WaitForAsync(string text) =>
        WaitForAsync(line => line.Contains(text, StringComparison.Ordinal));

    /// <summary>Returns the first line, past or future, that matches.</summary>
    public async Task<string> WaitForAsync(Func<string, bool> matches)
    {
        var timeout = Task.Delay(_timeout);
        for (var next = 0; ;)
        {
            Task changed;
            bool ended;
            lock (_lock)
            {
                for (; next < _lines.Count; next++)
                {
                    if (matches(_lines[next]))
                    {
                        return _lines[next];
                    }
                }

                (changed, ended) = (_changed.Task, _ended);
            }

            if (ended || await Task.WhenAny(changed, timeout) == timeout)
            {
                throw new TimeoutException($"The awaited line never came from {_describeProcess()}");
            }
        }
    }

    public override string ToString() => string.Concat(Lines.Select(line => line + "\n"));

    private void Capture(StreamReader reader)
    {
        string? line;
        do
        {
            line = reader.ReadLine();
            lock (_lock)
            {
                _ended = line is null;
                if (line is not null)
                {
                    _lines.Add(line);
                }

                _changed.SetResult();
                _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }
        while (line is not null);
    }
}
