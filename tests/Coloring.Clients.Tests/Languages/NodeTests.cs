using System.Text.RegularExpressions;

namespace Coloring.Clients.Tests.Languages;

public sealed partial class NodeTests
{
    private const string Folder = "clients/node/test";

    private static Task<ForeignSuite>? s_suite;

    public static TheoryData<string> Names => ForeignSuite.TestNames(Folder, "*.test.js", Declaration());

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Passes(string test) => (await RunOnceAsync()).AssertPrinted($@"^ok \d+ - {Regex.Escape(test)}$");

    [Fact]
    public async Task The_suite_ends_well_and_met_a_broken_connection()
    {
        var suite = await RunOnceAsync();
        suite.Result.Expect(0);
        Assert.True(suite.ConnectionWasCut);
    }

    private static async Task<ForeignSuite> RunOnceAsync()
    {
        await Toolchains.NodePackageAsync();
        return await (s_suite ??= ForeignSuite.RunAsync(
            ExternalProgram.Require("node"),
            ["--test", "--test-reporter=tap"],
            Toolchains.Patient with { WorkingDirectory = Repository.PathOf(Folder) }));
    }

    [GeneratedRegex("^test\\(\"(.*?)\"", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
