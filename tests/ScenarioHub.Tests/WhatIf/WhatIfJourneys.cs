using Microsoft.Playwright;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Tests.WhatIf;

public class WhatIfJourneys
{
    [Fact]
    public async Task A_manager_asks_a_what_if_compares_it_and_applies_it_again_when_the_parent_moves_on()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner, name: "Today <b>");
        await using var window = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}/what-if");

        await window.Select("For").SelectOptionAsync("Some, by customer");
        await window.Field("C-1").CheckAsync();
        await window.Field("C-2").CheckAsync();
        await window.SeesAsync("Now: 10 to 15 units per time unit");
        await window.Button("Add another change").ClickAsync();
        await window.Select("What to change").Nth(1).SelectOptionAsync("Close a site");
        await window.Select("Site").SelectOptionAsync("W-3");
        await window.SeesAsync("Mean demand +20% for C-1 and C-2, close W-3");
        await window.CheckAsync("what-if-form");
        await window.Button("Solve this what-if").ClickAsync();

        await window.SeesAsync("more than “Today <b>”");
        var branch = window.Page.Url;
        await window.GoAsync($"{branch.Split('?')[0]}?tab=all");
        await window.SeesAsync("Service level in simulation");
        await window.SeesAsync("Reached if demand is lumpy");
        await window.Link("See what differs").ClickAsync();
        await window.SeesAsync("Customers: 2 differences");
        await Expect(window.Page.GetByRole(AriaRole.Row, new() { Name = "C-2 mean demand 15 18" })).ToBeVisibleAsync();
        await window.CheckAsync("compare");
        await window.Link("Compare against this").ClickAsync();
        await window.SeesAsync("less than “Mean demand +20%");

        var versions = app.Get<VersionStore>();
        await versions.SaveAsync(owner, scenario, 1, (await versions.ReadAsync(owner, scenario)).WithSetting("horizon", "500"), "Halved the horizon");
        await window.GoAsync(branch);
        await window.Button("Apply again").ClickAsync();
        await window.SeesAsync("This is a what-if of version 2");
        await window.SeesAsync("more than “Today <b>”");
        await window.Link("See what differs").ClickAsync();
        await window.Field("Add a result").SelectOptionAsync("Today <b>, version 1");
        await window.SeesAsync("covers 1,000 time units, not 500 time units, so the totals are not comparable");
    }

    [Fact]
    public async Task A_planner_takes_the_places_and_demand_to_another_model()
    {
        await using var app = await TestApp.StartAsync();
        var scenario = await app.AddScenarioAsync(await app.AddAccountAsync("owner"), "redesign-tiny");
        await using var window = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}/what-if?ask=model");

        await window.SeesAsync("Carried over: 5 sites");
        await window.SeesAsync("Still to fill in: horizon; service level");
        await window.CheckAsync("what-if-handover");
        await window.Button("Create the scenario").ClickAsync();

        await window.SeesAsync("Warehouses and stock – redesign-tiny");
        await window.SeesAsync("Started from version 1 of redesign-tiny");
    }
}

internal static class WindowParts
{
    /// <summary>A list to pick from, by its label alone.</summary>
    public static ILocator Select(this Window window, string label) => window.Page.GetByRole(AriaRole.Combobox, new() { Name = label, Exact = true });
}
