using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace Coloring.Graphs;

/// <summary>
/// Stops work that is canceled, or that outgrows its memory. A guard covers the thread that runs the work, so every
/// long loop can call <see cref="Check()"/>, however deep it lies. Without a guard, the checks do nothing.
/// </summary>
/// <param name="meter">Hears how the work grows, and may throw to stop it.</param>
/// <param name="cancellation">Stops the work.</param>
internal sealed class WorkGuard(IMemoryMeter? meter, CancellationToken cancellation)
{
    /// <summary>Well under a millisecond of any loop over edges.</summary>
    private const int StepsPerCheck = 1 << 14;

    /// <summary>The library sorts this many items in about a tenth of a second.</summary>
    private const int MostItemsSortedUnchecked = 1 << 20;

    [ThreadStatic]
    private static WorkGuard? _current;

    private ExceptionDispatchInfo? _interruption;

    /// <summary>A guard that only cancels.</summary>
    public static WorkGuard Until(CancellationToken cancellation) => new(meter: null, cancellation);

    /// <summary>Throws if this thread's work must stop.</summary>
    public static void Check() => _current?.Ask(vertices: 0, edges: 0);

    /// <summary>The same for a loop whose steps take nanoseconds: only some values of its counter check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check(long step)
    {
        if ((step & (StepsPerCheck - 1)) == 0)
        {
            Check();
        }
    }

    /// <summary>Announces a graph of at least this size, before its memory is spent. It checks too.</summary>
    public static void Expect(long vertices = 0, long edges = 0) => _current?.Ask(vertices, edges);

    /// <summary>The same items, with a check before each.</summary>
    public static IEnumerable<T> Checking<T>(IEnumerable<T> items) => items.Select(item =>
    {
        Check();
        return item;
    });

    /// <summary>The default order for sorting this many items. If that takes long, its comparisons check.</summary>
    public static IComparer<T>? Order<T>(int count)
        where T : IComparable<T> =>
        _current is null || count <= MostItemsSortedUnchecked ? null : new CheckingOrder<T>();

    /// <summary>Sorts, with checks if that takes long.</summary>
    public static void Sort(Span<long> keys)
    {
        if (Order<long>(keys.Length) is { } checking)
        {
            keys.Sort(checking);
        }
        else
        {
            keys.Sort();
        }
    }

    /// <summary>Runs work on this thread, and throws what stopped it, even if the work caught that.</summary>
    public T Run<T>(Func<T> work)
    {
        var outer = _current;
        _current = this;
        try
        {
            var result = work();
            _interruption?.Throw();
            return result;
        }
        catch when (_interruption is not null)
        {
            _interruption.Throw();
            throw;
        }
        finally
        {
            _current = outer;
        }
    }

    private void Ask(long vertices, long edges)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();
            meter?.Measure(vertices, edges);
        }
        catch (Exception reason)
        {
            _interruption ??= ExceptionDispatchInfo.Capture(reason);
            throw;
        }
    }

    private sealed class CheckingOrder<T> : IComparer<T>
        where T : IComparable<T>
    {
        private long _comparisons;

        public int Compare(T? first, T? second)
        {
            Check(++_comparisons);
            return first!.CompareTo(second);
        }
    }
}
