using System.Text.RegularExpressions;
using Coloring.EndToEnd.Tests.Command;

namespace Coloring.EndToEnd.Tests.Constraints;

/// <summary>Runs docs/recipes.md as printed, and checks each result against the recipe's own input files.</summary>
public sealed partial class RecipeTests : CommandTest
{
    [Fact]
    public async Task No_student_has_two_exams_in_one_slot()
    {
        var slots = await RunRecipeAsync("An exam timetable", "timetable.csv");

        var sittings = Rows("enrollment.csv").ConvertAll(row => (Student: row[0], Slot: slots[row[1]]));
        Assert.Equal(sittings.Distinct(), sittings);
        Assert.All(Rows("fixed.csv"), row => Assert.Equal(row[1], slots[row[0]]));
        Assert.Equal([3, 3, 3], slots.Values.CountBy(slot => slot).Select(size => size.Value));
    }

    [Fact]
    public async Task Each_site_gets_a_licensed_channel_that_no_neighbor_has()
    {
        var channels = await RunRecipeAsync("Channel assignment", "plan.csv");

        Assert.All(Rows("interference.csv"), row => Assert.NotEqual(channels[row[0]], channels[row[1]]));
        Assert.All(Rows("licenses.csv"), row => Assert.Contains(channels[row[0]], row[1].Split(' ')));
        Assert.Equal(3, channels.Values.Distinct().Count());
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

    private async Task<Dictionary<string, string>> RunRecipeAsync(string title, string resultFile)
    {
        var page = await File.ReadAllTextAsync(
            Repository.PathOf("docs/recipes.md"), TestContext.Current.CancellationToken);
        var recipe = ScriptAndOutput().Match(
            page.Split("\n## ").Single(text => text.StartsWith(title, StringComparison.Ordinal)));

        var result = await RunScriptAsync($"set -e\n{recipe.Groups["script"].Value}");

        Assert.Contains(recipe.Groups["output"].Value, result.Expect(0).Output);
        return Rows(resultFile).ToDictionary(row => row[0], row => row[1]);
    }

    private List<string[]> Rows(string name) =>
        [.. File.ReadLines(Folder.PathOf(name)).Skip(1).Select(line => line.Split(','))];
}
