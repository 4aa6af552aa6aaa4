namespace Coloring.Solver.Tests;

public sealed class CostPropertyTests
{
    private static readonly CostParts[] Combinations =
        [.. Enumerable.Range(0, 256).Select(flags => CostCase.Supported((CostParts)flags)).Distinct()];

    [Fact]
    public void Every_combination_of_flags_reaches_the_optimum_of_brute_force()
    {
        foreach (var flags in Combinations)
        {
            for (var vertexCount = 1; vertexCount <= 5; vertexCount++)
            {
                var seed = ((int)flags * 10) + vertexCount;
                var problem = CostCase.Random(flags, vertexCount, seed);
                var recorder = new Recorder();

                var result = problem.Search(Seeded.Options with { MaxIterations = 3000, Seed = seed }, recorder)
                    .Run(TestContext.Current.CancellationToken);

                var found = result.Colors.Length == 0 ? null : problem.Score(result.Colors);
                Assert.Equal((flags, seed, problem.BruteForce()), (flags, seed, found));
                Assert.Equal(result.Colors, recorder.Improvements.LastOrDefault().Colors ?? []);
            }
        }
    }
}
