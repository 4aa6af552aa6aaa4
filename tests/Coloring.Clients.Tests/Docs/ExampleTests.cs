using System.Text.RegularExpressions;

namespace Coloring.Clients.Tests.Docs;

/// <summary>Runs the docs' examples on packages installed outside the checkout, and compares their output.</summary>
[Slow]
public sealed partial class ExampleTests(OpenGateway gateway) : IClassFixture<OpenGateway>, IDisposable
{
    private readonly TempFolder _folder = new();
    private string? _path = Environment.GetEnvironmentVariable("PATH");

    private static string CommandFolder => Path.GetDirectoryName(ColoringCommand.Path)!;

    [Fact]
    public Task The_curl_examples_work()
    {
        ExternalProgram.Require("curl");
        ExternalProgram.Require("jq");
        return RunExamplesAsync("docs/api.md", "sh", ExternalProgram.Require("bash"), "-euo", "pipefail", "-c");
    }

    [Fact]
    public async Task The_formats_example_prints_its_reading()
    {
        var page = await File.ReadAllLinesAsync(
            Repository.PathOf("docs/formats.md"), TestContext.Current.CancellationToken);
        var prompt = Array.FindIndex(page, line => line.StartsWith("$ coloring ", StringComparison.Ordinal));
        _folder.Write("enrollments.csv", "student_id,class,subject_id\n1,7A,Art\n1,7A,Law\n2,7A,Art\n");

        var result = await ColoringCommand.RunAsync(
            new ProcessOptions { WorkingDirectory = _folder.Path }, page[prompt].Split(' ')[2..]);

        Assert.Contains(page[prompt + 1], result.Expect(0).ErrorLines);
    }

    [Fact]
    public Task The_go_example_works()
    {
        Toolchains.Go();
        Directory.CreateSymbolicLink(_folder.PathOf("clients"), Repository.PathOf("clients"));
        return RunExamplesAsync("docs/clients.md", "sh", ExternalProgram.Require("bash"), "-euo", "pipefail", "-c");
    }

    [Fact]
    public async Task The_python_examples_work_on_the_installed_package()
    {
        // The build writes beside its sources, so it gets a copy, which is gone before the examples run.
        var source = CopyOf("clients/python");
        var installed = await InstallPythonAsync(source);
        Directory.Delete(source, recursive: true);
        _path = $"{CommandFolder}{Path.PathSeparator}{_path}";

        var package = (await RunAsync(installed, "-c", "import coloring; print(coloring.__path__[0])")).Trim();
        Assert.StartsWith(_folder.Path, package);
        Assert.True(File.Exists(Path.Combine(package, "py.typed")));
        Assert.True(File.Exists(Path.Combine(package, "v1/event_pb2.pyi")));
        await RunExamplesAsync("docs/clients.md", "python", installed, "-c");
        await RunExamplesAsync("docs/python.md", "python", installed, "-c");
        await RunExamplesAsync("clients/python/README.md", "python", installed, "-c");
    }

    /// <summary>Publishing a runtime takes minutes, so this wheel carries the command as the tests built it.</summary>
    [Fact]
    public async Task The_readme_example_works_on_a_wheel_that_carries_the_command()
    {
        var wheel = await RunAsync(
            await PythonThatBuildsAsync(),
            Repository.PathOf("clients/python/build-wheel"), "--command", CommandFolder, "--output", "wheels");
        var installed = await InstallPythonAsync(wheel.Trim());
        _path = "";

        await RunExamplesAsync("README.md", "python", installed, "-c");
        Assert.Equal(
            (await ColoringCommand.RunAsync("--version")).Output,
            await RunAsync(_folder.PathOf("venv/bin/coloring"), "--version"));
    }

    [Fact]
    public async Task The_node_examples_work_on_the_packed_package()
    {
        var package = await Toolchains.NodePackageAsync();
        _folder.Write("package.json", "{}");
        await RunAsync(ExternalProgram.Require("npm"), "install", "--prefer-offline", "--ignore-scripts", package);

        Assert.True(File.Exists(_folder.PathOf("node_modules/coloring-grpc/dist/index.d.ts")));
        string[] node = [ExternalProgram.Require("node"), "--input-type=module", "--eval"];
        await RunExamplesAsync("docs/clients.md", "js", node);
        await RunExamplesAsync("clients/node/README.md", "js", node);

        // Without the flag, a recent Node would load the ES module in place of a missing CommonJS one.
        var required = await RunAsync(
            node[0], "--no-experimental-require-module", "--print", "require('coloring-grpc').ColoringClient.name");
        Assert.Equal("ColoringClient", required.Trim());
    }

    public void Dispose() => _folder.Dispose();

    [GeneratedRegex(@"```(?<language>\w+)\n(?<code>[^`]*(?:`(?!``)[^`]*)*)```\s*```text\n(?<output>[^`]*)```")]
    private static partial Regex Example();

    private static async Task<string> PythonThatBuildsAsync()
    {
        var python = await Python.RequireAsync();
        if ((await TestProcess.RunAsync(python, ["-c", "import setuptools, pip, venv, wheel"])).ExitCode != 0)
        {
            ExternalProgram.Missing("Python's pip, setuptools, venv and wheel");
        }

        return python;
    }

    /// <returns>The interpreter of a new virtual environment that has the package.</returns>
    private async Task<string> InstallPythonAsync(string package)
    {
        await RunAsync(await PythonThatBuildsAsync(), "-m", "venv", "--system-site-packages", "--without-pip", "venv");
        var installed = _folder.PathOf(OperatingSystem.IsWindows() ? "venv/Scripts/python.exe" : "venv/bin/python");
        await RunAsync(installed, "-m", "pip", "install", "--no-index", "--no-build-isolation", package);
        return installed;
    }

    private async Task RunExamplesAsync(string page, string language, params string[] command)
    {
        var server = await gateway.GetAsync();
        var text = await File.ReadAllTextAsync(Repository.PathOf(page));
        var examples = Example().Matches(text).Where(example => example.Groups["language"].Value == language).ToList();
        Assert.NotEmpty(examples);
        Assert.Equal(Regex.Count(text, $"```{language}\n"), examples.Count);

        foreach (var example in examples)
        {
            var code = example.Groups["code"].Value
                .Replace("localhost:8080", new Uri(server.HttpUrl).Authority)
                .Replace("localhost:50051", new Uri(server.Url).Authority);
            Assert.Equal(example.Groups["output"].Value, await RunAsync([.. command, code]));
        }
    }

    private async Task<string> RunAsync(params string[] command)
    {
        var options = Toolchains.Patient with
        {
            WorkingDirectory = _folder.Path,
            Environment = new()
            {
                ["COLORING_SERVER"] = (await gateway.GetAsync()).Url,
                ["COLORING_COMMAND"] = null,
                ["PATH"] = _path,
                ["PYTHONPATH"] = null,
            },
        };
        return (await TestProcess.RunAsync(command[0], command[1..], options)).Expect(0).Output;
    }

    private string CopyOf(string folder)
    {
        var (from, to) = (Repository.PathOf(folder), _folder.PathOf("source"));
        foreach (var file in Directory.EnumerateFiles(from, "*", SearchOption.AllDirectories)
            .Where(file => !file.Contains("__pycache__", StringComparison.Ordinal)))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return to;
    }
}
