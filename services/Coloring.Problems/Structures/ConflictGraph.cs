namespace Coloring.Problems;

/// <summary>A graph whose adjacent vertices must differ. It has each edge once, the lower end first.</summary>
internal sealed class ConflictGraph(int vertexCount, ReadOnlyMemory<int> endpoints)
{
    public int VertexCount => vertexCount;

    public int EdgeCount => endpoints.Length / 2;

    public ReadOnlyMemory<int> Endpoints => endpoints;

    public Adjacency Neighbors => field ??= Adjacency.OfNeighbors(vertexCount, endpoints.Span);

    /// <summary>The number of edges in a clique.</summary>
    public static long Pairs(long vertices) => vertices * (vertices - 1) / 2;

    /// <summary>Takes, again and again, the vertex of the largest degree that is joined to all taken before.</summary>
    public int[] GreedyClique()
    {
        List<int> clique = [];
        for (var candidates = Enumerable.Range(0, vertexCount); candidates.Any();)
        {
            clique.Add(WorkGuard.Checking(candidates).MaxBy(vertex => Neighbors[vertex].Length));
            var around = Neighbors[clique[^1]].ToArray().ToHashSet();
            candidates = [.. WorkGuard.Checking(candidates).Where(around.Contains)];
        }

        return [.. clique.Order()];
    }

    /// <summary>Collects edges in an array of a size that is known beforehand.</summary>
    public sealed class Builder(int vertexCount, long mostEdges)
    {
        private readonly int[] _endpoints = GC.AllocateUninitializedArray<int>(checked((int)(2 * mostEdges)));
        private int _length;

        public void Add(int lower, int higher)
        {
            WorkGuard.Check(_length);
            _endpoints[_length++] = lower;
            _endpoints[_length++] = higher;
        }

        /// <summary>Joins a vertex to each of a range of higher ones.</summary>
        public void AddRange(int lower, int first, int end)
        {
            for (var higher = first; higher < end; higher++)
            {
                Add(lower, higher);
            }
        }

        /// <summary>Joins all vertices of a range to each other.</summary>
        public void AddClique(int first, int end)
        {
            for (var vertex = first; vertex < end; vertex++)
            {
                AddRange(vertex, vertex + 1, end);
            }
        }

        public ConflictGraph Build() => new(vertexCount, _endpoints.AsMemory(0, _length));
    }
}
