using Coloring.Solver.Structures;

namespace Coloring.Solver.Genetic.Paper;

/// <summary>The operators of Douiri and Elbernoussi (2015), by their sections.</summary>
internal static class PaperOperators
{
    /// <summary>
    /// Section 3.3, formula 3.1, as running totals. As printed it sums to N - 1, so it is normalized.
    /// </summary>
    public static double[] SelectionWheel(ReadOnlySpan<int> conflicts)
    {
        var total = 0.0;
        foreach (var count in conflicts)
        {
            total += count;
        }

        var wheel = new double[conflicts.Length];
        var reached = 0.0;
        for (var index = 0; index < wheel.Length; index++)
        {
            wheel[index] = reached += (1 - (conflicts[index] / total)) / (wheel.Length - 1);
        }

        return wheel;
    }

    /// <summary>Section 3.3: the individual at a point from 0 to 1 on the wheel.</summary>
    public static int Select(double[] wheel, double point)
    {
        var found = Array.BinarySearch(wheel, point);
        return Math.Min(found < 0 ? ~found : found + 1, wheel.Length - 1);
    }

    /// <summary>Section 3.4: the head of one parent before <paramref name="point"/>, and the other's tail.</summary>
    public static int[] Cross(int[] head, int[] tail, int point) => [.. head.AsSpan(0, point), .. tail.AsSpan(point)];

    /// <summary>
    /// Section 3.4, the repair. Each missing color replaces, in the head, the first color that the tail has too.
    /// Read to the letter, one missing color would replace all the shared ones, and make new conflicts.
    /// </summary>
    public static void Repair(int[] child, int point, int colorCount)
    {
        var head = child.AsSpan(0, point);
        var inHead = Colorings.ClassSizes(head, colorCount);
        var inTail = Colorings.ClassSizes(child.AsSpan(point), colorCount);
        var shared = 0;
        for (var missing = 0; missing < colorCount; missing++)
        {
            if (inHead[missing] + inTail[missing] > 0)
            {
                continue;
            }

            while (shared < point && inTail[head[shared]] == 0)
            {
                shared++;
            }

            if (shared < point)
            {
                head.Replace(head[shared], missing);
            }
        }
    }

    /// <summary>
    /// Section 3.5: the vertex with the most conflicts takes another color, unless that adds conflicts.
    /// </summary>
    public static Individual Mutate(Individual individual, int colorCount, ConflictFitness fitness, RandomSource random)
    {
        fitness.Count(individual.Colors);
        var conflictsAt = fitness.ConflictsAt;
        var worst = 0;
        for (var vertex = 1; vertex < conflictsAt.Length; vertex++)
        {
            worst = conflictsAt[vertex] > conflictsAt[worst] ? vertex : worst;
        }

        var color = (individual.Colors[worst] + 1 + random.Next(colorCount - 1)) % colorCount;
        var change = fitness.NeighborsWith(worst, color, individual.Colors) - conflictsAt[worst];
        if (change > 0)
        {
            return individual;
        }

        var colors = (int[])individual.Colors.Clone();
        colors[worst] = color;
        return new Individual(colors, individual.Cost + change);
    }
}
