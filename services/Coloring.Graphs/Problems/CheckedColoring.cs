using Coloring.Graphs.Verification;

namespace Coloring.Graphs.Problems;

/// <summary>
/// A coloring in the caller's terms, with the verifier's verdict on it. The array must not be changed.
/// </summary>
internal sealed record CheckedColoring(int[] Colors, Verdict Verdict);
