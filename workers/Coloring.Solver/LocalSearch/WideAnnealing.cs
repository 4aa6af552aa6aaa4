using System.Runtime.CompilerServices;
using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// <see cref="Annealing{TLanes}"/> on int counts and adjacency lists, for sparse graphs and hubs. An iteration makes
/// offers one at a time, until one is accepted or it has made <see cref="MaxOffers"/>.
/// </summary>
internal sealed unsafe class WideAnnealing(
    AdjacencyGraph graph, int colorCount, Thermostat thermostat, RandomSource random) : ILocalSearch
{
    private const int MaxOffers = 64;

    private readonly long _offerWork = 4 * Effort.PerNeighbor(graph);
    private readonly ConflictTable _table = new(graph, colorCount);

    public int BestCost => _table.Coloring.BestCost;

    public ReadOnlySpan<int> Best => _table.Coloring.Best;

    public long Work { get; private set; }

    public void Start(ReadOnlySpan<int> colors)
    {
        _table.Load(colors);
        Work += _table.LoadWork;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(long maxIterations, long maxWork)
    {
        var colors = _table.Coloring.Current;
        var rises = thermostat.Rises;
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _table.Conflicts > 0; iterations++)
        {
            thermostat.Observe(Work, _table.Conflicts);
            var conflicting = _table.Conflicting.Members;
            var offers = 0;
            while (offers++ < MaxOffers)
            {
                // One draw serves all three choices: 32 bits for the vertex, and the rest for the color and the rise.
                var bits = random.NextBits();
                var vertex = conflicting[(int)(((bits >> 32) * (uint)conflicting.Length) >> 32)];
                var color = (int)(((ulong)(uint)bits * (uint)(colorCount - 1)) >> 32);
                color += color >= colors[vertex] ? 1 : 0;
                var row = _table.Row(vertex);
                if (row[color] - row[colors[vertex]] <= rises[bits & (Thermostat.RiseCount - 1)])
                {
                    _table.Move(vertex, color);
                    Work += _table.MoveWork(vertex);
                    break;
                }
            }

            Work += _offerWork * offers;
        }

        return iterations;
    }
}
