namespace Coloring.Solver;

/// <summary>
/// The link between two one-thread searches of a graph that breed one population. The leader holds the population, and
/// sends every second child to the helper, which mutates it and sends it back. Either goes on alone if the other falls
/// silent.
/// </summary>
/// <param name="leads">Whether this end is the leader.</param>
/// <param name="send">Passes a child to the other end. It must return at once, and may lose the child.</param>
internal sealed class Mate(bool leads, Action<SharedChild> send)
{
    private volatile Action<SharedChild>? _listener;
    private SharedChild? _waiting;

    public bool Leads => leads;

    public void Send(SharedChild child) => send(child);

    /// <summary>Takes a child from the other end, on any thread.</summary>
    public void Receive(SharedChild child)
    {
        if (leads)
        {
            _listener?.Invoke(child);
        }
        else
        {
            Volatile.Write(ref _waiting, child);
        }
    }

    /// <summary>Names who hears of the children that come back to the leader.</summary>
    public void Listen(Action<SharedChild> listener) => _listener = listener;

    /// <summary>The helper's latest child, if it is for this stage. One for a later stage keeps waiting.</summary>
    public SharedChild? Take(ulong stageKey) =>
        Volatile.Read(ref _waiting)?.StageKey == stageKey ? Interlocked.Exchange(ref _waiting, null) : null;
}

/// <summary>A child on its way between two searches.</summary>
/// <param name="StageKey">Stands for the vertices and the number of colors that it is a coloring of.</param>
/// <param name="Number">Tells it from the leader's other children.</param>
/// <param name="RunLength">The iterations of its mutation.</param>
/// <param name="Colors">A color, or -1, for each of the stage's vertices.</param>
internal sealed record SharedChild(ulong StageKey, long Number, long RunLength, int[] Colors);
