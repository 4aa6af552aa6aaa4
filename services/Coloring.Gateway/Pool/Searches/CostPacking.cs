using Coloring.Problems;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>A search's costs as the worker protocol carries them: their terms, and one array.</summary>
internal sealed record CostPacking(Wire.Costs Terms, int[] Values)
{
    /// <summary>A cell of the solver's table of vertices by colors, on each of two threads.</summary>
    private const int BytesPerCell = 16;

    /// <summary>What the solver's methods keep for a vertex beside that table.</summary>
    private const int BytesPerVertex = 400;

    /// <summary>An edge's value, as it arrives and then at both of its ends.</summary>
    private const int BytesPerEdge = 32;

    /// <summary>Only a guess goes past this, and a worker lends a search more than it has booked.</summary>
    private const int MostColorsBooked = 64;

    /// <returns>Null for a search without costs.</returns>
    public static CostPacking? Of(Search search)
    {
        if (search.Transform is not CostTransform { Costs: var costs, Lists: var lists })
        {
            return null;
        }

        List<int> values = [];
        foreach (var weight in costs.Weights ?? [])
        {
            values.AddRange((int)weight, (int)(weight >> 32));
        }

        var sizes = costs.Capacity is null ? null : costs.Sizes;
        values.AddRange(costs.Separations ?? []);
        values.AddRange(sizes ?? []);
        values.AddRange(costs.StayNear ?? []);
        for (var vertex = 0; vertex < lists?.VertexCount; vertex++)
        {
            values.Add(lists[vertex]?.Length ?? 0);
            values.AddRange(lists[vertex] ?? []);
        }

        var colors = Math.Min(search.Colors ?? MostColorsBooked, MostColorsBooked);
        var perVertex = BytesPerVertex + ((long)BytesPerCell * colors);
        var terms = new Wire.Costs
        {
            HasWeights = costs.Weights is not null,
            HasSeparations = costs.Separations is not null,
            HasSizes = sizes is not null,
            HasEarlierColors = costs.StayNear is not null,
            HasLists = lists is not null,
            ValueCount = values.Count,
            Spread = { costs.Spread },
            Equitable = costs.Equitable,
            ExtraMemory = (perVertex * search.VertexCount) + ((long)BytesPerEdge * search.EdgeCount),
        };
        if (costs.Capacity is { } capacity)
        {
            terms.Capacity = capacity;
        }

        return new(terms, [.. values]);
    }
}
