namespace Coloring.Problems;

/// <summary>
/// What a caller asks for, checked and prepared: the one description of a job's problem. Once it is created, nothing
/// about it can be refused any more, and it never changes. A <see cref="Judge"/> takes it from there.
/// </summary>
internal sealed class Problem
{
    /// <summary>Past this size, copies of the anchors would slow a search more than they steady it.</summary>
    private const int MostEdgesWithHeavyAnchors = 4_000_000;

    private readonly ProblemStatement _statement;
    private readonly Lazy<ConflictGraph> _conflicts;
    private readonly List<(int[] Colors, string Method)> _starts = [];
    private readonly List<Proof> _bounds = [];

    private Problem(InputGraph graph, ProblemStatement statement, GraphLimits limits)
    {
        Graph = graph;
        _statement = statement;
        Lists = ColorLists.From(graph.Names, statement);
        Costs = CostTerms.From(graph, statement);
        Warnings.AddRange(Costs?.Warnings ?? []);
        switch (Kind)
        {
            case ColoringKind.Edge:
                LineGraph.CheckSize(graph, limits);
                _conflicts = new(() => LineGraph.Build(graph));
                _bounds.Add(LineGraph.Bound(graph));
                _starts.Add((DirectTransform.CloseGaps(FanEdgeColoring.Color(graph)), "misra-gries"));
                break;
            case ColoringKind.Distance2:
                var (square, neighborhood) = SquareGraph.Build(graph, limits);
                _bounds.Add(neighborhood);
                _conflicts = new(square);
                break;
            default:
                _conflicts = new(new ConflictGraph(graph.VertexCount, graph.Endpoints));
                break;
        }

        if (Costs is { OnlyWeights: true } && FixedColors is null && Lists is null)
        {
            Warnings.Add("Weights count only where conflicts remain, and without --colors none do.");
        }
        else if (Costs is not null)
        {
            CostSearch = PrepareCosts(Costs);
            LeastMoves = Costs.StayNear is null ? default : MoveBound.Of(Conflicts, Costs, Lists);
        }

        if (Lists is not null)
        {
            Contradictions.Refuse(Conflicts, Lists, Graph.Names, FixedColors);
            Listed = CostSearch is null ? PrepareLists(Lists, limits) : null;

            // The anchors' clique hides every smaller one from a worker.
            _bounds.Add(Proof.By(Conflicts.GreedyClique()));
            _bounds.Add(Proof.By(Contradictions.OnePerPinnedColor(Lists)));
        }

        if (statement.InitialColoring is [_, ..] initial)
        {
            Verifier.RequireShape(graph, Kind, initial, "options.initial_coloring");
            var start = CostSearch is null
                ? Listed?.Repair.Fit(initial, null) ?? DirectTransform.CloseGaps(initial)
                : initial;
            _starts.Insert(0, (start, "initial"));
        }

        if (Costs?.StayNear is { } earlier && !earlier.Contains(CostStatement.NewVertex))
        {
            _starts.Add((earlier, "initial"));
        }

        WarmStart = _starts.FirstOrDefault().Colors;
        if (Listed is { Lists.OnlyPins: false })
        {
            _starts.Add(([.. Enumerable.Repeat(ListRepair.Uncolored, graph.VertexCount)], "greedy"));
        }
    }

    /// <summary>
    /// The caller's own graph. For edge coloring, its endpoints give the order that colorings follow.
    /// </summary>
    public InputGraph Graph { get; }

    public ColoringKind Kind => _statement.Kind;

    /// <inheritdoc cref="ProblemStatement.Balanced"/>
    public bool Balanced => _statement.Balanced;

    /// <inheritdoc cref="ProblemStatement.FixedColors"/>
    public int? FixedColors => _statement.FixedColors;

    /// <inheritdoc cref="ProblemStatement.TargetColors"/>
    public int? TargetColors => _statement.TargetColors;

    /// <summary>Null without pins or lists.</summary>
    public ColorLists? Lists { get; }

    /// <summary>Null without pins or lists, and where <see cref="CostSearch"/> has them.</summary>
    public ListedGraph? Listed { get; }

    /// <summary>Null without costs.</summary>
    public CostTerms? Costs { get; }

