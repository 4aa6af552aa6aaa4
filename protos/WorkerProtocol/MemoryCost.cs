namespace Coloring.WorkerProtocol.V1;

internal sealed partial class MemoryCost
{
    /// <summary>The bytes that a search of this size needs.</summary>
    public long Of(int vertexCount, long edgeCount) => Base + (long)((PerVertex * vertexCount) + (PerEdge * edgeCount));
}
