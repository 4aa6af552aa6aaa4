using System.Runtime.CompilerServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>Galinier and Hao's tenure: 0.6 times the vertices in trouble, plus 0 to 9 at random.</summary>
internal static class TabuTenure
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Draw(int troubledVertices, RandomSource random) => (troubledVertices * 3 / 5) + random.Next(10);
}
