using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

/// <summary>
/// Chooses frames. In a frame of a given size, every coloring has at most that many colors, or that span where
/// distances matter, and every list keeps a color. Where lists or an old coloring leave a choice, it is made at random
/// near a given coloring, so that a search which asks again tries another.
/// </summary>
internal static class Frames
{
    // A wider span is sampled, since every step of a search would pass over all its colors.
    private const int MaxWindowColumns = 2048;
    private const int MaxCoverSteps = 200;

    /// <summary>Whether frames of this size may differ.</summary>
    public static bool HasChoice(CostProblem problem, int size) =>
        problem.HasDistances
            ? size > MaxWindowColumns || (!problem.HasSpread && problem.NamedColors.Length > 0)
            : problem.NamedColors.Length > size;

    /// <summary>A frame of this size, or null if none was found in which every list keeps a color.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="size">The number of colors, or the span.</param>
    /// <param name="near">A coloring, perhaps partial or empty, that should lose as little as possible.</param>
    /// <param name="random">Varies the choice; null for the most promising one.</param>
    public static Frame? Choose(CostProblem problem, int size, int[] near, RandomSource? random)
    {
        if (problem.HasDistances)
        {
            return ChooseWindow(problem, size, near, random);
        }

        // Any vertex that may take an unnamed color may take a named one, so those come first.
        var named = problem.NamedColors;
        if (named.Length > size)
        {
            return ChooseAmongNamed(problem, size, near, random);
        }

        var useful = problem.HasClassRules ? problem.VertexCount : problem.Graph.MaxDegree + 1;
        var unnamed = problem.UnnamedColors().Take(Math.Min(size - named.Length, useful));
        return Array.Exists(problem.Lists, list => list.Length == 0) ? null : Frame.Of(named, [.. unnamed]);
    }

    private static Frame? ChooseWindow(CostProblem problem, int size, int[] near, RandomSource? random)
    {
        var isAnchored = !problem.HasSpread && problem.NamedColors.Length > 0;
        var wish = isAnchored ? WishedLowest(problem, size, near, random) : 0;
        var found = FirstWindowFrom(problem, size, wish) ?? FirstWindowFrom(problem, size, 0);
        if (found is not { } lowest || (problem.HasSpread && lowest > 0))
        {
            return null;
        }

        if (size <= MaxWindowColumns || problem.Model.Equitable)
        {
            return Frame.Range(lowest, size);
        }

        var step = (size - 1.0) / (MaxWindowColumns - 1);
        var grid = Enumerable.Range(0, problem.HasFreeVertex ? MaxWindowColumns : 0)
            .Select(index => lowest + (int)Math.Round(index * step));
        var known = problem.NamedColors.Concat(near).Where(color => color >= lowest && color - lowest < size);
        return Frame.Of([.. grid], [.. known]);
    }

    private static int WishedLowest(CostProblem problem, int size, int[] near, RandomSource? random)
    {
        var used = Array.FindAll(near, color => color >= 0);
        if (used.Length == 0 || random?.Next(4) == 0)
        {
            var anchor = problem.NamedColors[random?.Next(problem.NamedColors.Length) ?? 0];
            return Math.Clamp(anchor - (random?.Next(size) ?? 0), 0, int.MaxValue - size + 1);
        }

        // What the window has too much or too little is shared between its two ends.
        var spare = size - (used.Max() - (long)used.Min() + 1);
        var below = (long)Math.Round(spare * (random?.NextDouble() ?? 0.5));
        return (int)Math.Clamp(used.Min() - below, 0, int.MaxValue - size + 1);
    }

    private static int? FirstWindowFrom(CostProblem problem, int size, int lowest)
    {
        for (var hasRisen = true; hasRisen;)
        {
            hasRisen = false;
            foreach (var list in problem.Lists)
            {
                var place = list.AsSpan().BinarySearch(lowest);
                place = place < 0 ? ~place : place;
                if (place == list.Length)
                {
                    return null;
                }

                if (list[place] - lowest >= size)
                {
                    lowest = list[place] - size + 1;
                    hasRisen = true;
                }
            }
        }

        return lowest;
    }

    private static Frame? ChooseAmongNamed(CostProblem problem, int size, int[] near, RandomSource? random)
    {
        var named = new Frame(problem.NamedColors);
        var worth = new double[named.Count];
        foreach (var color in near.Concat(problem.Model.StayNear ?? []))
        {
            if (named.ColumnOf(color) is >= 0 and var column)
            {
                worth[column]++;
            }
        }

        // A color that nothing uses yet is worth what the lists promise it.
        foreach (var list in problem.Lists)
        {
            foreach (var color in list)
            {
                worth[named.ColumnOf(color)] += 1.0 / list.Length / problem.Lists.Length;
            }
        }

        var ranked = Colorings.Identity(named.Count).OrderByDescending(column => worth[column]).ToArray();
        for (var trades = 0; random is not null && trades < size && random.Next(3) > 0; trades++)
        {
            var leaving = size - 1 - random.Next(1 + random.Next(size));
            var entering = size + random.Next(1 + random.Next(named.Count - size));
            (ranked[leaving], ranked[entering]) = (ranked[entering], ranked[leaving]);
        }

        var chosen = ranked.Take(size).Select(column => named.Colors[column]).ToHashSet();
        return CoverLists(problem, chosen, random ?? new RandomSource(0)) ? Frame.Of([.. chosen]) : null;
    }

    /// <summary>Trades colors until each list has one: a color of a list with none, for the one least missed.</summary>
    private static bool CoverLists(CostProblem problem, HashSet<int> chosen, RandomSource random)
    {
        var steps = Math.Clamp(200_000 / (problem.Lists.Length + 1), 2, MaxCoverSteps);
        for (var step = 0; step < steps; step++)
        {
            var bare = Array.FindAll(problem.Lists, list => !chosen.Overlaps(list));
            if (bare.Length == 0 || Array.Exists(bare, list => list.Length == 0))
            {
                return bare.Length == 0;
            }

            var list = bare[random.Next(bare.Length)];
            var entering = list[random.Next(list.Length)];
            var missedBy = chosen.ToDictionary(color => color, _ => 2 * random.NextDouble());
            foreach (var other in problem.Lists.Where(other => !other.Contains(entering)))
            {
                if (Array.FindAll(other, chosen.Contains) is [var only])
                {
                    missedBy[only] += other.Length == 1 ? problem.Lists.Length + 2 : 1;
                }
            }

            chosen.Remove(missedBy.MinBy(pair => pair.Value).Key);
            chosen.Add(entering);
        }

        return false;
    }
}
