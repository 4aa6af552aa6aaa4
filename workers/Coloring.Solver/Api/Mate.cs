namespace Coloring.Solver;

/// <summary>
/// The link between two one-thread searches of a graph that breed one population. Each makes one of its two lines, and
/// sends the other its children. Neither waits: with no news from the other end, a search makes both lines itself.
/// </summary>
/// <param name="leads">Whether this end steers the population.</param>
/// <param name="send">Passes a child to the other end. It must return at once, and may lose the child.</param>
internal sealed class Mate(bool leads, Action<SharedChild> send)
{
    private SharedChild? _latest;

    public bool Leads => leads;

    public void Send(SharedChild child) => send(child);

    /// <summary>Keeps a child from the other end in place of the one before. Any thread may call it.</summary>
    public void Receive(SharedChild child) => Volatile.Write(ref _latest, child);

    public SharedChild? Take() => Interlocked.Exchange(ref _latest, null);
}

/// <summary>A child on its way between two searches.</summary>
/// <param name="StageKey">Stands for the vertices and the number of colors that it is a coloring of.</param>
/// <param name="RunLength">The iterations that its search gives a mutation.</param>
/// <param name="Colors">A color for each of the stage's vertices.</param>
internal sealed record SharedChild(ulong StageKey, long RunLength, int[] Colors);
