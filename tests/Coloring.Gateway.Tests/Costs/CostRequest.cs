using Coloring.Graphs;
using Coloring.V1;

namespace Coloring.Gateway.Tests.Costs;

/// <summary>
/// A request small enough for brute force. It reads cost.proto's definitions directly, in decimal arithmetic.
/// </summary>
internal sealed record CostRequest(
    int VertexCount, (int U, int V, decimal Value)[] Edges, Constraints Asked, int? Colors)
{
    private const int NamedColors = 4;

    public static string[] Flags => ["weights", "spread", "separations", "capacity", "equitable", "stay_near"];

    public InputGraph Graph
    {
        get
        {
            var builder = new InputGraphBuilder(VertexCount);
            builder.AddEndpoints(
                [.. Edges.SelectMany(edge => new[] { edge.U, edge.V })], [.. Edges.Select(edge => (double)edge.Value)]);
            return builder.Build();
        }
    }

    /// <summary>A request with this flag, and with each other one by chance if it is mixed.</summary>
    public static CostRequest Draw(string flag, bool isMixed, Random random)
    {
        var count = random.Next(1, 6);
        var vertices = Enumerable.Range(0, count).ToArray();
        bool Has(string name) => name == flag || (isMixed && random.Next(3) == 0);

        var asked = new Constraints { Separations = flag != "weights" && Has("separations") };
        asked.Equitable = Has("equitable");
        asked.Weights = !asked.Separations && Has("weights");
        asked.Spread.AddRange(Has("spread") ? random.GetItems([0, 1, 3, 8], random.Next(1, 4)) : []);
        if (Has("capacity"))
        {
            asked.Capacity = random.Next(4, 9);
            asked.Sizes.AddRange(vertices.Select(vertex => new VertexSize { Index = vertex, Size = random.Next(5) }));
        }

        asked.StayNear = Has("stay_near")
            ? new() { Colors = { vertices.Select(vertex => random.Next(vertex == 0 ? 0 : -1, NamedColors)) } }
            : null;
        asked.Allowed.AddRange(vertices.Where(_ => isMixed && random.Next(5) == 0).Select(vertex => new AllowedColors
        {
            Index = vertex,
            Colors = { random.GetItems([.. Enumerable.Range(0, NamedColors)], random.Next(1, 4)) },
        }));

        decimal[] values = asked.Separations ? [1, 1, 2] : [0.1m, 0.2m, 1, 7.25m, 5_000_000_000];
        var edges =
            from u in vertices
            from v in vertices[(u + 1)..]
            where random.Next(5) < 3
            select (u, v, random.GetItems(values, 1)[0]);
        var needsColors = asked.Spread.Count > 0 || asked is { Equitable: true, Separations: true };
        int? colors = needsColors || random.Next(2) == 0 ? random.Next(1, Math.Min(count, 4) + 1) : null;
        return new(count, [.. edges], asked, colors);
    }

    public int ColorCount(int[] colors) =>
        Asked.Separations ? colors.Max() - colors.Min() + 1 : colors.Distinct().Count();

    /// <summary>Whether the first vertices keep their lists and the fixed number of colors.</summary>
    public bool Admits(int[] colors) =>
        !(ColorCount(colors) > Colors || (Asked.Spread.Count > 0 && colors.Max() >= Colors))
        && Asked.Allowed.All(list => list.Index >= colors.Length || list.Colors.Contains(colors[list.Index]));

    /// <summary>The cost of the first vertices, which more vertices can only raise.</summary>
    public Parts Score(int[] colors)
    {
        var classes = colors.Index().GroupBy(vertex => vertex.Item, vertex => vertex.Index).ToList();
        var edges = Edges.Where(edge => edge.V < colors.Length)
            .Select(edge => (edge.Value, Distance: Math.Abs(colors[edge.U] - colors[edge.V]))).ToList();
        decimal Weight(decimal value) => Asked.Weights ? value : 1;

        var sizes = classes.Select(members => members.Count()).ToList();
        sizes.AddRange(new int[Math.Max(0, (Colors ?? 0) - sizes.Count)]);
        var mean = (decimal)VertexCount / sizes.Count;
        var unevenness = Math.Max(
            sizes.Sum(size => Math.Max(0, size - Math.Ceiling(mean))),
            sizes.Sum(size => Math.Max(0, Math.Floor(mean) - size)));
        return new(
            Asked.HasCapacity
                ? classes.Sum(members => Math.Max(0, members.Sum(vertex => Asked.Sizes[vertex].Size) - Asked.Capacity))
                : 0,
            Asked.Equitable && colors.Length == VertexCount ? unevenness : 0,
            edges.Sum(edge => Weight(edge.Value) * Math.Max(0, (Asked.Separations ? edge.Value : 1) - edge.Distance)),
            colors.Zip(Asked.StayNear?.Colors ?? []).Count(pair => pair.Second >= 0 && pair.First != pair.Second),
            Colors is null ? ColorCount(colors) : 0,
            edges.Sum(edge => Weight(edge.Value) * Asked.Spread.ElementAtOrDefault(edge.Distance - 1)));
    }

    /// <summary>The best score of any coloring, or null if none is admitted.</summary>
    public Parts? Best()
    {
        var isNamed = Asked.StayNear is not null || Asked.Allowed.Count > 0;
        var palette = (Colors ?? VertexCount * (Asked.Separations ? 2 : 1)) + (isNamed ? NamedColors : 0);
        Parts? best = null;
        Extend([]);
        return best;

        void Extend(int[] before)
        {
            var longer = Enumerable.Range(0, palette).Select(int[] (color) => [.. before, color]);
            foreach (var colors in longer.Where(Admits))
            {
                if (Score(colors) is var score && best is not null && !score.Beats(best))
                {
                    continue;
                }

                if (colors.Length == VertexCount)
                {
                    best = score;
                }
                else
                {
                    Extend(colors);
                }
            }
        }
    }

    public override string ToString() => $"{VertexCount} vertices, {string.Join(' ', Edges)}, K = {Colors}, {Asked}";

    internal sealed record Parts(
        decimal Overload, decimal Unevenness, decimal ConflictWeight, int Moves, int Colors, decimal Spread)
    {
        public bool IsValid => Overload + Unevenness + ConflictWeight == 0;

        public bool Beats(Parts other) =>
            (Overload, Unevenness, ConflictWeight, Moves, Colors, Spread).CompareTo(
                (other.Overload, other.Unevenness, other.ConflictWeight, other.Moves, other.Colors, other.Spread)) < 0;
    }
}
