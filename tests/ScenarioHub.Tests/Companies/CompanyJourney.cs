using ScenarioHub.Models.Contract;
using ScenarioHub.Workspace;

namespace ScenarioHub.Tests.Companies;

public class CompanyJourney
{
    [Fact]
    public async Task One_order_file_answers_all_four_questions_and_a_new_forecast_updates_them()
    {
        await using var app = await TestApp.StartAsync();
        app.Get<WorkspaceOptions>().PageRuns = SolveOptions.ForPages with { Gap = 0.05 };
        await app.AddAccountAsync("owner");
        await using var window = await Browser.OpenAsync(app, "owner");
        var page = window.Page;

        await window.DropAsync(("orders.csv", SmallCompany.Orders()), ("warehouses.csv", SmallCompany.Warehouses));
        await window.Button("Get the answer").ClickAsync();
        await window.SeesAsync("Solved from version 1");
        var network = page.Url;
        foreach (var question in new[] { "When should we move?", "How should we staff it?", "How should we ship?" })
        {
            await window.GoAsync(network);
            await window.Link(question).ClickAsync();
            await window.SeesAsync("It is asked of the network in your result");
            await window.Button("Get the answer").ClickAsync();
            await window.SeesAsync("Solved from version 1");
            await window.SeesAsync("It rests on the network of Network from orders, version 1");
        }

        await window.Link("Data from orders").ClickAsync();
        await window.Link("New forecast").ClickAsync();
        await window.SeesAsync("Drop a forecast here");
        await window.DropAsync(
            ("budget.csv", "State,Year,Forecast (kg)\nCalifornia,2027,120000\nTN,2027,160000\nAtlantis,2027,500\n"));
        await window.SeesAsync("Of the 280,500 kg uploaded, 280,000 is spread over the places");
        await window.SeesAsync("\"Atlantis\"");
        await window.CheckAsync("forecast");
        await window.Button("Save the forecast").ClickAsync();

        await window.SeesAsync("4 scenarios are out of date");
        await window.Button("Update them and solve").ClickAsync();
        await Expect(page.GetByText("Since the update")).ToHaveCountAsync(4);
        await Expect(page.GetByText("Up to date", new() { Exact = true })).ToHaveCountAsync(4);
        await window.CheckAsync("company");

        await page.Locator("[data-model=shipping-modes] a").ClickAsync();
        await window.SeesAsync("The result that it rests on has been overtaken");
    }
}
