using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Coloring.ServiceDefaults;

/// <summary>A server's certificate with its private key, and the chain that it presents.</summary>
public sealed record ServerCertificate(X509Certificate2 Leaf, X509Certificate2Collection Chain)
{
    /// <exception cref="FormatException">The files are not a PEM certificate and its key.</exception>
    public static ServerCertificate Load(string certificatePath, string? keyPath)
    {
        try
        {
            var chain = new X509Certificate2Collection();
            chain.ImportFromPemFile(certificatePath);

            // Windows cannot serve TLS with a key that came straight from PEM, but can after a trip through PKCS#12.
            using var pem = X509Certificate2.CreateFromPemFile(certificatePath, keyPath);
            return new(X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null), chain);
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new FormatException(
                $"cannot read a PEM certificate from \"{certificatePath}\" and its unencrypted key from "
                + $"\"{keyPath ?? certificatePath}\". {error.Message}",
                error);
        }
    }
}
