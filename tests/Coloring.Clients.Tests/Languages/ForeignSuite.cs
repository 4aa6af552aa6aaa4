using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.RegularExpressions;

namespace Coloring.Clients.Tests.Languages;

/// <summary>One run of another language's own tests, so that each of them can be reported as a test here.</summary>
/// <param name="Result">What its test runner printed.</param>
/// <param name="ConnectionWasCut">Whether a test went through the proxy far enough to be cut off.</param>
internal sealed record ForeignSuite(ProcessResult Result, bool ConnectionWasCut)
{
    /// <summary>The first group of each match in a folder's files.</summary>
    public static TheoryData<string> TestNames(string folder, string files, Regex declaration) =>
    [
        .. Directory.EnumerateFiles(Repository.PathOf(folder), files)
            .SelectMany(file => declaration.Matches(File.ReadAllText(file)))
            .Select(match => match.Groups[1].Value),
    ];

    /// <summary>Runs the program with the servers and files that its tests look for in the environment.</summary>
    public static async Task<ForeignSuite> RunAsync(string program, string[] arguments, ProcessOptions options)
    {
        using var folder = new TempFolder();
        var certificate = WriteCertificate(folder);
        await using var gateway = await ColoringCommand.ServeAsync("--api-keys", LockedGateway.Key);
        await using var secured = await ColoringCommand.ServeAsync(
            "--tls-cert", certificate, "--tls-key", folder.PathOf("key.pem"), "--local-workers", "0");
        using var proxy = new CuttingProxy(gateway.Url, OpenGateway.BytesIntoChunks);

        // A port that is taken, where nothing listens.
        using var dead = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        dead.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        Dictionary<string, string?> environment = new(options.Environment)
        {
            ["COLORING_SERVER"] = gateway.Url,
            ["COLORING_API_KEY"] = LockedGateway.Key,
            ["TEST_TLS_SERVER"] = secured.Url,
            ["TEST_CA_FILE"] = certificate,
            ["TEST_CUTTING_SERVER"] = proxy.Address,
            ["TEST_DEAD_SERVER"] = $"{dead.LocalEndPoint}",
            ["TEST_HUGE_GRAPH"] = folder.Write("huge.col", LargeGraphs.Huge.ToDimacs()),
            ["TEST_LONG_NAMES"] = folder.Write("long.csv", LargeGraphs.LongNames()),
        };
        var result = await TestProcess.RunAsync(program, arguments, options with { Environment = environment });
        return new(result, proxy.HasCut);
    }

    public void AssertPrinted(string pattern) => Assert.True(
        Regex.IsMatch(Result.Output + Result.Error, pattern, RegexOptions.Multiline), Result.Output + Result.Error);

    private static string WriteCertificate(TempFolder folder)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=gateway", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var now = DateTimeOffset.UtcNow;
        using var signed = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
        return folder.Write("certificate.pem", signed.ExportCertificatePem());
    }
}
