using System.Net;
using System.Text.RegularExpressions;

namespace Coloring.Clients.Tests.Docs;

/// <summary>
/// Runs the docs' examples that start or need servers. Every host that they name becomes one spare loopback address,
/// and each server goes to the background once it listens.
/// </summary>
[Slow]
public sealed partial class ServerExampleTests : IDisposable
{
    private const string Prelude = """
        set -eu
        trap 'kill $(cat ./*.pid)' EXIT
        coloring() {
          [[ $1 == serve || $1 == worker ]] || { command coloring "$@"; return; }
          local log; log=$(mktemp -p .)
          (exec coloring "$@") > "$log" &
          echo $! > "$log.pid"
          until grep -q listening "$log"; do kill -0 $!; sleep 0.05; done
        }
        """;

    private readonly TempFolder _folder = new();
    private readonly IPAddress _address = Loopback.NewAddress();

    [Theory]
    [InlineData("README.md", "coloring serve", "", "coloring jobs list", "conflicts.csv")]
    [InlineData("docs/jobs.md", "jobs submit", "coloring serve", "coloring jobs list", "succeeded")]
    [InlineData("docs/security.md", "--tls-cert", "", "", "optimal")]
    [InlineData("docs/workers.md", "--http-port", "", "coloring solve big.col --server $COLORING_SERVER", "optimal")]
    [InlineData("docs/workers.md", "--tls-cert", "", "coloring solve big.col --server $COLORING_SERVER", "optimal")]
    public async Task The_example_works(string page, string word, string before, string after, string printed)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has loopback addresses to spare.");
        ExternalProgram.Require("openssl");
        var text = await File.ReadAllTextAsync(Repository.PathOf(page), TestContext.Current.CancellationToken);
        var example = ShellBlock().Matches(text).Select(block => block.Groups[1].Value)
            .First(block => block.Contains(word, StringComparison.Ordinal));
        var script = Host().Replace(example, $"{_address}")
            .Replace("COLORING_API_KEY=...", "COLORING_API_KEY=$(cut -d ' ' -f 2 keys.txt)")
            .Replace("COLORING_WORKER_TOKEN=...", "COLORING_WORKER_TOKEN=$(openssl rand -hex 24)");

        var result = await TestProcess.RunAsync(
            ExternalProgram.Require("bash"), ["-c", string.Join('\n', Prelude, before, script, after)], Surroundings());

        result.Expect(0);
        Assert.Contains(printed, result.Output + result.Error);
    }

    public void Dispose() => _folder.Dispose();

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"127\.0\.0\.1|0\.0\.0\.0|localhost|\w+\.example(\.com)?")]
    private static partial Regex Host();

    /// <summary>The files that the examples name, and defaults that keep to the test's folder and address.</summary>
    private ProcessOptions Surroundings()
    {
        _folder.Write("big.col", TestGraph.Petersen.ToDimacs());
        _folder.Write("conflicts.csv", "source,target\nArt,Law\n");
        _folder.Write("exams.csv", "source,target\nArt,Law\n");
        var gateway = SelfSigned.Write(_folder, "gateway", _address);
        File.Copy(SelfSigned.Write(_folder, "worker", _address).Certificate, _folder.PathOf("ca.pem"));
        var commandFolder = Path.GetDirectoryName(ColoringCommand.Path);
        return new()
        {
            WorkingDirectory = _folder.Path,
            Environment = new()
            {
                ["PATH"] = $"{commandFolder}{Path.PathSeparator}{Environment.GetEnvironmentVariable("PATH")}",
                ["COLORING_HOST"] = $"{_address}",
                ["COLORING_SERVER"] = $"http://{_address}:50051",
                ["COLORING_DATA_DIR"] = _folder.PathOf("data"),
                ["SSL_CERT_FILE"] = gateway.Certificate,
                ["no_proxy"] = $"{_address}",
            },
        };
    }
}
