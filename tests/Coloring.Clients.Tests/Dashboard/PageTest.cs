using System.Globalization;
using System.Text;
using Coloring.Clients.Tests.Http;
using Microsoft.Playwright;

namespace Coloring.Clients.Tests.Dashboard;

/// <summary>A test with a tab of its own. It fails if the page's scripts report a fault.</summary>
public abstract class PageTest(Chromium chromium) : IClassFixture<Chromium>, IClassFixture<OpenGateway>, IAsyncLifetime
{
    private readonly List<string> _faults = [];

    protected IPage Page { get; private set; } = null!;

    public async ValueTask InitializeAsync() => Page = await chromium.NewPageAsync(_faults);

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_faults);
        GC.SuppressFinalize(this);
    }

    protected static int Number(string text) =>
        int.Parse(text, NumberStyles.AllowThousands, CultureInfo.InvariantCulture);

    protected ILocator Find(string selector) => Page.Locator(selector);

    protected async Task OpenAsync(ServerProcess server, string seconds = "30")
    {
        await Page.GotoAsync(server.HttpUrl);
        await Find("[name=timeLimit]").EvaluateAsync("(input, seconds) => input.value = seconds", seconds);
    }

    /// <summary>Cancels the job in view, unless it has ended, and waits for its result.</summary>
    protected async Task EndJobAsync()
    {
        await Find("#job-cancel").EvaluateAsync("button => button.hidden || button.click()");
        await Assertions.Expect(Find("#job-summary")).Not.ToContainTextAsync("Searching");
    }

    protected async Task<Dictionary<string, int>> DownloadColorsAsync()
    {
        var (_, rows) = await DownloadAsync("#job-download");
        return rows[1..].Select(row => row.Split(',')).ToDictionary(cells => cells[0], cells => Number(cells[1]));
    }

    protected Task ChooseAsync(string name, string content) => ChooseAsync(name, Encoding.UTF8.GetBytes(content));

    protected Task ChooseAsync(string name, byte[] content) => Find("#file").SetInputFilesAsync(
        new FilePayload { Name = name, MimeType = "application/octet-stream", Buffer = content });

    protected async Task SolveAsync(string name, string content)
    {
        await ChooseAsync(name, content);
        await Find("#solve").ClickAsync();
    }

    protected async Task<(string Name, string[] Rows)> DownloadAsync(string button)
    {
        var download = await Page.RunAndWaitForDownloadAsync(() => Find(button).ClickAsync());
        return (download.SuggestedFilename, await File.ReadAllLinesAsync(await download.PathAsync()));
    }
}
