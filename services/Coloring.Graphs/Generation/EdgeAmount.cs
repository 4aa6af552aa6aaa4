namespace Coloring.Graphs.Generation;

/// <summary>How many edges a random graph gets: a number, or a share of the pairs that can be joined.</summary>
internal sealed class EdgeAmount
{
    private readonly long? _count;
    private readonly double _density;

    private EdgeAmount(long? count, double density) => (_count, _density) = (count, density);

    public static EdgeAmount Exactly(long count) => count >= 0
        ? new(count, 0)
        : throw new GraphInputException($"The number of edges must be 0 or more, not {count}.");

    public static EdgeAmount Density(double density) => density is >= 0 and <= 1
        ? new(null, density)
        : throw new GraphInputException($"The density must be from 0 to 1, not {density}.");

    /// <summary>The number of edges, where this many pairs of vertices can be joined.</summary>
    public long Among(long pairs) => _count > pairs
        ? throw new GraphInputException(
            $"These vertices have room for {Wording.Count(pairs, "edge")}, not {_count:N0}.")
        : _count ?? Math.Min(pairs, (long)Math.Round(_density * pairs));
}
