using System.Text.RegularExpressions;
using Coloring.Clients.Tests.Http;
using static Microsoft.Playwright.Assertions;

namespace Coloring.Clients.Tests.Dashboard;

[Slow]
public sealed partial class DashboardTests(Chromium chromium, OpenGateway gateway) : PageTest(chromium)
{
    [Fact]
    public async Task An_uploaded_file_is_watched_across_a_reload_canceled_and_downloaded()
    {
        var url = (await gateway.GetAsync()).HttpUrl;
        List<string> requests = [];
        Page.Request += (_, request) => requests.Add(request.Url);
        await Page.GotoAsync(url);
        await Find("#new-job summary").ClickAsync();
        await Page.GetByLabel("Time limit").FillAsync("600");
        await SolveAsync("hard.col", TestGraph.Hard.ToDimacs());

        await Expect(Find("#colors-chart circle").Nth(2)).ToBeAttachedAsync();
        await AssertChartMovesAsync();
        await Expect(Find("#conflicts-chart circle").First).ToBeAttachedAsync();
        await Expect(Find("#picture canvas")).ToBeVisibleAsync();
        await Expect(Find("#workers")).ToContainTextAsync("1 job");
        var before = await ColorsAsync();

        await Page.ReloadAsync();
        await Expect(Find("#job-name")).ToHaveTextAsync("hard.col");
        await Expect(Find("#colors-chart circle").Nth(2)).ToBeAttachedAsync();
        await AssertChartMovesAsync();

        await Find("#job-cancel").ClickAsync();
        await Expect(Find("#job-summary")).ToContainTextAsync("The job was canceled");
        var (name, rows) = await DownloadAsync("#job-download");
        Assert.Equal(("hard-coloring.csv", "vertex,color"), (name, rows[0]));
        Assert.Equal(Enumerable.Range(1, 200), rows[1..].Select(row => Number(row.Split(',')[0])));
        var count = TestGraph.Hard.AssertValid([.. rows[1..].Select(row => Number(row.Split(',')[1]))]);
        Assert.Equal(count, await ColorsAsync());
        Assert.InRange(count, 1, before);
        await Expect(Find("#classes-chart rect")).ToHaveCountAsync(count);
        Assert.All(requests, request => Assert.StartsWith(url, request.Replace("blob:", "")));
    }

    [Fact]
    public async Task Names_stay_text_on_the_page_and_in_the_download()
    {
        await Page.GotoAsync((await gateway.GetAsync()).HttpUrl);
        await SolveAsync("<b>bold.csv", "source,target,<i>note</i>\n<i>x</i>,=1+1,y\n");

        await Expect(Find("#job-reading")).ToContainTextAsync("left out \"<i>note</i>\"");
        await Expect(Find("#job-name")).ToHaveTextAsync("<b>bold.csv");
        await Expect(Find("#picture title").First).ToContainTextAsync("<i>x</i>: color");
        await Expect(Find("#jobs a").First).ToHaveTextAsync("<b>bold.csv");
        await Expect(Find("#answer-classes")).ToContainTextAsync("<i>x</i>");
        await Expect(Find("#review-rows")).ToContainTextAsync("<i>note</i>");
        await Expect(Find("b, i")).ToHaveCountAsync(0);
        var (_, rows) = await DownloadAsync("#jobs li:first-child button:text('Download')");
        Assert.StartsWith("'=1+1,", rows[2]);
    }

    [Fact]
    public async Task A_bad_file_and_an_unknown_job_get_plain_words()
    {
        var url = (await gateway.GetAsync()).HttpUrl;
        await Page.GotoAsync(url);
        await ChooseAsync("bad.col", "p edge 3 2\ne 1 2\ne 2 9\n");
        await Expect(Find("#review-summary")).ToContainTextAsync("line 3", new() { IgnoreCase = true });
        await Expect(Find("#solve")).ToBeDisabledAsync();

        await Page.GotoAsync($"{url}/#job=nothing");
        await Expect(Find("#error-text")).ToContainTextAsync("There is no job \"nothing\"");
    }

    [Fact]
    public async Task A_result_with_conflicts_is_not_shown_as_valid()
    {
        await ShowJobAsync(
            new { graph = TestGraph.Complete(4).ToJson(), options = new { colors = 3 } });

        await Expect(Find("#job-summary")).ToContainTextAsync("No valid coloring exists");
        await Expect(Find("#colors")).ToHaveTextAsync("–");
        await Expect(Find("#picture line.conflict")).ToHaveCountAsync(1);
        await Expect(Find("#solve-again")).ToBeHiddenAsync();
        Assert.Contains("with-conflicts", (await DownloadAsync("#job-download")).Name);
    }

    [Fact]
    public async Task An_edge_coloring_numbers_its_edges()
    {
        await ShowJobAsync(
            new { graph = TestGraph.Cycle(6).ToJson(), constraints = new { kind = "COLORING_KIND_EDGE" } });

        await Expect(Find("#picture line.colored")).ToHaveCountAsync(6);
        await Expect(Find("#picture text")).ToHaveCountAsync(6);
        await Expect(Find("#classes-chart title").First).ToHaveTextAsync("Color 0: 3 edges");
    }

