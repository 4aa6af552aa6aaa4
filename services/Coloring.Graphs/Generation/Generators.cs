namespace Coloring.Graphs.Generation;

/// <summary>
/// Makes graphs in time linear in their size. The same arguments give the same graph on every machine. An argument out
/// of range throws <see cref="GraphInputException"/>.
/// </summary>
internal static class Generators
{
    private const int MostVertices = 200_000_000;
    private const int LongestBoardSide = 10_000;

    // The next one has over a billion edges.
    private const int MostMycielskiColors = 19;

    /// <summary>Edges chosen uniformly among all pairs of vertices.</summary>
    public static GeneratedGraph Random(int vertices, EdgeAmount amount, long seed)
    {
        Require(vertices, 0, MostVertices, "vertices");
        var edges = amount.Among(ShuffledPairs.Count(vertices));
        return new($"Random graph, seed {seed}", vertices, edges, First(edges, ShuffledPairs.Of(vertices, seed)));
    }

    /// <summary>Random edges between hidden classes of even size, so that this many colors are enough.</summary>
    public static GeneratedGraph Planted(int vertices, int colors, EdgeAmount amount, long seed)
    {
        Require(vertices, 1, MostVertices, "vertices");
        Require(colors, 1, vertices, "colors");
        var (size, larger) = Math.DivRem(vertices, colors);
        var insideClasses = (larger * ShuffledPairs.Count(size + 1)) + ((colors - larger) * ShuffledPairs.Count(size));
        var edges = amount.Among(ShuffledPairs.Count(vertices) - insideClasses);

        // The classes are dealt out in a shuffle, so that a vertex's number says nothing about its class.
        var classes = Array.ConvertAll(new SeededRandom(~seed).Shuffled(vertices), place => place % colors);

        // In batches, so that the lookups in a large graph wait for memory together.
        var between = ShuffledPairs.Of(vertices, seed)
            .Chunk(1024)
            .SelectMany(pairs => Array.FindAll(pairs, pair => classes[pair.Source] != classes[pair.Target]));
        var description = $"Random graph with a planted {colors}-coloring, seed {seed}";
        return new(description, vertices, edges, First(edges, between)) { PlantedColoring = classes };
    }

    /// <summary>Random points in the unit square, joined where they are at most a radius apart.</summary>
    public static GeneratedGraph Geometric(int vertices, double radius, long seed)
    {
        Require(vertices, 0, MostVertices, "vertices");
        if (radius is not >= 0)
        {
            throw new GraphInputException($"The radius must be 0 or more, not {radius}.");
        }

        var edges = new PointGrid(vertices, radius, seed).ClosePairs();
        return new($"Random geometric graph, radius {radius}, seed {seed}", vertices, edges.LongCount(), edges);
    }

    /// <summary>A geometric graph whose radius gives about this many edges.</summary>
    public static GeneratedGraph Geometric(int vertices, EdgeAmount amount, long seed)
    {
        Require(vertices, 0, MostVertices, "vertices");
        var pairs = ShuffledPairs.Count(vertices);
        return Geometric(vertices, PointGrid.RadiusFor((double)amount.Among(pairs) / Math.Max(1, pairs)), seed);
    }

    /// <summary>The squares of a chessboard, row by row, joined where a queen can move between them.</summary>
    public static GeneratedGraph Queen(int rows, int columns)
    {
        Require(rows, 1, LongestBoardSide, "rows");
        Require(columns, 1, LongestBoardSide, "columns");
        var diagonal = Enumerable.Range(1, Math.Min(rows, columns)).Sum(step => 2L * (rows - step) * (columns - step));
        var straight = (rows * ShuffledPairs.Count(columns)) + (columns * ShuffledPairs.Count(rows));
        return new($"Queen graph, {rows} by {columns}", rows * columns, straight + diagonal, QueenMoves(rows, columns));
    }

    /// <summary>
    /// Mycielski's graph that has no triangle and needs this many colors. For 4 it is DIMACS's myciel3.
    /// </summary>
    public static GeneratedGraph Mycielski(int colors)
    {
        Require(colors, 2, MostMycielskiColors, "colors");
        var graph = new GeneratedGraph($"Mycielski graph that needs {colors} colors", 2, 1, [(0, 1)]);
        for (var needed = 2; needed < colors; needed++)
        {
            graph = graph with
            {
                VertexCount = (2 * graph.VertexCount) + 1,
                EdgeCount = (3 * graph.EdgeCount) + graph.VertexCount,
                Edges = MycielskiStep(graph),
            };
        }

        return graph;
    }

    private static IEnumerable<(int, int)> QueenMoves(int rows, int columns)
    {
        (int Down, int Right)[] directions = [(0, 1), (1, -1), (1, 0), (1, 1)];
        for (var square = 0; square < rows * columns; square++)
        {
            foreach (var (down, right) in directions)
            {
                var (row, column) = Math.DivRem(square, columns);
                while ((row += down) < rows && (uint)(column += right) < columns)
                {
                    yield return (square, (row * columns) + column);
                }
            }
        }
    }

    /// <summary>
    /// Adds a twin of each vertex with the same neighbors, and one vertex that is joined to all twins.
    /// </summary>
    private static IEnumerable<(int, int)> MycielskiStep(GeneratedGraph graph)
    {
        var count = graph.VertexCount;
        foreach (var (source, target) in graph.Edges)
        {
            yield return (source, target);
            yield return (source, count + target);
            yield return (target, count + source);
        }

        for (var vertex = 0; vertex < count; vertex++)
        {
            yield return (count + vertex, 2 * count);
        }
    }

    private static IEnumerable<(int, int)> First(long count, IEnumerable<(int, int)> edges)
    {
        using var edge = edges.GetEnumerator();
        for (var taken = 0L; taken < count && edge.MoveNext(); taken++)
        {
            yield return edge.Current;
        }
    }

    private static void Require(int value, int least, int most, string counted)
    {
        if (value < least || value > most)
        {
            throw new GraphInputException($"The number of {counted} must be from {least} to {most:N0}, not {value}.");
        }
    }
}
