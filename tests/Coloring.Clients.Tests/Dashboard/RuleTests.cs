using System.Text;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Coloring.Clients.Tests.Dashboard;

/// <summary>The constraints and costs, each set through its control and read back in the user's terms.</summary>
[Slow]
public sealed class RuleTests(Chromium chromium, OpenGateway gateway) : PageTest(chromium)
{
    private const string Triangle = "source,target,weight\n<i>Ann,=Bo,5\n=Bo,Cy,0.5\n<i>Ann,Cy,3\n";

    [Fact]
    public async Task The_heaviest_clashes_and_the_moves_are_named()
    {
        await OpenAsync(await gateway.GetAsync(), seconds: "600");
        await ChooseAsync("people.csv", Triangle);
        await Find("#values").SelectOptionAsync("weights");
        await Find("#fixed-colors").FillAsync("1");
        await Find("#name-lists summary").ClickAsync();

        // A download, as Excel saves it again.
        var earlier = Encoding.UTF8.GetBytes("\uFEFFvertex;color\r\n\"<i>Ann\";4\r\n'=Bo;4\r\nCy;7\r\n");
        await Find("[data-list=stay-near]").SetInputFilesAsync(
            new FilePayload { Name = "earlier.csv", MimeType = "text/csv", Buffer = earlier });
        await Expect(Find("[name=stay-near]")).Not.ToBeEmptyAsync();
        await Find("#solve").ClickAsync();
        await Expect(Find("#cost-moves dd")).ToHaveTextAsync("1 member");
        await EndJobAsync();

        await Expect(Find("#cost-conflictWeight dd")).ToHaveTextAsync("8.5");
        await Expect(Find("#clashes-list li")).ToHaveTextAsync(
        [
            "<i>Ann and =Bo share color 4: weight 5",
            "<i>Ann and Cy share color 4: weight 3",
            "=Bo and Cy share color 4: weight 0.5",
        ]);
        await Expect(Find("#moves-list li")).ToHaveTextAsync(["Cy: from color 7 to 4"]);
        await Expect(Find("i")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_channel_plan_keeps_its_separations_pins_and_lists()
    {
        await OpenAsync(await gateway.GetAsync(), seconds: "600");
        await ChooseAsync("sites.csv", "source,target,gap\nHill,Port,3\nPort,Mill,2\nHill,Mill,1\n");
        await Find("[name=terms]").SelectOptionAsync("channels");
        await Find("#values").SelectOptionAsync("separations");
        await Find("#name-lists summary").ClickAsync();
        await Find("[name=pins]").FillAsync("Hill\t10");
        await Find("[name=allowed]").FillAsync("Port, 11-13\nMill, 9\nMill, 11 12");
        await Find("#solve").ClickAsync();

        await Expect(Find("#job-summary")).ToContainTextAsync("A valid plan that spans 4 channels");
        await EndJobAsync();
        Assert.Equal(new() { ["Hill"] = 10, ["Port"] = 13, ["Mill"] = 11 }, await DownloadColorsAsync());
        await Expect(Find(".pinned")).ToHaveTextAsync("Hill (pinned)");
    }

    [Fact]
    public async Task Refusals_name_the_controls_and_even_groups_keep_their_limit()
    {
        await OpenAsync(await gateway.GetAsync(), seconds: "600");
        await ChooseAsync("people.csv", "source,target\nAnn,Bo\nAnn,Cy\nDi,Cy\n");
        await Find("[name=terms]").SelectOptionAsync("groups");
        await Find("[name=even]").SelectOptionAsync("equitable");
        await Find("#fixed-colors").FillAsync("2");
        await Find("#name-lists summary").ClickAsync();
        await Find("[name=sizes]").FillAsync("Ann, 4\nBo, 1,200");
        await Find("#solve").ClickAsync();
        await Expect(Find("#error-text")).ToHaveTextAsync("In “Sizes”, line 2 needs a name and one number.");

        await Find("[name=sizes]").FillAsync("Ann, 4\nBo, 2");
        await Find("#solve").ClickAsync();
        await Expect(Find("#error-text")).ToContainTextAsync("“Limit the load”");

        await Page.GetByLabel("The largest load").FillAsync("5");
        await Find("#solve").ClickAsync();
        await Expect(Find("#job-summary")).ToContainTextAsync("A valid split with 2 groups");
        await EndJobAsync();
        await Expect(Find("#answer-classes li:has-text('Ann')")).ToContainTextAsync("2 people · load 5");
        await Expect(Find("#cost-parts dd")).ToHaveTextAsync(["✓ None", "✓ None", "✓ None"]);
    }
}
