using Coloring.EndToEnd.Tests.Command;
using Coloring.V1;

namespace Coloring.EndToEnd.Tests.Constraints;

/// <summary>Worked examples of each constraint, through the command.</summary>
public sealed class ConstraintTests : CommandTest
{
    private static readonly TestGraph Path3 = new(3, [(0, 1), (1, 2)]);

    [Fact]
    public async Task An_edge_with_both_ends_pinned_to_one_color_is_refused()
    {
        Folder.Write("pins.csv", "vertex,color\nann,4\nbob,4\n");

        var result = await RunAsync("solve - --pins pins.csv", "source,target\nann,bob\n");

        AssertRefused(result, """Vertices "ann" and "bob" must differ, but both are held to color 4.""");
    }

    [Fact]
    public async Task A_path_with_its_ends_pinned_apart_needs_three_colors_and_keeps_their_numbers()
    {
        Folder.Write("pins.csv", "1,7\n3,2000000000\n");

        var result = await SolveAsync(Path3, "--pins pins.csv -o colors.csv");

        Assert.Equal((3, true), (result.ColorCount, result.Optimal));
        Assert.Equal([7, 0, 2_000_000_000], ReadColors("colors.csv"));
    }

    [Fact]
    public async Task A_triangle_that_allows_two_colors_is_impossible()
    {
        Folder.Write("lists.csv", "1,0 1\n2,0 1\n3,0 1\n");

        var result = await SolveAsync(TestGraph.Complete(3), "--allowed lists.csv", exitCode: 3);

        Assert.Equal((false, true, StopReason.Impossible), (result.Valid, result.Impossible, result.StopReason));
        Assert.Equal([0, 1, 2], result.Clique);
        Assert.All(result.Colors, color => Assert.InRange(color, 0, 1));
    }

    [Fact]
    public async Task One_edge_and_eight_isolated_vertices_balance_to_five_and_five()
    {
        var result = await SolveAsync(new(10, [(0, 1)]), "--balanced");

        Assert.Equal((5, 5), (result.SmallestClass, result.LargestClass));
        Assert.Equal([5, 5], result.Colors.CountBy(color => color).Select(size => size.Value));
    }

    [Fact]
    public async Task A_star_stays_valid_although_it_cannot_be_balanced()
    {
        var star = new TestGraph(6, [.. Enumerable.Range(1, 5).Select(leaf => (0, leaf))]);

        var result = await SolveAsync(star, "--balanced --colors 2");

        Assert.Equal((2, 1, 5), (star.AssertValid(result.Colors), result.SmallestClass, result.LargestClass));
    }

