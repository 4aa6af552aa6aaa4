namespace Coloring.Problems;

/// <summary>
/// A <see cref="CostStatement"/> that has been checked against its graph, in whole numbers. Arrays about edges follow
/// the graph's endpoints. It never changes.
/// </summary>
internal sealed class CostTerms
{
    private const int MostPenalties = 1000;

    private CostTerms(InputGraph graph, ProblemStatement statement, CostStatement costs)
    {
        Spread = CheckSpread(costs.Spread);
        Capacity = costs.Capacity;
        Equitable = costs.Equitable;
        FixedColors = statement.FixedColors;
        if (costs.Weights)
        {
            (Weights, Decimals) = EdgeNumbers.ToWeights(graph, Spread.DefaultIfEmpty().Max());
        }

        Separations = costs.Separations ? EdgeNumbers.ToSeparations(graph) : null;
        var colorsEdges = statement.Kind == ColoringKind.Edge;
        Sizes = colorsEdges ? null : VertexSizes.Of(graph, costs, Warnings);
        StayNear = costs.StayNear is null ? null : CheckEarlierColors(graph, costs);
        if (Weights is null && (long)graph.EdgeCount * Spread.DefaultIfEmpty().Max() > EdgeNumbers.MostTotal)
        {
            throw GraphInputException.InField(
                "constraints.spread", "The penalties could add up to more than 15 digits. Make them smaller.");
        }
    }

    /// <summary>Each edge's weight, times 10 to the power of <see cref="Decimals"/>. Null: each weighs 1.</summary>
    public long[]? Weights { get; }

    public int Decimals { get; }

    /// <summary>Null: adjacent colors only have to differ.</summary>
    public int[]? Separations { get; }

    /// <inheritdoc cref="CostStatement.Spread"/>
    public int[] Spread { get; }

    /// <inheritdoc cref="CostStatement.Capacity"/>
    public long? Capacity { get; }

    /// <summary>Null: each vertex has size 1.</summary>
    public int[]? Sizes { get; }

    /// <inheritdoc cref="CostStatement.Equitable"/>
    public bool Equitable { get; }

    /// <inheritdoc cref="CostStatement.StayNear"/>
    public int[]? StayNear { get; }

    /// <inheritdoc cref="ProblemStatement.FixedColors"/>
    public int? FixedColors { get; }

    /// <summary>What was assumed.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Under a spread, colors are places in a row of this length. Otherwise any number will do.</summary>
    public int? ColorsBelow => Spread.Length > 0 ? FixedColors : null;

    /// <summary>A valid coloring within the fixed number of colors, or with the fewest, may still get better.</summary>
    public bool HasWishes => Spread.Length > 0 || StayNear is not null;

    /// <summary>Nothing but weights was asked for.</summary>
    public bool OnlyWeights => this is { HasWishes: false, Separations: null, Capacity: null, Equitable: false };

    /// <returns>Null for a statement without costs.</returns>
    /// <exception cref="GraphInputException">A term is malformed, or cannot be combined with another.</exception>
    public static CostTerms? From(InputGraph graph, ProblemStatement statement)
    {
        if (statement.Costs is not { } costs)
        {
            return null;
        }

        CostCombinations.Refuse(statement, costs);
        return new(graph, statement, costs);
    }

    /// <summary>A sum of <see cref="Weights"/> in the caller's own unit.</summary>
    public double Unscale(long weight) => weight / EdgeNumbers.PowerOfTen(Decimals);

    public int SizeOf(int vertex) => Sizes?[vertex] ?? 1;

    private static int[] CheckSpread(int[] spread) => spread switch
    {
        { Length: > MostPenalties } => throw GraphInputException.InField(
            "constraints.spread", $"--spread has {spread.Length:N0} penalties; the limit is {MostPenalties:N0}."),
        [_, ..] when spread.Min() < 0 => throw GraphInputException.InField(
            "constraints.spread", $"--spread has the penalty {spread.Min()}; each must be 0 or more."),
        _ => spread,
    };

    private int[] CheckEarlierColors(InputGraph graph, CostStatement costs)
    {
        const string Field = "constraints.stay_near";
        var colors = costs.StayNear!;
        if (colors.Length != graph.VertexCount)
        {
            throw GraphInputException.InField(
                Field,
                $"{Field} has {Wording.Count(colors.Length, "color")}, but the graph has "
                + $"{Wording.Count(graph.VertexCount, "vertex", "vertices")}.");
        }

        if (Array.FindIndex(colors, color => color < CostStatement.NewVertex) is >= 0 and var vertex)
        {
            var message = $"Vertex {ColorLists.Label(graph.Names, vertex)} is to stay near color {colors[vertex]}; "
                + "colors count from 0.";
            throw new GraphInputException(message) { Field = Field, Vertices = [vertex] };
        }

        var newVertices = colors.AsSpan().Count(CostStatement.NewVertex);
        if (newVertices == colors.Length && colors.Length > 0)
        {
            throw GraphInputException.InField(Field, "The coloring to stay near has none of the graph's vertices.");
        }

        if (newVertices > 0)
        {
            var first = ColorLists.Label(graph.Names, Array.IndexOf(colors, CostStatement.NewVertex));
            Warnings.Add(
                $"The coloring to stay near lacks {Wording.Count(newVertices, "vertex", "vertices")}, taken as new: "
                + $"{first}{(newVertices > 1 ? " and others" : "")}.");
        }

        if (costs.Departed is [var departed, ..])
        {
            Warnings.Add(
                $"The coloring to stay near has {Wording.Count(costs.Departed.Count, "name")} that the graph lacks: "
                + $"{Wording.Quote(departed)}{(costs.Departed.Count > 1 ? " and others" : "")}.");
        }

        return colors;
    }
}
