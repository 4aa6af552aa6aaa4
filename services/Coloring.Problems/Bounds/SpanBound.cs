using System.Numerics;

namespace Coloring.Problems;

/// <summary>
/// The least span that separations allow. A clique's colors lie in some order, with at least their separation between
/// each and the next, so the span exceeds the shortest path through the clique. Cliques are grown greedily from the
/// edges with the widest separations, and the path is found exactly, by Held and Karp's recursion over subsets.
/// </summary>
internal sealed class SpanBound(ConflictGraph graph, int[] separations)
{
    /// <summary>The recursion takes 2^n n^2 steps for n members.</summary>
    private const int MostMembers = 11;

    private const int MostSeeds = 2000;

    /// <summary>Steps in all: a few hundredths of a second.</summary>
    private const long MostWork = 30_000_000;

    /// <summary>Looking a neighbor up in a hash table costs about this many steps of the recursion.</summary>
    private const int WorkOfLookup = 10;

    private readonly Adjacency _edgesAt = Adjacency.OfEdges(graph.VertexCount, graph.Endpoints.Span);
    private long _work;

    public Proof Find()
    {
        var best = Proof.None;
        var tried = new HashSet<string>();
        var widest = Enumerable.Range(0, graph.EdgeCount)
            .OrderByDescending(edge => separations[edge], WorkGuard.Order<int>(graph.EdgeCount))
            .Take(MostSeeds);
        foreach (var edge in widest.TakeWhile(_ => _work < MostWork))
        {
            var clique = Grow(graph.Endpoints.Span[2 * edge], graph.Endpoints.Span[(2 * edge) + 1]);
            int[] members = [.. clique.Select(member => member.Vertex).Order()];
            if (tried.Add(string.Join(' ', members)) && ShortestPath(clique) + 1 is var span && span > best.LowerBound)
            {
                best = new(span, ProofKind.Separations, members, IsChecked: true);
            }
        }

        return best;
    }

    /// <summary>Adds, again and again, the common neighbor that must stay furthest from its nearest member.</summary>
    private List<(int Vertex, Dictionary<int, int> Separations)> Grow(int first, int second)
    {
        List<(int Vertex, Dictionary<int, int> Separations)> clique = [(first, SeparationsAt(first))];
        var nearest = new Dictionary<int, int>(clique[0].Separations);
        for (var next = second; ; next = nearest.MaxBy(candidate => candidate.Value).Key)
        {
            var around = SeparationsAt(next);
            clique.Add((next, around));
            nearest = nearest.Where(candidate => around.ContainsKey(candidate.Key))
                .ToDictionary(common => common.Key, common => Math.Min(common.Value, around[common.Key]));
            if (nearest.Count == 0 || clique.Count == MostMembers)
            {
                return clique;
            }
        }
    }

    private Dictionary<int, int> SeparationsAt(int vertex)
    {
        var around = new Dictionary<int, int>();
        var endpoints = graph.Endpoints.Span;
        foreach (var edge in _edgesAt[vertex])
        {
            WorkGuard.Check();
            around[endpoints[2 * edge] == vertex ? endpoints[(2 * edge) + 1] : endpoints[2 * edge]] = separations[edge];
        }

        _work += 3L * WorkOfLookup * around.Count;
        return around;
    }

    private int ShortestPath(List<(int Vertex, Dictionary<int, int> Separations)> clique)
    {
        var count = clique.Count;
        int[] steps =
            [.. clique.SelectMany(_ => clique, (one, other) => one.Separations.GetValueOrDefault(other.Vertex))];

        // For each subset and each of its members, the shortest path through the subset that ends there.
        var shortest = new int[count << count];
        for (var subset = 1; subset < 1 << count; subset++)
        {
            for (var ends = subset; ends != 0; ends &= ends - 1)
            {
                var last = BitOperations.TrailingZeroCount(ends);
                var before = subset ^ (1 << last);
                var length = before == 0 ? 0 : int.MaxValue;
                for (var others = before; others != 0; others &= others - 1)
                {
                    var previous = BitOperations.TrailingZeroCount(others);
                    length = Math.Min(length, shortest[(before * count) + previous] + steps[(previous * count) + last]);
                }

                shortest[(subset * count) + last] = length;
            }
        }

        _work += (long)count * count << count;
        return shortest[^count..].Min();
    }
}
