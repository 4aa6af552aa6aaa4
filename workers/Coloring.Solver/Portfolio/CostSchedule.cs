using Coloring.Solver.Contract;
using Coloring.Solver.Costs;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// One thread's turns among the methods for costs. Each gets work in proportion to its present share.
/// </summary>
internal sealed class CostSchedule(CostContext context, IEnumerable<CostMethod> methods)
{
    // Slices start short, so that every method has had its turn early in a tiny search.
    private const long ShortestSlice = 100 * Effort.Microsecond;
    private const long LongestSlice = 4 * Effort.Millisecond;

    // Handing in a coloring costs a pass over the graph, which must stay a small part of a slice.
    private const int PassesPerSlice = 4;

    private readonly List<Entry> _entries = [.. methods.Select(method => new Entry(method))];

    /// <summary>Returns false if no method has a share.</summary>
    public bool TryRunSlice()
    {
        var total = 0.0;
        Entry? next = null;
        foreach (var entry in _entries)
        {
            entry.Share = entry.Method.Share(context);
            total += entry.Share;
            next = entry.Share > 0 && !(next?.Credit >= entry.Credit) ? entry : next;
        }

        if (next is null)
        {
            return false;
        }

        var length = Math.Clamp(context.Work / 16, ShortestSlice, LongestSlice);
        length = Math.Max(length, Math.Min(PassesPerSlice * context.Problem.PassWork, 200 * Effort.Millisecond));
        length = Math.Min(length, Math.Clamp(context.Stop.IterationsLeft, 1, int.MaxValue) * CostContext.IterationWork);
        next.Strategy ??= next.Method.Create(context);
        var result = next.Strategy.RunSlice(length);
        context.CountWork(result.Work);
        var charged = Math.Max(result.Work, ShortestSlice);
        next.Credit -= charged;
        foreach (var entry in _entries)
        {
            entry.Credit += charged * entry.Share / total;
        }

        if (result.Exhausted)
        {
            _entries.Remove(next);
        }

        return true;
    }

    private sealed class Entry(CostMethod method)
    {
        public CostMethod Method => method;

        public IStrategy? Strategy { get; set; }

        public double Share { get; set; }

        /// <summary>The work that its shares have earned it, less the work that it did.</summary>
        public double Credit { get; set; }
    }
}
