using Coloring.Graphs.Problems;
using Coloring.Graphs.Verification;
using Coloring.Solver;

namespace Coloring.Graphs.Tests.Problems;

/// <summary>Runs a problem's searches on the real solver, as the gateway does but with no worker between.</summary>
internal sealed class InProcessJob(Incumbent incumbent, Search search) : ISearchObserver
{
    private readonly List<Offer> _offers = [];

    public static Incumbent Run(InputGraph graph, ColoringConstraints constraints, int? fixedColors = null) =>
        Run(new Incumbent(Problem.Create(graph, constraints, fixedColors)));

    public static Incumbent Run(Incumbent incumbent)
    {
        while (incumbent.NextSearch() is { } search)
        {
            var options = new SearchOptions
            {
                TargetColors = search.TargetColors,
                Colors = search.Colors,
                InitialColoring = search.InitialColoring,
                BalancedVertices = search.BalancedVertices,
                TimeLimit = TimeSpan.FromMinutes(1),
                MaxIterations = 100_000,
                Threads = 1,
                Seed = 1,
            };
            var job = new InProcessJob(incumbent, search);
            var graph = AdjacencyGraph.FromEdges(search.VertexCount, search.Endpoints.Span);
            var result = new ColoringSearch(graph, options, job).Run(TestContext.Current.CancellationToken);
            job._offers.Add(incumbent.OfferColoring(search, result.Colors, claimsValid: result.Conflicts == 0));
            Assert.DoesNotContain(Offer.Rejected, job._offers);
        }

        return incumbent;
    }

    public void OnImproved(int[] colors, int colorCount, string method) =>
        _offers.Add(incumbent.OfferColoring(search, colors, claimsValid: true));

    public void OnBoundRaised(int lowerBound, int[] clique) =>
        _offers.Add(incumbent.OfferBound(search, lowerBound, clique));
}
