using Coloring.Solver.Costs;

namespace Coloring.Solver.Tests;

[Flags]
internal enum CostParts
{
    None = 0,
    Colors = 1,
    Weights = 2,
    Spread = 4,
    Separations = 8,
    Capacity = 16,
    Equitable = 32,
    Lists = 64,
    StayNear = 128,
}

/// <summary>A problem with costs, and a scorer and a brute force that share no code with the solver.</summary>
internal sealed record CostCase(int VertexCount, int[] Endpoints, CostModel Model, int? Colors)
{
    private const int NamedColors = 5;

    /// <summary>Adds what the flags need, and drops what they exclude.</summary>
    public static CostParts Supported(CostParts flags)
    {
        var needsColors = flags.HasFlag(CostParts.Spread) || flags.HasFlag(CostParts.Separations | CostParts.Equitable);
        flags |= needsColors ? CostParts.Colors : CostParts.None;
        return flags.HasFlag(CostParts.Separations) ? flags & ~CostParts.Weights : flags;
    }

    public static CostCase Random(
        CostParts flags, int vertexCount, int seed, int? colors = null, double? density = null)
    {
        flags = Supported(flags);
        var random = new Random(seed);
        var endpoints = EndpointsOf(Sample.Random(vertexCount, density ?? 0.2 + (0.7 * random.NextDouble()), seed));
        colors ??= random.Next(1, flags.HasFlag(CostParts.Equitable) ? Math.Min(vertexCount, 4) + 1 : 5);
        var named = flags.HasFlag(CostParts.Spread) ? colors.Value : Math.Max(NamedColors, colors.Value);
        T[]? Draw<T>(CostParts flag, int count, Func<T> next) =>
            flags.HasFlag(flag) ? [.. Enumerable.Range(0, count).Select(_ => next())] : null;
        int[] DrawList() =>
            [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(named)).Distinct().Order()];

        var model = new CostModel
        {
            Weights = Draw(CostParts.Weights, endpoints.Length / 2, () => (long)random.Next(1, 10)),
            Separations = Draw(CostParts.Separations, endpoints.Length / 2, () => random.Next(1, 4)),
            Spread = Draw(CostParts.Spread, random.Next(1, 4), () => random.Next(9)) ?? [],
            Sizes = Draw(CostParts.Capacity, vertexCount, () => random.Next(6)),
            Capacity = flags.HasFlag(CostParts.Capacity) ? random.Next(5, 6 + vertexCount) : null,
            Equitable = flags.HasFlag(CostParts.Equitable),
            Allowed = Draw(CostParts.Lists, vertexCount, () => random.Next(3) == 0 ? DrawList() : null),
            StayNear = Draw(CostParts.StayNear, vertexCount, () => random.Next(-1, NamedColors)),
        };
        return new CostCase(vertexCount, endpoints, model, flags.HasFlag(CostParts.Colors) ? colors : null);
    }

    public static int[] EndpointsOf(Sample sample) => [.. sample.Edges.SelectMany(edge => new[] { edge.U, edge.V })];

    public CostSearch Search(SearchOptions options, ISearchObserver? observer = null) =>
        new(VertexCount, Endpoints, Model, options with { Colors = Colors }, observer);

    /// <summary>
    /// The score of the first vertices, or of all; null if they break a list or the number of colors.
    /// </summary>
    public CostScore? Score(int[] colors)
    {
        var classes = Enumerable.Range(0, colors.Length).GroupBy(vertex => colors[vertex]).ToArray();
        var count = Model.Separations is null || colors.Length == 0 ? classes.Length : colors.Max() - colors.Min() + 1;
        var breaksList = colors.Where((color, vertex) => Model.Allowed?[vertex]?.Contains(color) == false).Any();
        if (breaksList || count > Colors || (Model.Spread.Length > 0 && colors.Any(color => color >= Colors)))
        {
            return null;
        }

        long conflicts = 0;
        long spread = 0;
        for (var edge = 0; edge < Endpoints.Length / 2; edge++)
        {
            if (Math.Max(Endpoints[2 * edge], Endpoints[(2 * edge) + 1]) < colors.Length)
            {
                var distance = Math.Abs(colors[Endpoints[2 * edge]] - colors[Endpoints[(2 * edge) + 1]]);
                var weight = Model.Weights?[edge] ?? 1;
                conflicts += weight * Math.Max(0, (Model.Separations?[edge] ?? 1) - distance);
                spread += weight * Model.Spread.ElementAtOrDefault(distance - 1);
            }
        }

        var loads = classes.Select(members => members.Sum(vertex => (long)(Model.Sizes?[vertex] ?? 1)));
        var overload = Model.Capacity is { } capacity ? loads.Sum(load => Math.Max(0, load - capacity)) : 0;
        var isJudged = Model.Equitable && colors.Length == VertexCount && VertexCount > 0;
        var unevenness = isJudged ? Unevenness([.. classes.Select(members => members.Count())]) : 0;
        var moves = colors.Index().Count(pair => Model.StayNear?[pair.Index] is >= 0 and var old && old != pair.Item);
        return new CostScore(overload, unevenness, conflicts, moves, Colors is null ? count : 0, spread);
    }

    /// <summary>The best score of any coloring, or null if there is none.</summary>
    public CostScore? BruteForce()
    {
        var reach = Math.Min(Colors ?? int.MaxValue, VertexCount * (Model.Separations?.DefaultIfEmpty(1).Max() ?? 1));
        var isNamed = Model.Allowed is not null || Model.StayNear is not null;
        var palette = reach + (isNamed ? NamedColors : 0);
        CostScore? best = null;
        void Extend(int[] colors)
        {
            if (Score(colors) is not { } score || (best is { } bound && !(score < bound)))
            {
                return;
            }

            if (colors.Length == VertexCount)
            {
                best = score;
                return;
            }

            for (var color = 0; color < (Model.Spread.Length > 0 ? Colors : palette); color++)
            {
                Extend([.. colors, color]);
            }
        }

        Extend([]);
        return best;
    }

    private int Unevenness(int[] sizes)
    {
        int[] all = [.. sizes, .. new int[(Colors ?? sizes.Length) - sizes.Length]];
        var mean = (double)VertexCount / all.Length;
        var above = all.Sum(size => Math.Max(0, size - (int)Math.Ceiling(mean)));
        return Math.Max(above, all.Sum(size => Math.Max(0, (int)mean - size)));
    }
}
