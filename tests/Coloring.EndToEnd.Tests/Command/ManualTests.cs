using System.Text.RegularExpressions;

namespace Coloring.EndToEnd.Tests.Command;

[Collection<UsesSharedGateway>]
public sealed partial class ManualTests(SharedGateway gateway) : CommandTest
{
    private static readonly string Manual = File.ReadAllText(Repository.PathOf("docs/cli.md"));

    [Fact]
    public async Task Its_examples_run()
    {
        var examples = string.Concat(ShellBlock().Matches(Manual).Select(block => block.Groups[1].Value));

        var result = await RunScriptAsync($"set -e; export COLORING_SERVER={gateway.Url}\n{examples}");

        Assert.Contains("succeeded", result.Expect(0).Output);
        Assert.Equal(250, ReadColors("colors.csv").Length);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("jobs submit")]
    [InlineData("jobs watch")]
    [InlineData("generate geometric")]
    public async Task It_names_every_flag(string command)
    {
        var flags = Flag().Matches((await RunAsync($"{command} --help")).Expect(0).Output).Select(flag => flag.Value);

        Assert.Contains("--", flags.First());
        Assert.Empty(flags.Except(Flag().Matches(Manual).Select(flag => flag.Value)));
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("--[a-z][a-z0-9-]+")]
    private static partial Regex Flag();
}
