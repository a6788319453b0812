using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace ScenarioHub.Tests.Orders;

public class OrdersJourney
{
    [Fact]
    public async Task An_order_export_leads_to_an_answer_the_number_of_warehouses_and_the_price_of_service()
    {
        await using var app = await TestApp.StartAsync();
        await app.AddAccountAsync("owner");
        await using var window = await Browser.OpenAsync(app, "owner");
        static (string, string) Sample(string name) =>
            (name, File.ReadAllText(Repository.PathOf("samples", "orders-usa", name)));

        await window.DropAsync(Sample("warehouses.csv"), Sample("orders.csv"));
        await window.SeesAsync("Read 18,665 lines, and used 18,060");
        await window.SeesAsync("Left out: 299 cancelled, 261 returned and 45 not placed");
        await window.SeesAsync("below the 1.74 M USD that a year's bills come to");
        await window.CheckAsync("start");

        await window.Button("Get the answer").ClickAsync();
        await window.SeesAsync("against today");
        await window.SeesAsync("It rests on 9 assumed figures");
        await window.SeesAsync("Demand within 500 miles");
        await window.CheckAsync("start-result");

        await window.Button("How many warehouses?").ClickAsync();
        await window.SeesAsync("A 4th warehouse pays if it costs less than");
        await window.SeesAsync("A map for each number");
        await window.CheckAsync("site-counts");

        await window.Button("See its price").ClickAsync();
        await Expect(window.Page.Locator("body"))
            .ToContainTextAsync(new Regex("Serving 90% of demand within 500 miles costs [0-9.]+ k USD a year more"));
        await window.CheckAsync("service-price");
    }

    [Fact]
    public async Task A_mended_place_is_remembered_and_figures_and_candidates_can_be_changed()
    {
        await using var app = await TestApp.StartAsync();
        await app.AddAccountAsync("owner");
        await using var window = await Browser.OpenAsync(app, "owner");
        var page = window.Page;
        await page.SetViewportSizeAsync(390, 800);
        await page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });

        await window.DropAsync(("orders.csv", SmallExport.Orders), ("warehouses.csv", SmallExport.Warehouses));
        await window.Button("Say where").ClickAsync();
        await window.Field("A town, or latitude and longitude").FillAsync("Boise");
        await window.CheckAsync("start-mend-narrow-dark");
        await page.GetByRole(AriaRole.Button, new() { Name = "Boise, ID, US" }).ClickAsync();
        await window.SeesAsync("None is in doubt now");

        await window.GoAsync("/");
        await window.DropAsync(("next.csv", SmallExport.Orders), ("warehouses.csv", SmallExport.Warehouses));
        await window.SeesAsync("Read 5 lines, and used 4");
        await window.Field("Add a town").FillAsync("Reno");
        await page.GetByRole(AriaRole.Button, new() { Name = "Reno, NV, US" }).ClickAsync();
        await window.SeesAsync("Reno NV");
        await window.Button("Get the answer").ClickAsync();
        await window.SeesAsync("It rests on 11 assumed figures");

        await page.GetByLabel("Scenario", new() { Exact = true }).GetByText("Assumptions").ClickAsync();
        await page.GetByLabel(new Regex("^Replenishment lead time")).FillAsync("14");
        await window.Button("Confirm Road distance").ClickAsync();
        await window.SeesAsync("9 figures are assumed");
        await window.CheckAsync("assumptions-narrow-dark");
        await window.Button("Save and solve").ClickAsync();
        await window.SeesAsync("It rests on 9 assumed figures");
    }

    [Fact]
    public async Task Plain_tables_dropped_on_a_question_become_its_scenario()
    {
        await using var app = await TestApp.StartAsync();
        await app.AddAccountAsync("owner");
        await using var window = await Browser.OpenAsync(app, "owner", "/new?model=location-inventory");

        await window.DropAsync(
            ("sites.csv", "site,holding_cost,ordering_cost,lead_time,town,region\nHub,1,100,2,Memphis,TN\n"),
            ("customers.csv", "customer,mean_demand,demand_sd,town,region\nA,70,5,Denver,CO\n"));

        await window.SeesAsync("Still to do before this can be solved");
        await window.SeesAsync("horizon");
    }
}
