using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Coloring.Solver.Structures;

/// <summary>Asks for memory that will soon be read, so that many cache misses overlap. Only x86 has the means.</summary>
internal static unsafe class Prefetch
{
    /// <summary>Whether a few ints a vertex are too many for the nearest caches.</summary>
    public static bool Pays(AdjacencyGraph graph) => graph.VertexCount >= 100_000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void One<T>(in T value)
    {
        // The array need not be pinned: a stale address only wastes the hint.
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Unsafe.AsPointer(in value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Each<T>(ReadOnlySpan<T> values, ReadOnlySpan<int> indexes)
    {
        foreach (var index in indexes)
        {
            One(in values[index]);
        }
    }
}
