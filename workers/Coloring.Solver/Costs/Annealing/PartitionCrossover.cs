using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// The best child of two colorings (Möbius and others' partial transcription; Whitley's partition crossover). The
/// vertices on which they differ fall into connected parts, and each part comes from the parent that colors it more
/// cheaply. On a large sparse graph, a reheated coloring is better in some places and worse in others: this keeps
/// every gain. It knows nothing of class rules.
/// </summary>
internal static class PartitionCrossover
{
    public static int[] Cross(CostProblem problem, int[] first, int[] second)
    {
        var child = (int[])second.Clone();
        var isSeen = new bool[child.Length];
        var part = new List<int>();
        for (var start = 0; start < child.Length; start++)
        {
            if (first[start] == second[start] || isSeen[start])
            {
                continue;
            }

            part.Clear();
            part.Add(start);
            isSeen[start] = true;
            for (var index = 0; index < part.Count; index++)
            {
                foreach (var neighbor in problem.Graph.Neighbors(part[index]))
                {
                    if (first[neighbor] != second[neighbor] && !isSeen[neighbor])
                    {
                        isSeen[neighbor] = true;
                        part.Add(neighbor);
                    }
                }
            }

            if (CostOf(problem, part, first, isSeen) < CostOf(problem, part, second, isSeen))
            {
                part.ForEach(vertex => child[vertex] = first[vertex]);
            }
        }

        return child;
    }

    private static CostScore CostOf(CostProblem problem, List<int> part, int[] colors, bool[] isInPart)
    {
        long conflicts = 0;
        long moves = 0;
        long spread = 0;
        foreach (var vertex in part)
        {
            var oldColor = problem.OldColor(vertex);
            moves += oldColor != Colorings.Uncolored && oldColor != colors[vertex] ? 1 : 0;
            var arc = problem.Graph.FirstArc(vertex);
            foreach (var neighbor in problem.Graph.Neighbors(vertex))
            {
                if (neighbor > vertex || !isInPart[neighbor])
                {
                    var distance = Math.Abs(colors[vertex] - colors[neighbor]);
                    conflicts += problem.ConflictAt(arc, distance);
                    spread += problem.WeightAt(arc) * problem.Penalty(distance);
                }

                arc++;
            }
        }

        return new CostScore(0, 0, conflicts, moves, 0, spread);
    }
}
