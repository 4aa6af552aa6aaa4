namespace Coloring.Solver.Costs;

/// <summary>What a coloring costs. Scores compare term by term, in this order, and lower is better.</summary>
/// <param name="Overload">The classes' loads above the capacity, added up.</param>
/// <param name="Unevenness">The fewest vertices that must change class to make the classes equal.</param>
/// <param name="Conflicts">The weight of the conflicts; under separations, the distance that is missing.</param>
/// <param name="Moves">The vertices that left their old color.</param>
/// <param name="Colors">The distinct colors, or the span under separations; 0 when their number is given.</param>
/// <param name="Spread">The weighted penalties for colors that are close.</param>
internal readonly record struct CostScore(
    long Overload, long Unevenness, long Conflicts, long Moves, long Colors, long Spread)
{
    public static CostScore Worst => new(long.MaxValue, 0, 0, 0, 0, 0);

    public bool IsValid => (Overload | Unevenness | Conflicts) == 0;

    public static bool operator <(in CostScore left, in CostScore right)
    {
        if (left.Overload != right.Overload)
        {
            return left.Overload < right.Overload;
        }

        if (left.Unevenness != right.Unevenness)
        {
            return left.Unevenness < right.Unevenness;
        }

        if (left.Conflicts != right.Conflicts)
        {
            return left.Conflicts < right.Conflicts;
        }

        if (left.Moves != right.Moves)
        {
            return left.Moves < right.Moves;
        }

        return left.Colors != right.Colors ? left.Colors < right.Colors : left.Spread < right.Spread;
    }

    public static bool operator >(in CostScore left, in CostScore right) => right < left;
}
