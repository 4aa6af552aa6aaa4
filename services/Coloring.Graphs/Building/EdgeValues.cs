using System.Runtime.InteropServices;

namespace Coloring.Graphs.Building;

/// <summary>The values that an input gives its edges, collected only where they are asked for.</summary>
internal sealed class EdgeValues(GraphLimits limits)
{
    private readonly List<(int Source, int Target, double Value)> _listed = [];

    // The listings of an edge that gave it another value than before.
    private long _disagreements;

    /// <summary>The edges that <see cref="Match"/> has dropped for their value of 0.</summary>
    public long Zeros { get; private set; }

    public string[] Warnings => _disagreements > 0
        ? [$"{Wording.Count(_disagreements, "repeat")} gave an edge another value. The largest was kept."]
        : [];

    public void Add(int source, int target, double value)
    {
        // Each edge may be listed from both ends.
        limits.CheckEdges(_listed.Count / 2, "The file gives values to more than");

        // Until it is matched with its edge, a value takes the memory of two more.
        WorkGuard.Expect(edges: 3L * _listed.Count);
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
    /// The graph's edges whose value is not 0, and their values: none if the input gave none. Of an edge's values the
    /// largest counts.
    /// </summary>
    /// <exception cref="GraphInputException">Only some of the edges have a value.</exception>
    public (ReadOnlyMemory<int> Endpoints, double[] Values) Match(ReadOnlyMemory<int> endpoints, VertexNames names)
    {
        var values = InOrderOf(endpoints.Span, names);
        Zeros = values.Count(value => value == 0);
        if (Zeros == 0)
        {
            return (endpoints, values);
        }

        var kept = new List<int>(endpoints.Length);
        for (var edge = 0; edge < values.Length; edge++)
        {
            WorkGuard.Check(edge);
            kept.AddRange(values[edge] == 0 ? [] : endpoints.Span.Slice(2 * edge, 2));
        }

        return (kept.ToArray(), Array.FindAll(values, value => value != 0));
    }

    private double[] InOrderOf(ReadOnlySpan<int> endpoints, VertexNames names)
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
            _disagreements += double.IsNaN(kept) || kept == value ? 0 : 1;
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
