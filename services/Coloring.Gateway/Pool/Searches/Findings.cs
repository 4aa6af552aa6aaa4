using Coloring.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// The best that the workers of one search have sent, and the only way to its listener. It believes nothing unchecked:
/// whatever is false or malformed is a <see cref="BadMessageException"/>. It is not thread-safe, except for
/// reading <see cref="HasColoring"/> and <see cref="StartingPoint"/>.
/// </summary>
internal sealed class Findings(SearchRequest request, ISearchListener listener)
{
    private readonly int? _fixedColors = request.Options.HasColors ? request.Options.Colors : null;
    private int _lowerBound = request.LowerBound;

    private volatile int[]? _best;
    private int _bestCount = int.MaxValue;
    private bool _bestIsFinal;

    // Under a fixed number of colors, the result so far.
    private volatile int[]? _closest;
    private long _fewestConflicts = long.MaxValue;

    public bool HasColoring => (_best ?? _closest) is not null;

    /// <summary>The best coloring meets the bound, though perhaps no one worker knows of both.</summary>
    public bool IsOptimal => _bestCount == _lowerBound;

    /// <summary>Where a worker that joins or takes over begins.</summary>
    public int[]? StartingPoint =>
        _fixedColors is null ? _best ?? request.InitialColoring : _closest ?? request.InitialColoring ?? _best;

    public (int[]? Colors, long Conflicts) Result =>
        _closest is not null && _bestCount > _fixedColors ? (_closest, _fewestConflicts) : (_best, 0);

    /// <returns>Whether it is the new best.</returns>
    public async ValueTask<bool> AddImprovedAsync(int[] colors, string method, string worker)
    {
        var count = CountColors(colors);
        if (count >= _bestCount)
        {
            return false;
        }

        Require(await listener.OnImprovedAsync(colors, count, method, worker), "sent an invalid coloring");
        (_best, _bestCount, _bestIsFinal) = (colors, count, false);
        return true;
    }

    public async ValueTask AddBoundAsync(int lowerBound, int[] clique)
    {
        if (lowerBound > _lowerBound)
        {
            Require(
                lowerBound <= Math.Min(_bestCount, request.VertexCount)
                && (clique.Length == 0 || clique.Length == lowerBound)
                && AreBelow(clique, request.VertexCount)
                && await listener.OnBoundRaisedAsync(lowerBound, clique),
                "sent a false lower bound");
            _lowerBound = lowerBound;
        }
    }

    public async ValueTask AddEliteAsync(int[] colors)
    {
        RequireWhole(colors);
        if (_fixedColors is { } limit && AreBelow(colors, limit) && CountConflicts(colors) is > 0 and var conflicts)
        {
            await AddConflictingAsync(colors, conflicts);
        }
    }

    /// <param name="colors">A worker's result.</param>
    /// <param name="reason">Why it says that it stopped.</param>
    /// <param name="isFinal">It ran to its end, so it has had the time to balance its classes.</param>
    /// <param name="worker">Its address.</param>
    public async ValueTask AddResultAsync(int[] colors, StopReason reason, bool isFinal, string worker)
    {
        RequireWhole(colors);
        if (_best is not null && colors.AsSpan().SequenceEqual(_best))
        {
            _bestIsFinal |= isFinal;
        }
        else if (CountConflicts(colors) is > 0 and var conflicts)
        {
            Require(_fixedColors is { } limit && AreBelow(colors, limit), "sent an invalid coloring");
            await AddConflictingAsync(colors, conflicts);
        }
        else if (await AddImprovedAsync(colors, request.InitialColoring is null ? "search" : "initial", worker)
            || (CountColors(colors) == _bestCount && !_bestIsFinal))
        {
            (_best, _bestIsFinal) = (colors, isFinal);
        }

        Require(Supports(reason), $"claimed a result that it did not reach ({reason})");
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new BadMessageException(otherwise);
        }
    }

    private static bool AreBelow(ReadOnlySpan<int> values, int limit) =>
        values.IsEmpty || (limit > 0 && !values.ContainsAnyExceptInRange(0, limit - 1));

    private bool Supports(StopReason reason) => reason switch
    {
        StopReason.Optimal => IsOptimal,
        StopReason.TargetReached => _bestCount <= Math.Max(request.Options.TargetColors, request.Options.Colors),
        StopReason.Impossible => _lowerBound > _fixedColors,
        StopReason.TimeLimit or StopReason.StallLimit or StopReason.IterationLimit or StopReason.Canceled
            or StopReason.Completed => true,
        _ => false,
    };

    private async ValueTask AddConflictingAsync(int[] colors, long conflicts)
    {
        if (conflicts < _fewestConflicts)
        {
            await listener.OnFewerConflictsAsync(colors, conflicts);
        }

        // A tie goes to the later one: a result repeats from run to run, and an elite sent by the clock does not.
        if (conflicts <= _fewestConflicts)
        {
            (_closest, _fewestConflicts) = (colors, conflicts);
        }
    }

    private void RequireWhole(int[] colors) => Require(
        colors.Length == request.VertexCount && AreBelow(colors, int.MaxValue), "sent a malformed coloring");

    private int CountColors(int[] colors)
    {
        RequireWhole(colors);
        Require(AreBelow(colors, colors.Length), "sent a coloring with gaps among its colors");
        var used = new bool[colors.Length];
        foreach (var color in colors)
        {
            used[color] = true;
        }

        var count = used.AsSpan().LastIndexOf(true) + 1;
        Require(!used.AsSpan(0, count).Contains(false), "sent a coloring with gaps among its colors");
        return count;
    }

    private long CountConflicts(int[] colors)
    {
        var endpoints = request.Endpoints.Span;
        var conflicts = 0L;
        for (var index = 1; index < endpoints.Length; index += 2)
        {
            conflicts += colors[endpoints[index - 1]] == colors[endpoints[index]] ? 1 : 0;
        }

        return conflicts;
    }
}
