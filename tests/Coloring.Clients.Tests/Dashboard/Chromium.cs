using Microsoft.Playwright;

namespace Coloring.Clients.Tests.Dashboard;

/// <summary>One headless Chromium, started on first use.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private IPlaywright? _playwright;
    private IBrowser? _browser;

    /// <summary>Opens a tab with its own storage. Script errors and breaches of its policy are faults.</summary>
    public async Task<IPage> NewPageAsync(List<string> faults)
    {
        var path = ExternalProgram.Require("chromium", "chromium-browser", "google-chrome");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = path,
            Args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
        });

        var patience = (float)Eventually.Patience.TotalMilliseconds;
        Assertions.SetDefaultExpectTimeout(patience);
        var page = await _browser.NewPageAsync();
        page.SetDefaultTimeout(patience);
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) =>
        {
            // The browser logs each refusal by the gateway, and some tests ask for those.
            if (message.Type == "error"
                && !message.Text.StartsWith("Failed to load resource", StringComparison.Ordinal))
            {
                faults.Add(message.Text);
            }
        };
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
        {
            await _browser.DisposeAsync();
        }

        _playwright?.Dispose();
    }
}
