using Microsoft.EntityFrameworkCore;
using Microsoft.Playwright;
using ScenarioHub.Models.Reports;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Tests.WhatIf;

public class StudyJourneys
{
    [Fact]
    public async Task The_sample_sweep_solves_the_papers_75_cases_and_redraws_its_figures()
    {
        await using var app = await TestApp.StartAsync();
        await app.AddAccountAsync("owner");
        await using var window = await Browser.OpenAsync(app, "owner");

        await window.Page.Locator("[data-study=location-paper-sweep]").ClickAsync();
        await window.SeesAsync("75 of 75 cases solved from version 1");

        await window.SeesAsync("Figure 4 of Miranda and Garrido");
        await Expect(window.Page.Locator("figure", new() { HasText = "Figure 3 of Miranda" }).Locator("tbody tr").Last.Locator("td"))
            .ToHaveTextAsync(["+50%", .. ((double[])[0.75, 0.9, 0.975]).Select(service => Words.Percent(PaperResults.AverageSaving(service, 1.5)))]);
        await window.CheckAsync("study-paper");
        await using var db = app.Get<Database>().Open();
        double[] factors = [0.5, 0.75, 1, 1.25, 1.5];
        var cases = from service in (double[])[0.75, 0.9, 0.975] from holding in factors from deviation in factors select (service, holding, deviation);
        var results = await db.Runs.OrderBy(r => r.Point).Select(r => r.Result!).ToListAsync(TestContext.Current.CancellationToken);
        Assert.All(cases.Zip(results), c => PaperResults.AssertMatches(c.First.service, c.First.holding, c.First.deviation, c.Second));
    }

    [Fact]
    public async Task A_manager_sweeps_ranks_the_assumptions_and_finds_the_safest_plan()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner);
        await app.SolveAsync(owner, scenario);
        await using var window = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}/what-if?ask=sweep");

        await window.Select("What to vary").SelectOptionAsync("Holding cost");
        await window.Field("Changes to try, in %").FillAsync("-100, -90, 0");
        await window.SeesAsync("3 cases: holding cost at −100%, −90% and ±0%");
        await window.CheckAsync("what-if-sweep");
        await window.Button("Start the sweep").ClickAsync();
        await window.SeesAsync("and 99.26 M over 1,000 time units");
        await window.Link("That saving in %").ClickAsync();
        await window.SeesAsync("Planning together saves between 0% and 8.4%");
        await window.SeesAsync("3 of 3 cases solved from");
        await Expect(window.Page.Locator(".apexcharts-point-annotation-label").First).ToHaveTextAsync("A → B");
        await window.Link("Total cost").ClickAsync();
        await window.Page.Locator(".heat a", new() { HasText = "99.26 M" }).ClickAsync();
        await window.SeesAsync("This is one case of a study: Holding cost ±0%");

        await window.Link("What-if").ClickAsync();
        await window.Page.GetByRole(AriaRole.Button, new() { Name = "Tornado chart" }).ClickAsync();
        await window.SeesAsync("15 of 15 cases solved from");
        await window.SeesAsync("The total cost depends most on");
        await window.CheckAsync("study-tornado");

        await window.GoAsync($"/scenarios/{scenario}/what-if?ask=stress");
        await window.Field("As forecast").WaitForAsync();
        await window.SeesAsync("2 plans in 3 futures");
        await window.CheckAsync("what-if-stress");
        await window.Button("Start the stress test").ClickAsync();
        await window.SeesAsync("9 of 9 cases solved from");
        await window.SeesAsync("“Planned together”, in “Mean demand +20%”:");
        await Expect(window.Page.Locator(".heat tr", new() { HasText = "Planned together" }).Locator("td").First).ToContainTextAsync("none");
        await window.CheckAsync("study-stress");
    }

    [Fact]
    public async Task A_waiting_sweep_shows_its_progress_and_can_be_cancelled_resumed_and_deleted()
    {
        await using var app = await TestApp.StartAsync(new() { ["Solves"] = "false" });
        var scenario = await app.AddScenarioAsync(await app.AddAccountAsync("owner"), "shipping-tiny");
        await using var window = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}/what-if?ask=sweep");

        await window.Button("Add another assumption").ClickAsync();
        await window.SeesAsync("25 cases");
        await window.Button("Start the sweep").ClickAsync();
        await window.SeesAsync("0 of 25 cases solved. You can leave this page");
        await window.Button("Cancel the rest").ClickAsync();
        await window.SeesAsync("This study was cancelled with 0 of 25 cases solved");
        await window.Button("Solve these again…").ClickAsync();
        await window.Button("Start").ClickAsync();
        await window.SeesAsync("0 of 25 cases solved. You can leave this page");
        await window.Button("Delete this study").ClickAsync();
        await window.Button("Delete").ClickAsync();

        await window.SeesAsync("What if something changes?");
        await Expect(window.Page.GetByText("Sweep of truck cost")).ToHaveCountAsync(1);
    }
}
