using Microsoft.Playwright;

namespace ScenarioHub.Tests.Journeys;

public class MainJobJourney
{
    [Fact]
    public async Task A_new_user_solves_the_sample_changes_it_restores_it_and_finds_it_after_a_restart()
    {
        await using var app = await TestApp.StartAsync();
        await using var window = await Browser.OpenAsync(app);
        var page = window.Page;

        await window.CheckAsync("setup");
        await window.Field("Name").FillAsync("Administrator");
        await window.Field("Email").FillAsync("admin@example.com");
        await page.Locator("[name=password]").FillAsync(TestApp.Password);
        await window.Button("Create the administrator").ClickAsync();
        await window.SeesAsync("You have no scenarios yet");
        await window.ReadyAsync();
        await window.CheckAsync("home-empty");

        await page.Locator("[data-sample=location-paper]").ClickAsync();
        await window.Button("Solve").ClickAsync();
        await window.SeesAsync("Planning together saves 9.06 M");
        foreach (var text in (string[])["Proven best", "99,257,378", "108,322,148", "Step by step", "closes"])
        {
            await window.SeesAsync(text);
        }

        await Expect(page.Locator("sh-chart .apexcharts-rangebar-area")).ToHaveCountAsync(6);
        await window.CheckAsync("result");
        await window.Link("Sites and stock").ClickAsync();
        await window.SeesAsync("Reorder point");
        await window.Link("Method").ClickAsync();
        await window.SeesAsync("The paper's heuristic (Lagrangian heuristic)");
        await page.ReloadAsync();
        await window.ReadyAsync();
        await window.SeesAsync("iteration by iteration");

        await window.Link("Data").ClickAsync();
        await window.EditCellAsync("holding_cost, row 2", "lots");
        await window.Button("Save as a new version").ClickAsync();
        await window.SeesAsync("sites, row 2, holding_cost: \"lots\" is not a number");
        await window.CheckAsync("data-refused");
        await window.EditCellAsync("holding_cost, row 2", "20");
        await window.Button("Save as a new version").ClickAsync();
        await window.SeesAsync("Saved as version 2");

        await page.GetByRole(AriaRole.Link, new() { Name = "demand" }).ClickAsync();
        await window.SeesAsync("No rows yet");
        await window.Link("Upload").ClickAsync();
        await window.SeesAsync("Upload demand");
        await window.DropAsync(("demand.csv", "customer,period,quantity\nC-1,1,8\nC-1,2,30\nC-1,3,10\n"));
        await window.SeesAsync("Ready to replace demand");
        await window.Button("Save as a new version").ClickAsync();
        await window.SeesAsync("Saved as version 3");

        await window.Link("Results").ClickAsync();
        await window.SeesAsync("The scenario has moved on to version 3");
        await window.Link("see what differs").ClickAsync();
        await window.SeesAsync("117.76 → 20");
        await window.SeesAsync("demand: 3 rows added");
        await window.CheckAsync("history");
        await window.Button("Solve").ClickAsync();
        await window.SeesAsync("Solved from version 3");
        await Expect(page.Locator(".headline")).Not.ToContainTextAsync("99,257,378");

        await window.Link("History").ClickAsync();
        await page.Locator("[data-version='1']").GetByText("Restore").ClickAsync();
        await window.SeesAsync("Restored version 1");
        await window.Button("Solve").ClickAsync();
        await window.SeesAsync("Solved from version 4");

        await page.GotoAsync("about:blank");
        await app.RestartAsync();
        await page.SetViewportSizeAsync(390, 800);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await window.GoAsync("/");
        await window.SeesAsync("9.06 M");
        await window.CheckAsync("home-narrow-dark");
        await page.Locator(".scenarios a").ClickAsync();
        await window.SeesAsync("99,257,378");
        await window.CheckAsync("result-narrow-dark");
    }

    [Fact]
    public async Task A_long_run_streams_survives_a_reload_and_keeps_its_best_plan_when_stopped()
    {
        await using var app = await TestApp.StartAsync();
        var scenario = await app.AddScenarioAsync(await app.AddAccountAsync("owner"), "location-100x1000");
        await using var window = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}");
        var bestCost = window.Page.Locator(".figures .value").First;

        await window.Button("Solve").ClickAsync();
        await Expect(bestCost).ToContainTextAsync(",");
        await window.Page.ReloadAsync();
        await window.ReadyAsync();
        await Expect(bestCost).ToContainTextAsync(",");
        await window.CheckAsync("run");
        await window.Button("Stop and keep the best").ClickAsync();

        await window.SeesAsync("This run was stopped early");
        await Expect(window.Page.Locator("sh-map .leaflet-container").First).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_scenario_from_the_template_gets_every_problem_at_once_and_is_told_its_shortfall()
    {
        await using var app = await TestApp.StartAsync();
        await app.AddAccountAsync("owner");
        await using var window = await Browser.OpenAsync(app, "owner", "/new?model=location-inventory");
        (string, string)[] Files(string holding, string site) =>
        [
            ("settings.csv", "name,value\nmodel,location-inventory\nhorizon,365\nservice_level,95%\n"),
            ("sites.csv", $"site,holding_cost,ordering_cost,lead_time\nNorth,{holding},100,2\n"),
            ("sizes.csv", $"site,size,capacity,fixed_cost\n{site},only,100,5000\n"),
            ("customers.csv", "customer,mean_demand,demand_sd\nA,70,5\nB,55,5\n"),
            ("lanes.csv", "origin,destination,unit_cost\nNorth,A,1\nNorth,B,1\n"),
        ];

        await window.CheckAsync("new");
        await window.Field("Name").FillAsync("Our network");
        await window.Button("Create").ClickAsync();
        await window.SeesAsync("Still to do before this can be solved");
        await window.CheckAsync("data-template");

        await window.Page.GetByText("Replace several tables at once").ClickAsync();
        await window.DropAsync(Files("cheap", "Nort"));
        await window.SeesAsync("sites, row 2, holding_cost");
        await window.SeesAsync("sizes, row 2, site: \"Nort\" is not in sites. The nearest known name is \"North\"");
        await window.SeesAsync("Version 1");

        await window.DropAsync(Files("2", "North"));
        await window.SeesAsync("Saved as version 2");
        await window.Button("Solve").ClickAsync();
        await Expect(window.Page.Locator(".headline")).ToContainTextAsync("No plan can meet every rule");
        await Expect(window.Page.Locator(".headline")).ToContainTextAsync(new System.Text.RegularExpressions.Regex(@"\b25\b"));
        await window.CheckAsync("result-infeasible");
    }
}
