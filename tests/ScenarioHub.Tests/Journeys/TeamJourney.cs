using Microsoft.Playwright;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Tests.Journeys;

public class TeamJourney
{
    private const string Save = "Save as a new version";

    [Fact]
    public async Task A_colleague_is_invited_and_two_people_edit_watch_and_discuss_one_scenario()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner", admin: true);
        var scenario = await app.AddScenarioAsync(owner);
        await using var one = await Browser.OpenAsync(app, "owner", "/admin");

        await one.Field("Colleague's email").FillAsync("planner@example.com");
        await one.Button("Make an invitation link").ClickAsync();
        await using var two = await Browser.OpenAsync(app, path: await one.Field("Password link").InputValueAsync());
        await two.Page.Locator("[name=password]").FillAsync(TestApp.Password);
        await two.Button("Save and sign in").ClickAsync();
        await two.SeesAsync("You have no scenarios yet");
        await two.ReadyAsync();
        await one.Field("Team's name").FillAsync("Planning");
        await one.Button("Add the team").ClickAsync();
        await one.Field("planner").CheckAsync();
        await one.CheckAsync("admin");

        await one.GoAsync($"/scenarios/{scenario}/share");
        await one.Page.GetByLabel("Person or team").SelectOptionAsync(new SelectOptionValue { Label = "Planning (team of 1)" });
        await one.Page.GetByLabel("Role").SelectOptionAsync("Editor");
        await one.Button("Share").ClickAsync();
        await two.Link("location-paper").ClickAsync();
        await one.SeesAsync("Also here: planner");

        await one.Link("Data").ClickAsync();
        await two.Link("Data").ClickAsync();
        await one.EditCellAsync("holding_cost, row 2", "100");
        await one.EditCellAsync("lead_time, row 3", "9");
        await two.EditCellAsync("holding_cost, row 2", "200");
        await two.EditCellAsync("lead_time, row 4", "8");
        await two.SeesAsync("2 unsaved edits");
        await one.Button(Save).ClickAsync();
        await two.SeesAsync("a newer one has been saved since");
        await two.Button(Save).ClickAsync();
        await two.SeesAsync("sites: W-1, holding_cost");
        await two.CheckAsync("clash");
        await two.Page.GetByRole(AriaRole.Radio, new() { Name = "200" }).CheckAsync();
        await two.Button(Save).ClickAsync();
        await Expect(one.Field("holding_cost, row 2")).ToHaveValueAsync("200");
        Assert.Equal(["4", "9", "8"], (await app.Get<VersionStore>().ReadTableAsync(owner, scenario, "sites")).Values("lead_time").Take(3));

        await one.Link("Results").ClickAsync();
        await two.Button("Solve").ClickAsync();
        await one.SeesAsync("Solved from version 3 by planner");
        await two.Field("New comment").FillAsync("Can we afford to close these?");
        await two.Button("Comment").ClickAsync();
        await one.SeesAsync("Can we afford to close these?");
        await one.Link("Discussion").ClickAsync();
        await one.SeesAsync("planner solved version 3");
        await one.Field("Your reply").FillAsync("Yes, from next year.");
        await one.Button("Reply").ClickAsync();
        await two.SeesAsync("Yes, from next year.");
        await one.CheckAsync("discussion");

        await one.Link("Share").ClickAsync();
        await one.Button("Remove Planning").ClickAsync();
        await two.SeesAsync("This page is not available");
        await Expect(two.Page.Locator(".headline")).ToHaveCountAsync(0);
        await one.GoAsync("/admin");
        await one.Button("Disable").ClickAsync();
        await two.SeesAsync("You are signed out");
    }

    [Fact]
    public async Task Unsaved_edits_survive_a_dropped_connection()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner);
        await using var window = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}/data?table=settings");
        await window.EditCellAsync("horizon", "500");
        await window.EditCellAsync("currency", "CLP");
        await window.SeesAsync("3 unsaved edits");
        await window.CheckAsync("settings");

        await window.Page.RunAndWaitForResponseAsync(app.RestartAsync, response => response.Request.IsNavigationRequest);
        await window.Page.WaitForLoadStateAsync();
        await window.ReadyAsync();

        await Expect(window.Field("horizon")).ToHaveValueAsync("500");
        await window.Button(Save).ClickAsync();
        await window.SeesAsync("Saved as version 2");
        Assert.Equal("CLP", (await app.Get<VersionStore>().ReadAsync(owner, scenario)).Setting("currency"));
    }

    [Fact]
    public async Task Two_tabs_of_one_browser_share_their_edits_and_their_sign_out()
    {
        await using var app = await TestApp.StartAsync();
        var data = $"/scenarios/{await app.AddScenarioAsync(await app.AddAccountAsync("owner"))}/data";
        await using var one = await Browser.OpenAsync(app, "owner", data);
        await using var two = new Window(await one.Page.Context.NewPageAsync(), app.Url);
        await two.GoAsync(data);

        await one.EditCellAsync("lead_time, row 2", "7");
        await Expect(two.Field("lead_time, row 2")).ToHaveValueAsync("7");
        await two.EditCellAsync("lead_time, row 3", "8");
        await one.SeesAsync("2 unsaved edits");

        await one.GoAsync("/account");
        await one.Button("Sign out").ClickAsync();
        await two.SeesAsync("You are signed out");
    }

    [Fact]
    public async Task A_link_is_read_on_a_phone_with_no_account_until_it_is_revoked()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner);
        await app.SolveAsync(owner, scenario);
        await app.AddColleagueAsync(owner, scenario, Role.Viewer);
        await using var inside = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}/share");
        await inside.Button("Make a link").ClickAsync();
        var link = await inside.Field("Share link").InputValueAsync();
        await inside.CheckAsync("share");

        await using var outside = await Browser.OpenAsync(app, path: link);
        await outside.Page.SetViewportSizeAsync(390, 800);
        await outside.SeesAsync("Planning together saves 9.06 M");
        await outside.CheckAsync("shared-phone");
        await outside.Page.WaitForFunctionAsync("() => document.documentElement.scrollWidth <= innerWidth");

        await inside.Button("Revoke").ClickAsync();
        await Expect(inside.Field("Share link")).ToHaveCountAsync(0);
        Assert.Equal(404, (await outside.Page.ReloadAsync())!.Status);
        await outside.SeesAsync("may have expired, or been revoked");
        await inside.GoAsync("/account");
        await inside.CheckAsync("account");
        await inside.Button("Sign out").ClickAsync();
        await inside.SeesAsync("forgot your password");
    }
}
