using Coloring.V1;
using Google.Protobuf.Collections;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.EndToEnd.Tests.Chaos;

/// <summary>A request of one of ten kinds, with a score of its own for the colorings that come back.</summary>
internal sealed class ChaosJob
{
    public const int KindCount = 10;

    // Few graphs, so that jobs share them while others are deleted. The first two are too large for a NATS message.
    private static readonly TestGraph[] Dense =
        [TestGraph.Random(200, 0.5, 1), TestGraph.Random(200, 0.5, 2), TestGraph.Random(150, 0.5, 3)];

    private static readonly TestGraph Sparse = TestGraph.Random(150, 0.06, 4);

    private readonly TestGraph _graph;
    private readonly V1.Constraints _rules = new();
    private readonly SolveOptions _options = new() { Threads = 1, TimeLimit = TimeSpan.FromSeconds(0.5).ToDuration() };

    public ChaosJob(int number)
    {
        _graph = Dense[number % Dense.Length];
        switch (number % KindCount)
        {
            case 0:
                _rules.Weights = true;
                _options.Colors = 12;
                break;
            case 1:
                // Plain coloring.
                break;
            case 2:
                _graph = Sparse;
                _rules.Weights = true;
                _rules.Spread.AddRange([4, 2, 1]);
                _options.Colors = 8;
                break;
            case 3:
                // It ends soon after its first checkpoint, so a search that began again from nothing would end worse.
                _options.Colors = 12;
                _options.TimeLimit = TimeSpan.FromSeconds(1.3).ToDuration();
                break;
            case 4:
                _rules.Separations = true;
                break;
            case 5:
                _rules.Pins.AddRange(Enumerable.Range(0, 10).Select(v => new Pin { Index = v, Color = v }));
                _rules.Allowed.AddRange(
                    Enumerable.Range(10, 10).Select(v => new AllowedColors { Index = v, Colors = { v, v + 30 } }));
                break;
            case 6:
                _rules.StayNear = new() { Colors = { Enumerable.Range(0, _graph.VertexCount).Select(v => v % 30) } };
                _options.Colors = 30;
                break;
            case 7:
                _graph = Sparse;
                _rules.Kind = ColoringKind.Distance2;
                break;
            case 8:
                _rules.Capacity = 8;
                break;
            default:
                _rules.Equitable = true;
                break;
        }

        EdgeList edges = new() { VertexCount = _graph.VertexCount, Endpoints = { _graph.Endpoints } };
        edges.Values.AddRange(_rules.Weights || _rules.Separations ? _graph.Edges.Select(e => (double)Value(e)) : []);
        Request = new()
        {
            Graph = new() { Edges = edges },
            Options = _options,
            Constraints = _rules,
            RequestId = $"chaos-{number}",
        };
    }

    public CreateJobRequest Request { get; }

    public bool HasCosts => _rules is { Weights: true } or { Separations: true } or { HasCapacity: true }
        or { Equitable: true } or { StayNear: not null };

    /// <summary>Each coloring must beat those before it, and the result must be no worse than any.</summary>
    public void AssertNeverWorse(List<Event> seen)
    {
        var result = seen[^1].Finished;
        var shown = seen.Where(e => e is { Improved: not null } or { CostLowered: not null })
            .Select(e => ScoreOf(e.Improved?.Colors ?? e.CostLowered.Colors, e.Improved?.Cost ?? e.CostLowered?.Cost))
            .ToList();
        var last = ScoreOf(result.Colors, result.Cost);
        Assert.Equal(shown.Distinct().OrderDescending(), shown);
        Assert.All(shown, score => Assert.True(last.CompareTo(score) <= 0, $"It ended at {last}, after {score}."));
        Assert.Equal(last is { Overload: 0, Unevenness: 0, Conflicts: 0 }, result.Valid);
        Assert.True(result.Valid || _options.HasColors, "With any number of colors, a valid coloring is easy.");
        if (_options.HasColors && !HasCosts)
        {
            var reported = seen.Where(e => e.Progress?.TryingColors > 0).Select(e => e.Progress.Conflicts);
            List<long> conflicts = [.. reported, result.Conflicts];
            Assert.Equal(conflicts.OrderDescending(), conflicts);
            Assert.Equal(last.Conflicts, result.Conflicts);
        }
    }

    private static int Value((int U, int V) edge) => 1 + ((edge.U + edge.V) % 3);

    /// <summary>Checks what no coloring may break and what its event says of it, and then scores it.</summary>
    private (long Overload, long Unevenness, long Conflicts, long Moves, int Colors, long Spread) ScoreOf(
        RepeatedField<int> colors, Cost? stated)
    {
        var sizes = colors.CountBy(color => color).Select(size => size.Value).ToList();
        Assert.Equal(_graph.VertexCount, colors.Count);
        Assert.InRange(sizes.Count, 1, _options.HasColors ? _options.Colors : int.MaxValue);
        Assert.All(_rules.Pins, pin => Assert.Equal(pin.Color, colors[pin.Index]));
        Assert.All(_rules.Allowed, list => Assert.Contains(colors[list.Index], list.Colors));

        long conflicts = 0;
        long spread = 0;
        foreach (var edge in PairsThatMustDiffer())
        {
            var distance = Math.Abs(colors[edge.U] - colors[edge.V]);
            var weight = _rules.Weights ? Value(edge) : 1;
            conflicts += weight * Math.Max(0, (_rules.Separations ? Value(edge) : 1) - distance);
            spread += weight * _rules.Spread.ElementAtOrDefault(distance - 1);
        }

        long overload = _rules.HasCapacity ? sizes.Sum(size => Math.Max(0, size - _rules.Capacity)) : 0;
        long unevenness = _rules.Equitable ? Unevenness(sizes) : 0;
        long moves = _rules.StayNear?.Colors.Zip(colors).Count(pair => pair.First != pair.Second) ?? 0;
        if (HasCosts)
        {
            Assert.NotNull(stated);
            Assert.Equal(
                (overload, unevenness, (double)conflicts, moves, (double)spread),
                (stated.Overload, stated.Unevenness, stated.ConflictWeight, stated.Moves, stated.Spread));
        }

        var used = _rules.Separations ? colors.Max() - colors.Min() + 1 : sizes.Count;
        return (overload, unevenness, conflicts, moves, _options.HasColors ? 0 : used, spread);
    }

    private static int Unevenness(List<int> sizes) => Math.Max(
        sizes.Sum(size => Math.Max(0, size - (int)Math.Ceiling(sizes.Average()))),
        sizes.Sum(size => Math.Max(0, (int)sizes.Average() - size)));

    private IEnumerable<(int U, int V)> PairsThatMustDiffer()
    {
        if (_rules.Kind != ColoringKind.Distance2)
        {
            return _graph.Edges;
        }

        var neighborhoods = _graph.Edges.Concat(_graph.Edges.Select(edge => (U: edge.V, V: edge.U)))
            .GroupBy(edge => edge.U, edge => edge.V);
        return _graph.Edges.Union(
            neighborhoods.SelectMany(around => from u in around from v in around where u < v select (u, v)));
    }
}
