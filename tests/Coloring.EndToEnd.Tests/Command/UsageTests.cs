namespace Coloring.EndToEnd.Tests.Command;

public sealed class UsageTests
{
    [Fact]
    public async Task Help_goes_to_standard_output()
    {
        var result = await ColoringCommand.RunAsync("--help");

        Assert.Contains("Usage:", result.Expect(0).Output);
    }
}
