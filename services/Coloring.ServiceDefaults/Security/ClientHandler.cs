using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Coloring.ServiceDefaults;

/// <summary>The HTTP handler under a gRPC channel from one of our processes to another.</summary>
public static class ClientHandler
{
    /// <summary>A handler with keepalive pings and no limit on concurrent streams.</summary>
    /// <param name="authorities">
    /// The only roots to trust. Null: the system's. Host names are checked either way.
    /// </param>
    public static SocketsHttpHandler Create(X509Certificate2Collection? authorities = null)
    {
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = TimeSpan.FromSeconds(5),
            EnableMultipleHttp2Connections = true,
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(15),
            PooledConnectionIdleTimeout = Timeout.InfiniteTimeSpan,
            UseProxy = false,
        };
        if (authorities is not null)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        return handler;
    }

    /// <summary>A setting that names a PEM file of roots, for <see cref="Create"/>.</summary>
    public static Setting<X509Certificate2Collection?> AuthoritiesSetting(string name, string description) =>
        new(name, "FILE", "", description, text => text.Length == 0 ? null : LoadAuthorities(text));

    /// <exception cref="FormatException">The file is missing, or holds no PEM certificate.</exception>
    public static X509Certificate2Collection LoadAuthorities(string path)
    {
        var authorities = new X509Certificate2Collection();
        try
        {
            authorities.ImportFromPemFile(SettingText.ParseExistingFile(path));
        }
        catch (Exception error) when (error is CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new FormatException($"cannot read \"{path}\": {error.Message}", error);
        }

        return authorities.Count > 0 ? authorities : throw new FormatException($"\"{path}\" holds no PEM certificate");
    }
}