    [Fact]
    public async Task Petersen_s_edges_need_four_colors_which_verify_and_start_another_search()
    {
        var result = await SolveAsync(TestGraph.Petersen, "--edges -o edges.csv");

        var rows = File.ReadLines(Folder.PathOf("edges.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal((4, true), (result.ColorCount, result.Optimal));
        Assert.Equal(30, rows.SelectMany(row => new[] { (row[0], row[2]), (row[1], row[2]) }).Distinct().Count());
        Assert.Contains(
            "Valid coloring with 4", (await RunAsync("verify graph.col edges.csv --edges")).Expect(0).Output);
        Assert.Equal(result.Colors, (await SolveAsync(TestGraph.Petersen, "--edges --initial edges.csv")).Colors);
    }

    [Fact]
    public async Task A_path_of_three_needs_three_colors_at_distance_2()
    {
        var result = await SolveAsync(Path3, "--distance-2");

        Assert.Equal([0, 1, 2], result.Colors.Order());
        Assert.True(result.Optimal);
    }

    [Fact]
    public async Task The_columns_of_a_tridiagonal_matrix_need_three_colors()
    {
        var entries = from row in Enumerable.Range(1, 5)
                      from column in Enumerable.Range(1, 5)
                      where Math.Abs(row - column) <= 1
                      select $"{row} {column}\n";
        var matrix = $"%%MatrixMarket matrix coordinate pattern general\n5 5 13\n{string.Concat(entries)}";

        var result = Events((await RunAsync("solve - --columns --json", matrix)).Expect(0))[^1].Finished;

        Assert.Equal((3, true), (result.ColorCount, result.Optimal));
        Assert.All([0, 1, 2], first => Assert.Equal([0, 1, 2], result.Colors.Skip(first).Take(3).Order()));
    }

    [Fact]
    public async Task Three_colors_for_K4_leave_one_conflict_and_its_clique_proves_why()
    {
        var result = await SolveAsync(TestGraph.Complete(4), "--colors 3", exitCode: 3);

        var conflict = Assert.Single(result.ConflictingEdges);
        Assert.Equal(result.Colors[conflict.Source], result.Colors[conflict.Target]);
        Assert.Equal((1, false, false, true), (result.Conflicts, result.Valid, result.Optimal, result.Impossible));
        Assert.Equal([0, 1, 2, 3], result.Clique.Order());
    }

    [Fact]
    public async Task Two_colors_for_the_5_cycle_leave_one_conflict()
    {
        var result = await RunAsync("solve - --colors 2", TestGraph.Cycle(5).ToDimacs());

        Assert.Contains("Not valid: 1 conflict with 2 colors.", result.Expect(3).Output);
        Assert.Matches(@"Conflicts: \d -- \d\n", result.Output);
    }

    [Fact]
    public async Task Colors_that_are_merely_not_reached_are_not_called_impossible()
    {
        var result = await SolveAsync(TestGraph.Hard, "--colors 20 --max-iterations 1000 --threads 1", exitCode: 3);

        Assert.Equal((false, false), (result.Valid, result.Impossible));
        Assert.Equal(
            TestGraph.Hard.Edges.Where(edge => result.Colors[edge.U] == result.Colors[edge.V]).Order(),
            result.ConflictingEdges.Select(edge => (edge.Source, edge.Target)));
    }

    [Fact]
    public async Task A_Sudoku_given_as_pins_is_solved()
    {
        var cells = Enumerable.Range(0, 81);
        var sudoku = new TestGraph(81, [.. TestGraph.Complete(81).Edges.Where(pair =>
            pair.U / 9 == pair.V / 9 || pair.U % 9 == pair.V % 9 || Box(pair.U) == Box(pair.V))]);
        var clues = cells.Where(cell => cell * cell % 31 < 8).ToList();
        Folder.Write("clues.csv", string.Concat(clues.Select(cell => $"{cell + 1},{Digit(cell)}\n")));

        // Iterations stand in for time, which a loaded machine would stretch. A second has room for over a million.
        var result = await SolveAsync(sudoku, "--pins clues.csv --max-iterations 200000 --threads 1");

        Assert.Equal(9, sudoku.AssertValid([.. result.Colors.Select(digit => digit - 1)]));
        Assert.All(clues, cell => Assert.Equal(Digit(cell), result.Colors[cell]));
        Assert.True(result.Optimal);

        static int Box(int cell) => (cell / 27 * 3) + (cell % 9 / 3);
        static int Digit(int cell) => (((cell / 9 * 3) + (cell / 27) + cell) % 9) + 1;
    }

    [Fact]
    public async Task Verify_names_the_vertices_that_break_their_pin_or_list()
    {
        Folder.Write("colors.csv", "vertex,color\n1,5\n2,6\n3,5\n");
        Folder.Write("pins.csv", "1,4\n");
        Folder.Write("lists.csv", "2,6 7\n3,6 7\n");

        var result = await RunAsync(
            "verify - colors.csv --pins pins.csv --allowed lists.csv --distance-2", Path3.ToDimacs());

        Assert.Contains("Conflicts: 1 -- 3\nAgainst their pin or list: 1, 3\n", result.Expect(3).Output);
    }

    [Theory]
    [InlineData("--edges --distance-2", "only one of")]
    [InlineData("--columns --distance-2", "only one of")]
    [InlineData("--edges --pins pins.csv", "do not work with --edges")]
    [InlineData("--pins - --allowed -", "Standard input can hold only one")]
    [InlineData("--allowed absent.csv", "Cannot read absent.csv")]
    [InlineData("--distance-2 --max-edges 44", "--max-edges")]
    [InlineData("--edges --max-edges 29", "conflict graph of 30 edges")]
    public async Task What_cannot_be_done_is_refused(string flags, string cause) =>
        AssertRefused(await RunAsync($"solve petersen.col {flags}"), cause);

    private async Task<Finished> SolveAsync(TestGraph graph, string flags, int exitCode = 0)
    {
        Folder.Write("graph.col", graph.ToDimacs());
        var result = await RunAsync($"solve graph.col --json --seed 1 --time-limit 1m {flags}");
        return Events(result.Expect(exitCode))[^1].Finished;
    }
}
