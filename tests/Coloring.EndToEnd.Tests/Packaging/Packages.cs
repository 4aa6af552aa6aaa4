namespace Coloring.EndToEnd.Tests.Packaging;

/// <summary>A clone of the last commit, outside the checkout, and the packages that it builds.</summary>
public sealed class Packages : IDisposable
{
    private readonly TempFolder _folder = new();
    private Task? _build;

    public string Clone => _folder.PathOf("clone");

    public string Feed => _folder.PathOf("packages");

    public static Task<ProcessResult> DotnetAsync(string folder, params string[] arguments) => TestProcess.RunAsync(
        ExternalProgram.Require("dotnet"),
        arguments,
        new()
        {
            WorkingDirectory = folder,
            Timeout = TimeSpan.FromMinutes(10),
            // A build node that lives on would hold the output pipes open.
            Environment = { ["MSBUILDDISABLENODEREUSE"] = "1", ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "0" },
        });

    /// <summary>Clones and packs, once. That takes minutes, so only CI and those who ask for it do.</summary>
    public Task BuildAsync()
    {
        Assert.SkipUnless(
            IsSet("CI") || IsSet("TEST_PACKAGES"), "Set TEST_PACKAGES=true to build and install the packages.");
        var git = ExternalProgram.Require("git");
        return _build ??= CloneAndPackAsync(git);

        static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) == "true";
    }

    public void Dispose() => _folder.Dispose();

    private async Task CloneAndPackAsync(string git)
    {
        (await TestProcess.RunAsync(git, ["clone", new Uri(Repository.Root).AbsoluteUri, Clone])).Expect(0);
        (await DotnetAsync(Clone, "pack", "--output", Feed, "-p:RunAnalyzers=false")).Expect(0);
    }
}
