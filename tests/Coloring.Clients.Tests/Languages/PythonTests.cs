using System.Text.RegularExpressions;

namespace Coloring.Clients.Tests.Languages;

[Slow]
public sealed partial class PythonTests
{
    private const string Folder = "clients/python/tests";

    private static Task<ForeignSuite>? s_suite;

    public static TheoryData<string> Names => ForeignSuite.TestNames(Folder, "test_*.py", Declaration());

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Passes(string test) => (await RunOnceAsync()).AssertPrinted($@"^{test} \(.*\) \.\.\. ok$");

    [Fact]
    public async Task The_suite_ends_well_and_met_a_broken_connection()
    {
        var suite = await RunOnceAsync();
        suite.Result.Expect(0);
        Assert.True(suite.ConnectionWasCut);
    }

    private static async Task<ForeignSuite> RunOnceAsync()
    {
        var python = await Python.RequireAsync();
        return await (s_suite ??= ForeignSuite.RunAsync(
            python,
            ["-W", "ignore", "-m", "unittest", "--verbose"],
            Toolchains.Patient with
            {
                WorkingDirectory = Repository.PathOf(Folder),
                Environment = new()
                {
                    ["PYTHONPATH"] = Repository.PathOf("clients/python/src"),
                    ["COLORING_COMMAND"] = ColoringCommand.Path,
                    ["GRPC_VERBOSITY"] = "NONE",
                },
            }));
    }

    [GeneratedRegex(@"def (test_\w+)")]
    private static partial Regex Declaration();
}
