namespace Coloring.Problems;

/// <summary>Turns the values of a graph's edges into whole numbers, exactly or not at all.</summary>
internal static class EdgeNumbers
{
    /// <summary>The API gives costs as doubles, which hold any decimal of 15 digits.</summary>
    public const long MostTotal = 999_999_999_999_999;

    private const int MostDecimals = 15;
    private const int MostSeparation = 1_000_000;

    private static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public static double PowerOfTen(int exponent) => PowersOfTen[exponent];

    /// <summary>Shifts the decimal point of all values by the fewest places that make them whole.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="largestPenalty">The most that a weight can be multiplied by.</param>
    /// <exception cref="GraphInputException">There are no values, or a cost could pass 15 digits.</exception>
    public static (long[] Weights, int Decimals) ToWeights(InputGraph graph, int largestPenalty)
    {
        const string Field = "constraints.weights";
        var values = ValuesOf(graph, Field, "--weights");
        var decimals = 0;
        var finest = 0;
        for (var edge = 0; edge < values.Length; edge++)
        {
            WorkGuard.Check(edge);

            // Dividing rounds to the nearest double, so this is the value only if its decimal has so few places.
            while (Math.Round(values[edge] * PowersOfTen[decimals]) / PowersOfTen[decimals] != values[edge])
            {
                finest = edge;
                if (++decimals > MostDecimals)
                {
                    throw Refusal(graph, edge, Field, "which has too many digits to add up exactly. Round the weights");
                }
            }
        }

        var weights = new long[values.Length];
        var room = MostTotal / Math.Max(largestPenalty, 1);
        for (var edge = 0; edge < values.Length; edge++)
        {
            WorkGuard.Check(edge);
            var scaled = Math.Round(values[edge] * PowersOfTen[decimals]);
            if (scaled > room)
            {
                var cure = decimals > 0 ? "Round the weights" : "Make the weights smaller";
                var culprit = decimals > 0 ? finest : Array.IndexOf(values, values.Max());
                throw Refusal(graph, culprit, Field, $"and the costs could then add up to more than 15 digits. {cure}");
            }

            weights[edge] = (long)scaled;
            room -= weights[edge];
        }

        return (weights, decimals);
    }

    /// <exception cref="GraphInputException">There are no values, or one is not whole or is too large.</exception>
    public static int[] ToSeparations(InputGraph graph)
    {
        const string Field = "constraints.separations";
        var values = ValuesOf(graph, Field, "--separations");
        return Array.FindIndex(values, value => !double.IsInteger(value) || value > MostSeparation) is >= 0 and var edge
            ? throw Refusal(graph, edge, Field, $"but a separation is a whole number, at most {MostSeparation:N0}")
            : Array.ConvertAll(values, value => (int)value);
    }

    private static double[] ValuesOf(InputGraph graph, string field, string flag)
    {
        if (graph.EdgeValues.Length == graph.EdgeCount)
        {
            return graph.EdgeValues;
        }

        var cure = graph.Reading switch
        {
            null => "Send them with the edges",
            { Notes: var notes } when notes.Any(note => note.Kind is "weights" or "separations") =>
                "The file was uploaded without keep_values",
            { Columns.Count: > 2 } => "Name their column with --weight-column",
            _ => "The file has none, or was uploaded without keep_values",
        };
        throw GraphInputException.InField(field, $"{flag} needs a value for each edge. {cure}.");
    }

    private static GraphInputException Refusal(InputGraph graph, int edge, string field, string fault)
    {
        var ends = graph.Endpoints.Span.Slice(2 * edge, 2).ToArray();
        var name = string.Join(" - ", ends.Select(vertex => ColorLists.Label(graph.Names, vertex)));
        return new(FormattableString.Invariant($"The edge {name} has the value {graph.EdgeValues[edge]}, {fault}."))
        {
            Field = field,
            Vertices = ends,
        };
    }
}