    /// <summary>Null where plain coloring does all that is asked.</summary>
    public CostTransform? CostSearch { get; }

    /// <summary>Zero unless there is a coloring to stay near.</summary>
    public MoveBound LeastMoves { get; }

    /// <summary>What was assumed of the constraints.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>A vertex for each thing that is colored, joined where two must differ.</summary>
    public ConflictGraph Conflicts => _conflicts.Value;

    /// <summary>What is proved without a search.</summary>
    public IReadOnlyList<Proof> Bounds => _bounds;

    /// <summary>First colorings that need no worker, the caller's own first. They may still need repair.</summary>
    public IReadOnlyList<(int[] Colors, string Method)> Starts => _starts;

    /// <summary>Where to search from while there is no best coloring. It may have too many colors.</summary>
    public int[]? WarmStart { get; }

    /// <summary>Vertices plus edges: what a pass over the caller's graph costs.</summary>
    public long Size => (long)Graph.VertexCount + Graph.EdgeCount;

    /// <summary>Checks a request and prepares it. For a large graph with constraints this takes seconds.</summary>
    /// <exception cref="GraphInputException">
    /// The statement is malformed, contradictory or not supported, or a transform would pass a limit.
    /// </exception>
    public static Problem Create(InputGraph graph, ProblemStatement statement, GraphLimits? limits = null) =>
        statement.FixedColors is < 1 and var colors
            ? throw GraphInputException.InField("options.colors", $"options.colors must be 1 or more, not {colors}.")
            : new(graph, statement, limits ?? GraphLimits.Default);

    /// <summary>Checks a coloring against the caller's graph and constraints, and scores it.</summary>
    public CheckedColoring Verify(int[] colors)
    {
        var verdict = Verifier.Check(Graph, colors, Kind, Lists, Costs);
        return new(colors, verdict, Score.Of(verdict, _statement));
    }

    /// <summary>Whether a coloring keeps what no result may break: the pins, the lists and the fixed colors.</summary>
    public bool Admits(Verdict verdict) =>
        !(verdict.DisallowedVertices.Count > 0
            || verdict.ColorCount > FixedColors
            || (verdict.Cost?.Classes is [.., var highest] && highest.Color >= Costs!.ColorsBelow));

    private CostTransform PrepareCosts(CostTerms costs)
    {
        CostCombinations.RefuseForSearch(_statement, costs, Conflicts.VertexCount);

        // The bounds list each vertex's neighbors, which takes about the memory of another graph.
        WorkGuard.Expect(edges: Conflicts.EdgeCount);
        CostContradictions.Refuse(Graph, costs, Lists);
        if (costs.Capacity is { } capacity)
        {
            _bounds.Add(ClassBounds.BySizes(Conflicts, costs, capacity));
        }

        if (costs.Equitable)
        {
            _bounds.Add(ClassBounds.ByEvenClasses(Conflicts));
        }

        if (costs.Separations is { } separations)
        {
            _bounds.Add(new SpanBound(Conflicts, separations).Find());
        }

        return new(Conflicts, costs, Lists);
    }

    private ListedGraph PrepareLists(ColorLists lists, GraphLimits limits)
    {
        CheckSize(lists, limits);
        var (vertices, edges) = PaletteTransform.LargestSize(Conflicts, lists, PaletteTransform.HeavyCopies);
        var isSmall = vertices <= limits.MaxVertices && edges <= Math.Min(limits.MaxEdges, MostEdgesWithHeavyAnchors);
        WorkGuard.Expect(edges: isSmall ? edges : 0);
        return new(Conflicts, lists, HasHeavyAnchors: isSmall);
    }

    private void CheckSize(ColorLists lists, GraphLimits limits)
    {
        const string Subject = "These pins and allowed colors need a conflict graph of up to";
        var (vertices, edges) = lists.OnlyPins && !Balanced
            ? (lists.VertexCount, PinTransform.MostEdges(Conflicts, lists))
            : PaletteTransform.LargestSize(Conflicts, lists, copies: 1);
        limits.CheckVertices(vertices, Subject);
        limits.CheckEdges(edges, Subject);
    }
}
