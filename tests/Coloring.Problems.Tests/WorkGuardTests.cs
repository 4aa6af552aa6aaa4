namespace Coloring.Problems.Tests;

public sealed class WorkGuardTests
{
    private static readonly InputGraph Path = InputGraph.FromEndpoints(3, [0, 1, 1, 2]);
    private static readonly ProblemStatement Listed = new() { Allowed = [(0, [1, 2]), (1, [1, 3])] };

    private static readonly Dictionary<string, Func<Func<object?>>> Steps = new()
    {
        ["a check of vertices"] = () => () => Verifier.Check(Path, [0, 1, 0]),
        ["a check of edges"] = () => () => Verifier.Check(Path, [0, 1], new() { Kind = ColoringKind.Edge }),
        ["a check at distance 2"] =
            () => () => Verifier.Check(Path, [0, 1, 2], new() { Kind = ColoringKind.Distance2 }),
        ["a square"] = () => () => Problem.Create(Path, new() { Kind = ColoringKind.Distance2 }),
        ["lists"] = () => () => Problem.Create(Path, Listed),
        ["a line graph"] = () => Then(Problem.Create(Path, new() { Kind = ColoringKind.Edge }), made => made.Conflicts),
        ["a repair"] = () => Then(Problem.Create(Path, Listed), made => new Judge(made)),
        ["merged pins"] =
            () => Then(new Judge(Problem.Create(Path, new() { Pins = [(0, 5)] })), made => made.NextSearch()),
        ["storing"] = () => () => GraphSerializer.Serialize(Path),
        ["loading"] = () => Then(GraphSerializer.Serialize(Path), stored => GraphSerializer.Deserialize(stored)),
    };

    private static WorkGuard Canceled => WorkGuard.Until(new CancellationToken(canceled: true));

    public static TheoryData<string> StepNames => [.. Steps.Keys];

    [Theory]
    [MemberData(nameof(StepNames))]
    public void A_guard_stops(string step)
    {
        var work = Steps[step]();

        Assert.Throws<OperationCanceledException>(() => Canceled.Run(work));
    }

    /// <summary>The library's sort wraps whatever a comparison throws.</summary>
    [Fact]
    public void A_long_sort_stops_with_the_reason_itself()
    {
        var keys = new long[2_000_000];

        Assert.Throws<OperationCanceledException>(() => Canceled.Run(() =>
        {
            WorkGuard.Sort(keys);
            return keys;
        }));
    }

    private static Func<object?> Then<T>(T prepared, Func<T, object?> step) => () => step(prepared);
}
