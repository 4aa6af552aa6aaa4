namespace Coloring.Problems;

/// <summary>
/// What a coloring is worth; lower is better. Colorings compare part by part, in this order: first by what they break,
/// then by the objective. Streaming, checkpoints, failover and islands all follow this one comparison.
/// </summary>
/// <param name="Overload">The load above the capacity.</param>
/// <param name="Unevenness">The vertices that keep the classes from being equitable.</param>
/// <param name="Conflicts">The number of conflicts, or with costs their weight.</param>
/// <param name="Moves">The vertices that have left their earlier color.</param>
/// <param name="Colors">The color count. With costs under a fixed number of colors, it does not matter.</param>
/// <param name="Spread">The penalties for colors that are close.</param>
/// <param name="SizeGap">Under balancing, the largest class less the smallest.</param>
/// <param name="SquaredSizes">Under balancing, the sum of the squared class sizes.</param>
internal readonly record struct Score(
    long Overload, long Unevenness, long Conflicts, long Moves, int Colors, long Spread, int SizeGap, long SquaredSizes)
{
    private long[] Parts => [Overload, Unevenness, Conflicts, Moves, Colors, Spread, SizeGap, SquaredSizes];

    public static Score Of(Verdict verdict, ProblemStatement statement) => verdict.Cost is { } cost
        ? new()
        {
            Overload = cost.Overload,
            Unevenness = cost.Unevenness,
            Conflicts = cost.ConflictWeight,
            Moves = cost.Moves,
            Colors = statement.FixedColors is null ? verdict.ColorCount : 0,
            Spread = cost.Spread,
        }
        : new()
        {
            Conflicts = verdict.Conflicts,
            Colors = verdict.ColorCount,
            SizeGap = statement.Balanced ? verdict.LargestClass - verdict.SmallestClass : 0,
            SquaredSizes = statement.Balanced ? verdict.ClassSizes.Sum(size => (long)size * size) : 0,
        };

    public bool Beats(Score other) => Parts.AsSpan().SequenceCompareTo(other.Parts) < 0;
}
