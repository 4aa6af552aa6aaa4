using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using Coloring.EndToEnd.Tests.Command;

namespace Coloring.EndToEnd.Tests.Packaging;

[Slow]
public sealed partial class PackageTests(Packages packages) : CommandTest, IClassFixture<Packages>
{
    [Fact]
    public async Task A_clone_colors_a_graph_with_dotnet_run()
    {
        await packages.BuildAsync();

        var result = await Dotnet.RunAsync(
            packages.Clone,
            ["run", "--project", "clients/cli", "-c", "Release", "-p:RunAnalyzers=false", "--", "solve",
                Folder.PathOf("petersen.col"), "--output", Folder.PathOf("out.csv")]);

        result.Expect(0);
        Assert.Equal(3, TestGraph.Petersen.AssertValid(ReadColors("out.csv")));
    }

    [Fact]
    public async Task The_installed_tool_is_precompiled_and_serves_with_its_worker_and_dashboard()
    {
        await packages.BuildAsync();
        var install = await Dotnet.RunAsync(
            Folder.Path, "tool", "install", "Coloring.Cli", "--tool-path", "tools", "--source", packages.Feed);
        install.Expect(0);
        var tool = Folder.PathOf("tools/coloring");

        await using var gateway = await ServerProcess.StartAsync(tool, "serve", [], InFolder);
        var result = await TestProcess.RunAsync(
            tool, ["solve", "petersen.col", "--server", gateway.Url, "--output", "out.csv"], InFolder);

        result.Expect(0);
        Assert.Equal(3, TestGraph.Petersen.AssertValid(ReadColors("out.csv")));

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var dashboard = new Uri(gateway.HttpUrl);
        var script = Script().Match(await http.GetStringAsync(dashboard, TestContext.Current.CancellationToken));
        Assert.True(script.Success);
        var scriptUrl = new Uri(dashboard, script.Groups[1].Value);
        Assert.NotEmpty(await http.GetStringAsync(scriptUrl, TestContext.Current.CancellationToken));

        var library = Directory.GetFiles(Folder.PathOf("tools"), "Google.Protobuf.dll", SearchOption.AllDirectories)[0];
        using var assembly = new PEReader(File.OpenRead(library));
        Assert.NotEqual(0, assembly.PEHeaders.CorHeader?.ManagedNativeHeaderDirectory.Size);
    }

    /// <summary>The steps of docs/clients.md, with the source added for this folder alone.</summary>
    [Fact]
    public async Task The_documented_install_works_with_an_empty_cache_and_the_readmes_examples_run()
    {
        await packages.BuildAsync();
        var cache = Folder.PathOf(".cache");
        Folder.Write("nuget.config", $"""
            <configuration><config><add key="globalPackagesFolder" value="{cache}" /></config></configuration>
            """);
        await DotnetAsync("new", "console", "--name", "App", "--output", ".", "--no-restore");
        await DotnetAsync(
            "nuget", "add", "source", packages.Feed, "--name", "coloring", "--configfile", "nuget.config");
        await DotnetAsync("add", "package", "Coloring.InProcess");
        await DotnetAsync("add", "package", "Coloring.Solver");
        Assert.True(Directory.Exists(Path.Combine(cache, "grpc.net.client")));
        await using var gateway = await ColoringCommand.ServeAsync();

        Folder.Write("Program.cs", ExampleIn("clients/dotnet-in-process/README.md"));
        Assert.Equal("Slots: 9 11 9\n", await DotnetAsync("run", "--no-restore"));

        var examples = ExampleIn("clients/dotnet/README.md") + ExampleIn("workers/Coloring.Solver/README.md");
        Folder.Write("Program.cs", $"{examples}Manual.Run();");
        var manual = ExampleIn("docs/solver.md") + ExampleIn("docs/proofs.md");
        Folder.Write("Manual.cs", $"using Coloring.Solver; class Manual {{ public static void Run() {{ {manual} }} }}");
        var output = await DotnetAsync("run", "--no-restore", "--", gateway.Url);
        Assert.Matches(@"3 colors: (\d ){4}\d\nSolver: 3\n3 colors, optimal: True\n3 vertices need 3 colors", output);
    }

    [Fact]
    public async Task Every_package_has_a_readme()
    {
        await packages.BuildAsync();
        var files = Directory.GetFiles(packages.Feed, "*.nupkg");

        Assert.NotEmpty(files);
        Assert.All(files, file =>
        {
            using var package = ZipFile.OpenRead(file);
            Assert.NotNull(package.GetEntry("README.md"));
        });
    }

    [Theory]
    [InlineData("Coloring.Client")]
    [InlineData("Coloring.InProcess")]
    [InlineData("Coloring.Protos")]
    [InlineData("Coloring.Solver")]
    public async Task A_library_comes_with_its_XML_docs(string name)
    {
        await packages.BuildAsync();

        using var package = ZipFile.OpenRead(Assert.Single(Directory.GetFiles(packages.Feed, $"{name}.*.nupkg")));

        Assert.NotNull(package.GetEntry($"lib/net10.0/{name}.xml"));
    }

    private async Task<string> DotnetAsync(params string[] arguments) =>
        (await Dotnet.RunAsync(Folder.Path, arguments)).Expect(0).Output;

    private static string ExampleIn(string page) =>
        CSharpBlock().Match(File.ReadAllText(Repository.PathOf(page))).Groups[1].Value;

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex("""<script[^>]* src="([^"]+)""")]
    private static partial Regex Script();
}
