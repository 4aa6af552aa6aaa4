using Coloring.Gateway.Pool;
using Coloring.ServiceDefaults;

namespace Coloring.Gateway.Tests.Pool;

public sealed class PoolSettingsTests
{
    [Theory]
    [InlineData("http://a:1", "http://a:1", false)]
    [InlineData("HTTPS://A:443/", "https://a:443", false)]
    [InlineData("a:80", "http://a:80", false)]
    [InlineData("a", "http://a:50052", false)]
    [InlineData("http://[::1]", "http://[::1]:50052", false)]
    [InlineData("dns://workers:9", "http://workers:9", true)]
    [InlineData("dns:///workers:9", "http://workers:9", true)]
    [InlineData("dns+https://workers", "https://workers:50052", true)]
    public void Addresses_are_read_as_people_write_them(string text, string url, bool isGroup)
    {
        var address = WorkerAddress.Parse(text);

        Assert.Equal((url, isGroup), (address.ToString(), address.IsGroup));
    }

    [Theory]
    [InlineData("--worker", "ftp://a:1")]
    [InlineData("--worker", "http://a:1/path")]
    [InlineData("--worker", "http://user:password@a:1")]
    [InlineData("--worker", "http://a:0")]
    [InlineData("--worker", "http://")]
    [InlineData("--worker-token", "two words")]
    [InlineData("--heartbeat-timeout", "1s")]
    [InlineData("--dns-interval", "100d")]
    [InlineData("--dns-server", "a.name")]
    public void A_bad_value_is_refused_by_its_flag(string flag, string value) =>
        Assert.StartsWith(
            $"{flag}: ", Assert.Throws<StartupException>(() => Read(flag, value)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_local_worker_is_started_unless_others_are_named()
    {
        Assert.Equal(1, Read().LocalWorkers);
        Assert.Equal(0, Read("--worker", "a").LocalWorkers);
        Assert.Equal(2, Read("--worker", "a", "--local-workers", "2").LocalWorkers);
    }

    private static PoolOptions Read(params string[] args)
    {
        var values = SettingValues.Read(PoolSettings.Table, args, _ => null);
        var options = PoolSettings.From(values);
        values.ThrowIfInvalid();
        return options;
    }
}
