using System.Globalization;
using System.Text.RegularExpressions;
using Coloring.EndToEnd.Tests.Command;

namespace Coloring.EndToEnd.Tests.Constraints;

/// <summary>Runs docs/recipes.md as printed, and checks each result against the recipe's own input files.</summary>
public sealed partial class RecipeTests : CommandTest
{
    [Fact]
    public async Task No_student_has_a_clash_and_every_slot_has_seats_enough()
    {
        var slots = await RunRecipeAsync("An exam timetable", "timetable.csv");

        var sittings = Rows("enrollment.csv").ConvertAll(row => (Student: row[0], Slot: slots[row[1]]));
        var spread = sittings
            .Join(sittings, one => one.Student, other => other.Student, (one, other) => other.Slot - one.Slot)
            .Where(distance => distance > 0).Sum(distance => 32 >> distance);
        Assert.Equal(sittings.Distinct(), sittings);
        Assert.Equal((0, 38), (slots["Algebra"], spread));
        Assert.All(sittings.CountBy(sitting => sitting.Slot), seats => Assert.InRange(seats.Value, 1, 4));
    }

    [Fact]
    public async Task Only_the_weakest_interference_remains_and_a_new_site_retunes_one_other()
    {
        var channels = await RunRecipeAsync("A channel plan", "new-plan.csv");

        var remaining = Rows("interference.csv").Where(row => channels[row[0]] == channels[row[1]]);
        Assert.Equal(["0.5", "2"], remaining.Select(row => row[2]));
        Assert.All(Rows("licenses.csv"), row => Assert.Contains($"{channels[row[0]]}", row[1].Split(' ')));
        Assert.Equal("campus", Assert.Single(Rows("plan.csv"), row => row[1] != $"{channels[row[0]]}")[0]);
    }

    [Fact]
    public async Task The_groups_are_even_and_keep_every_pair_apart()
    {
        var groups = await RunRecipeAsync("Even groups", "groups.csv");

        Assert.Equal([3, 3, 3], groups.Values.CountBy(group => group).Select(size => size.Value));
        Assert.DoesNotContain(Rows("apart.csv"), row => row[1] != "" && groups[row[0]] == groups[row[1]]);
    }

    [Fact]
    public async Task Each_entry_of_the_Jacobian_is_alone_in_its_row_and_group()
    {
        var groups = await RunRecipeAsync("A sparse Jacobian", "groups.csv");

        var entries = File.ReadLines(Folder.PathOf("pattern.mtx")).Skip(2).Select(line => line.Split(' '));
        Assert.Equal(12, entries.Select(entry => (Row: entry[0], Group: groups[entry[1]])).Distinct().Count());
        Assert.Equal((6, 3), (groups.Count, groups.Values.Distinct().Count()));
    }

    [GeneratedRegex("```sh\n(?<script>.*?)```.*?```text\n(?<output>.*?)```", RegexOptions.Singleline)]
    private static partial Regex ScriptAndOutput();

    private async Task<Dictionary<string, int>> RunRecipeAsync(string title, string resultFile)
    {
        var page = await File.ReadAllTextAsync(
            Repository.PathOf("docs/recipes.md"), TestContext.Current.CancellationToken);
        var recipe = page.Split("\n## ").Single(text => text.StartsWith(title, StringComparison.Ordinal));
        foreach (var step in ScriptAndOutput().Matches(recipe).Select(match => match.Groups))
        {
            var result = await RunScriptAsync($"set -e\n{step["script"].Value}");
            Assert.Contains(step["output"].Value.TrimEnd(), result.Expect(0).Output);
        }

        return Rows(resultFile).ToDictionary(row => row[0], row => int.Parse(row[1], CultureInfo.InvariantCulture));
    }

    private List<string[]> Rows(string name) =>
        [.. File.ReadLines(Folder.PathOf(name)).Skip(1).Select(line => line.Split(','))];
}
