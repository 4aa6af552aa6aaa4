namespace Coloring.Problems;

/// <summary>
/// No plain graph can stand for costs, so workers get them as they are, with the pins and lists. Colors are the
/// caller's own on both sides.
/// </summary>
internal sealed class CostTransform(ConflictGraph graph, CostTerms costs, ColorLists? lists) : Transform
{
    public override ConflictGraph Graph => graph;

    public CostTerms Costs => costs;

    public ColorLists? Lists => lists;

    public override int[] ToSearch(int[] colors) => colors;

    public override int[] ToCaller(int[] colors) => colors;
}
