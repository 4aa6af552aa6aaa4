using System.Runtime.InteropServices;

namespace Coloring.Graphs.Building;

/// <summary>The values that a file gives its edges, collected only where they are asked for.</summary>
internal sealed class EdgeValues(GraphLimits limits)
{
    private readonly List<(int Source, int Target, double Value)> _listed = [];

    /// <summary>The listings of an edge that gave it another value than before.</summary>
    public long Disagreements { get; private set; }

    public void Add(int source, int target, double value)
    {
        // Each edge may be listed from both ends.
        limits.CheckEdges(_listed.Count / 2, "The file gives values to more than");
        _listed.Add((source, target, value));
    }

    public void Renumber<TMap>(TMap map)
        where TMap : IVertexMap
    {
        foreach (ref var edge in CollectionsMarshal.AsSpan(_listed))
        {
            WorkGuard.Check();
            edge = (map.Map(edge.Source), map.Map(edge.Target), edge.Value);
        }
    }

    /// <summary>
    /// The value of each of the graph's edges, or none if the file gave none. Of an edge's values the largest counts.
    /// </summary>
    /// <exception cref="GraphInputException">Only some of the edges have a value.</exception>
    public double[] InOrderOf(ReadOnlySpan<int> endpoints, VertexNames names)
    {
        if (_listed.Count == 0)
        {
            return [];
        }

        var keys = new long[endpoints.Length / 2];
        for (var edge = 0; edge < keys.Length; edge++)
        {
            keys[edge] = Key(endpoints[2 * edge], endpoints[(2 * edge) + 1]);
        }

        var values = new double[keys.Length];
        Array.Fill(values, double.NaN);
        foreach (var (source, target, value) in _listed.Where(edge => edge.Source != edge.Target))
        {
            WorkGuard.Check();
            ref var kept = ref values[Array.BinarySearch(keys, Key(source, target))];
            Disagreements += double.IsNaN(kept) || kept == value ? 0 : 1;
            kept = double.MaxNumber(kept, value);
        }

        if (Array.FindIndex(values, double.IsNaN) is >= 0 and var bare)
        {
            int[] ends = [endpoints[2 * bare], endpoints[(2 * bare) + 1]];
            throw new GraphInputException(
                $"The edge {Wording.Quote(names[ends[0]])} - {Wording.Quote(names[ends[1]])} has no value, "
                + "although others do.")
            {
                Vertices = ends,
            };
        }

        return values;
    }

    private static long Key(int source, int target) =>
        ((long)Math.Min(source, target) << 32) + Math.Max(source, target);
}