    [Fact]
    public async Task A_watch_cut_within_a_chunked_coloring_resumes()
    {
        using var proxy = new CuttingProxy((await gateway.GetAsync()).HttpUrl, OpenGateway.BytesIntoChunks);
        var graph = LargeGraphs.Huge with { Edges = [(0, 1)] };
        await ShowJobAsync(new { graph = graph.ToJson() }, proxy.Url);

        await Expect(Find("#job-summary")).ToContainTextAsync("It is optimal");
        var classes = await Find("#classes-chart title").AllTextContentsAsync();
        Assert.Equal(graph.VertexCount, classes.Sum(title => Number(title.Split(' ')[2])));
        Assert.True(proxy.HasCut);
    }

    [Fact]
    public async Task It_asks_for_the_key_works_by_keyboard_on_a_phone_and_outlives_a_restart()
    {
        await using var locked = await ColoringCommand.ServeAsync("--api-keys", LockedGateway.Key);
        await Page.SetViewportSizeAsync(340, 700);
        await Page.GotoAsync(locked.HttpUrl);
        await EnterKeyAsync("wrong");
        await Expect(Find("#key-message")).ToContainTextAsync("refused");
        await EnterKeyAsync(LockedGateway.Key);
        await Expect(Find("#jobs")).ToContainTextAsync("No jobs yet");

        await Find("[name=timeLimit]").EvaluateAsync("input => input.value = 600");
        await PressAsync("#samples button:has-text('Random 250')");
        await Expect(Find("#solve")).ToBeEnabledAsync();
        await PressAsync("#solve");
        await Expect(Find("#picture canvas")).ToBeVisibleAsync();
        Assert.Equal(340, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.DoesNotContain(LockedGateway.Key, Page.Url);

        await locked.KillAsync();
        await Expect(Find("#connection")).ToContainTextAsync("cannot be reached");
        await locked.RestartAsync();
        await Expect(Find("#connection")).ToBeEmptyAsync();
        await PressAsync("#job-cancel");
        await Expect(Find("#job-summary")).ToContainTextAsync("The job was canceled");
        var counts = (await Find("#improvements td:first-child").AllTextContentsAsync()).Select(Number).ToList();
        Assert.Equal(counts.Distinct().Order(), counts);
    }

    [Fact]
    public async Task A_hidden_tab_gives_up_its_stream_and_catches_up_when_shown()
    {
        await ShowJobAsync(new { graph = TestGraph.Hard.ToJson(), options = new { timeLimit = "600s", threads = 1 } });
        await ColorsAsync();
        var dropped = new TaskCompletionSource();
        Page.RequestFailed += (_, _) => dropped.TrySetResult();

        await SetHiddenAsync(true);
        await dropped.Task.WaitAsync(Eventually.Patience, JsonClient.Token);
        await Find("#job-cancel").ClickAsync();
        await SetHiddenAsync(false);

        await Expect(Find("#job-summary")).ToContainTextAsync("The job was canceled");

        // Headless tabs are never hidden.
        Task SetHiddenAsync(bool hidden) => Page.EvaluateAsync(
            """
            hidden => {
              Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
              document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
            }
            """,
            hidden);
    }

    [Fact]
    public async Task A_page_from_another_origin_cannot_start_a_job()
    {
        var url = (await gateway.GetAsync()).HttpUrl;
        await Page.GotoAsync($"http://localhost:{new Uri(url).Port}/healthz");

        var response = await Page.RunAndWaitForResponseAsync(
            () => Page.EvaluateAsync(
                "([url, body]) => fetch(url, { method: 'POST', mode: 'no-cors', body }).catch(() => {})",
                new[] { $"{url}/v1/jobs", """{"graph": {"edges": {}}}""" }),
            $"{url}/v1/jobs");

        Assert.Equal(403, response.Status);
    }

    [GeneratedRegex(@"^\d+$")]
    private static partial Regex WholeNumber();

    private async Task ShowJobAsync(object request, string? url = null)
    {
        var server = await gateway.GetAsync();
        using var http = server.Connect();
        await Page.GotoAsync($"{url ?? server.HttpUrl}/#job={await http.CreateJobAsync(request)}");
    }

    private async Task<int> ColorsAsync()
    {
        await Expect(Find("#colors")).ToHaveTextAsync(WholeNumber());
        return Number(await Find("#colors").InnerTextAsync());
    }

    private async Task AssertChartMovesAsync()
    {
        var line = Find("#colors-chart .colors path");
        await Expect(line).Not.ToHaveAttributeAsync("d", (await line.GetAttributeAsync("d"))!);
    }

    private async Task EnterKeyAsync(string key)
    {
        await Expect(Find("#key")).ToBeFocusedAsync();
        await Page.Keyboard.TypeAsync(key);
        await Page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Reaches a control by Tab alone, and presses Enter.</summary>
    private async Task PressAsync(string selector)
    {
        for (var tabs = 0; !await Find(selector).EvaluateAsync<bool>("target => target.matches(':focus')"); tabs++)
        {
            Assert.InRange(tabs, 0, 40);
            await Page.Keyboard.PressAsync("Tab");
        }

        await Page.Keyboard.PressAsync("Enter");
    }
}
