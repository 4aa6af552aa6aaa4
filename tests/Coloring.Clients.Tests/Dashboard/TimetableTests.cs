using System.Text.RegularExpressions;
using Coloring.Clients.Tests.Http;
using static Microsoft.Playwright.Assertions;

namespace Coloring.Clients.Tests.Dashboard;

/// <summary>The way from an enrollment file to a timetable, with no flag typed.</summary>
public sealed partial class TimetableTests(Chromium chromium, OpenGateway gateway) : PageTest(chromium)
{
    private const int Exams = 40;
    private const int Seats = 40;

    private static readonly int[] Penalties = [16, 8, 4, 2, 1];

    // Each student sits three different exams.
    private static readonly string[][] ExamsByStudent =
    [
        .. from student in Enumerable.Range(0, 90)
           let steps = new[] { 0, 1 + (student % 7), 9 + (student % 11) }
           select Array.ConvertAll(steps, step => $"EX{(student + step) % Exams}"),
    ];

    [Fact]
    public async Task A_workbook_becomes_a_spread_timetable_in_12_slots_where_an_exam_is_pinned()
    {
        var rows = ExamsByStudent.SelectMany((exams, student) =>
            exams.Select(exam => $"{(student % 2 == 0 ? "North" : "South")}|S{student}|{exam}|Fall"));
        await OpenAsync(await gateway.GetAsync(), seconds: "600");
        await ChooseAsync("fall.xlsx", Sheets.Of(string.Join('\n', rows.Prepend("Campus|Student|Exam|Term"))));

        await Expect(Find("#review-rows")).ToContainTextAsync("North");
        await Expect(Find("#solve")).ToBeDisabledAsync();
        await Expect(Find("#review")).Not.ToContainTextAsync("--");
        await Find("#review-offers button").First.ClickAsync();
        await Expect(Find("#review-size")).ToContainTextAsync($"{Exams} vertices");
        await Find("#fixed-colors").FillAsync("12");
        await Page.GetByLabel("Spread out").CheckAsync();
        await Page.GetByLabel("The largest load").FillAsync($"{Seats}");
        await Find("#solve").ClickAsync();
        await Expect(Find("#cost-chart-title")).ToHaveTextAsync("Spread cost, over time");
        var first = await DownloadTimetableAsync();

        // The slot of an exam that shares a student, which must then give way.
        var (moved, slot) = (ExamsByStudent[0][0], first[ExamsByStudent[0][1]]);
        await Page.ReloadAsync();
        await Find("#answer-search").FillAsync(moved.ToLowerInvariant());
        await Expect(Find("#answer-classes .member")).ToHaveTextAsync([moved]);
        await Find("#answer-classes .member").ClickAsync();
        await Find("#pin-color").SelectOptionAsync($"{slot}");
        await Find("#pin-dialog .primary").ClickAsync();
        await Expect(Find(".pinned")).ToHaveTextAsync($"{moved} (moves to {slot})");
        await Find("#solve-again").ClickAsync();

        await Expect(Find(".pinned")).ToHaveTextAsync($"{moved} (pinned)");
        await Expect(Find("#cost-moves dd")).ToHaveTextAsync(AFewExams());
        var second = await DownloadTimetableAsync();
        Assert.Equal(slot, second[moved]);
        await Expect(Find("#moves-list li")).ToHaveTextAsync(
            from exam in first.Keys
            where first[exam] != second[exam]
            select $"{exam}: from slot {first[exam]} to {second[exam]}");
    }

    [Fact]
    public async Task The_menus_choose_the_columns_and_do_not_stick_to_the_next_file()
    {
        await OpenAsync(await gateway.GetAsync());
        await ChooseAsync("rooms.csv", "student,exam,room\nAnn,Art,R1\nAnn,Law,R2\nBo,Law,R2\nBo,Math,R2\n");
        await Expect(Find("#review-rows")).ToContainTextAsync("Ann");
        await Find("[name=format]").SelectOptionAsync("membership");
        await Find("[name=group_column]").SelectOptionAsync("1");
        await Find("[name=member_column]").SelectOptionAsync("3");

        await Expect(Find("#review-edges")).ToContainTextAsync("R1 and R2");
        await Expect(Find("#review-rows .badge")).ToHaveTextAsync(["shared", "left out", "gets a color"]);
        await Find("#solve").ClickAsync();
        await Expect(Find("#answer-classes li:has-text('R2')")).ToContainTextAsync("1 exam · 2 students");

        await Find("#samples button:has-text('Queens')").ClickAsync();
        await Expect(Find("#review-size")).ToHaveTextAsync("81 vertices · 1,056 edges");
    }

    [Fact]
    public async Task Too_few_slots_name_the_clash_and_the_exams_that_cannot_fit()
    {
        await OpenAsync(await gateway.GetAsync());
        await ChooseAsync("clashes.csv", "source,target\nArt,Law\nLaw,Math\nArt,Math\nMath,Yoga\n");
        await Find("#fixed-colors").FillAsync("2");
        await Find("#solve").ClickAsync();

        await Expect(Find("#clashes-title")).ToHaveTextAsync("1 clash");
        var clash = (await Find("#clashes-list").InnerTextAsync()).Split(' ');
        await Expect(Find($"#answer-classes li:has-text('Color {clash[^1]}')")).ToContainTextAsync(clash[0]);
        await Expect(Find($"#answer-classes li:has-text('Color {clash[^1]}')")).ToContainTextAsync(clash[2]);
        await Expect(Find("#witness-title")).ToContainTextAsync("These 3 alone need 3 colors");
        await Expect(Find("#witness-list .member")).ToHaveTextAsync(["Art", "Law", "Math"]);

        await Find("#again").ClickAsync();
        await Find("#fixed-colors").FillAsync("3");
        await Find("#solve").ClickAsync();
        await Expect(Find("#job-summary")).ToContainTextAsync("A valid coloring with 3 colors");
        await Expect(Find("#clashes")).ToBeHiddenAsync();
    }

    [GeneratedRegex("^[2-6] exams$")]
    private static partial Regex AFewExams();

    private static int SpreadOf(int[] slots) => (
        from one in slots
        from other in slots
        where other > one && other - one <= Penalties.Length
        select Penalties[other - one - 1]).Sum();

    /// <summary>Each exam's slot. The download and the page's figures are checked against the enrollment.</summary>
    private async Task<Dictionary<string, int>> DownloadTimetableAsync()
    {
        await Expect(Find("#job-summary")).ToContainTextAsync("A valid timetable");
        await EndJobAsync();
        var slots = await DownloadColorsAsync();

        var slotsByStudent = Array.ConvertAll(ExamsByStudent, exams => Array.ConvertAll(exams, exam => slots[exam]));
        var loads = slotsByStudent.SelectMany(own => own).CountBy(slot => slot).OrderBy(load => load.Key).ToList();
        Assert.Equal(Exams, slots.Count);
        Assert.All(slots.Values, slot => Assert.InRange(slot, 0, 11));
        Assert.All(slotsByStudent, Assert.Distinct);
        Assert.All(loads, load => Assert.InRange(load.Value, 1, Seats));
        await Expect(Find("#answer-classes .member")).ToContainTextAsync(
            slots.Keys.OrderBy(exam => (slots[exam], Number(exam[2..]))));
        Assert.Equal(slotsByStudent.Sum(SpreadOf), Number(await Find("#cost-spread dd").InnerTextAsync()));
        await Expect(Find("#classes-chart title")).ToHaveTextAsync(
            loads.Select(load => $"Slot {load.Key}: {load.Value} students"));
        return slots;
    }
}
