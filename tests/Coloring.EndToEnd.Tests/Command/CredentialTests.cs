using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Coloring.EndToEnd.Tests.Command;

[Slow]
public sealed class CredentialTests : CommandTest
{
    private const string Key = "a-key-made-up-for-this-test";

    [Fact]
    public async Task A_gateway_with_TLS_and_keys_needs_both_the_authority_and_the_key()
    {
        WriteCertificate();
        await using var gateway = await ColoringCommand.ServeAsync(
            InFolder, "--tls-cert", "cert.pem", "--tls-key", "key.pem", "--api-keys", Key);
        var solve = $"solve petersen.col --server {gateway.Url}";

        AssertRefused(await RunAsync($"{solve} --api-key {Key}"), "TLS with the gateway", exitCode: 1);
        AssertRefused(await RunAsync($"{solve} --ca-file cert.pem"), "--api-key or COLORING_API_KEY");
        AssertRefused(await RunAsync($"{solve} --ca-file hard.col"), "holds no PEM certificate");
        (await RunAsync($"{solve} --ca-file cert.pem --api-key {Key}")).Expect(0);
        (await RunScriptAsync($"COLORING_CA_FILE=cert.pem COLORING_API_KEY={Key} coloring {solve}")).Expect(0);
    }

    private void WriteCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=gateway", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var certificate = request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        Folder.Write("cert.pem", certificate.ExportCertificatePem());
        Folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
    }
}
