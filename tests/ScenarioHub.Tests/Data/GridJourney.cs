using Microsoft.Playwright;
using ScenarioHub.Tests.Support;
using ScenarioHub.Workspace.Scenarios;

namespace ScenarioHub.Tests.Data;

public class GridJourney
{
    [Fact]
    public async Task A_planner_works_in_the_grid_as_in_a_spreadsheet_and_a_restart_loses_nothing()
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var scenario = await app.AddScenarioAsync(owner, "workforce-tiny");
        await using var window = await Browser.OpenAsync(app, "owner", $"/scenarios/{scenario}/data?table=demand");
        var keys = window.Page.Keyboard;
        await window.Page.Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        Task Holds(string cell, string value) => Expect(window.Field(cell)).ToHaveValueAsync(value);
        async Task PressAsync(params string[] sequence)
        {
            foreach (var key in sequence)
            {
                await keys.PressAsync(key);
            }
        }

        // Typing replaces, arrows move and Escape cancels.
        await window.Field("quantity, row 2").ClickAsync();
        await PressAsync("7", "ArrowDown", "8", "Enter", "9", "Escape", "ArrowUp", "F2", "1", "Enter");
        await Holds("quantity, row 2", "7");
        await Holds("quantity, row 3", "81");
        await window.SeesAsync("2 unsaved edits");

        await window.Page.EvaluateAsync("() => navigator.clipboard.writeText('3\\t1.234,5\\r\\n4\\t2,5\\r\\n')");
        await PressAsync("ArrowLeft", "Control+v");
        await window.SeesAsync("Pasted 4 cells.");
        await Holds("quantity, row 4", "1234.5");
        await window.SeesAsync("2 rows by 2 columns selected.");
        await PressAsync("Control+c");
        Assert.Equal("3\t1234.5\n4\t2.5", await window.Page.EvaluateAsync<string>("() => navigator.clipboard.readText()"));

        await PressAsync("ArrowRight", "Shift+ArrowDown", "Shift+ArrowDown", "Control+d");
        await Holds("quantity, row 6", "1234.5");
        await PressAsync("Control+Delete");
        await window.SeesAsync("3 rows will be removed");
        await window.CheckAsync("grid-range");
        await PressAsync("Control+z");
        await Expect(window.Page.Locator(".sheet .removed")).ToHaveCountAsync(0);
        await Holds("quantity, row 6", "1234.5");
        await PressAsync("Control+z");
        await Holds("quantity, row 5", "2.5");

        await window.Field("Filter quantity").FillAsync(">1000");
        await window.SeesAsync("1 of 24 rows");

        await window.Page.GetByRole(AriaRole.Link, new() { Name = "customers" }).ClickAsync();
        await window.SeesAsync("2 rows");
        await window.EditCellAsync("customer, row 2", "Harbour");
        await window.SeesAsync("\"Store 1\" is now \"Harbour\", but still named in");
        await window.Page.SetViewportSizeAsync(390, 800);
        await window.Page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await window.CheckAsync("grid-offer-narrow-dark");
        await PressAsync("Alt+Enter", "Enter");
        await window.SeesAsync("Renamed in");
        await Expect(window.Page.Locator(".sheet .active input")).ToBeFocusedAsync();

        await window.Field("What changed, and why").FillAsync("Harbour opens");
        await window.Field("latitude, row 3").ClickAsync();
        await PressAsync("4", "2");
        await window.Page.RunAndWaitForResponseAsync(app.RestartAsync, response => response.Request.IsNavigationRequest);
        await window.Page.WaitForLoadStateAsync();
        await Holds("latitude, row 3", "42");
        await Holds("What changed, and why", "Harbour opens");
        await window.Button("Save as a new version").ClickAsync();
        await window.SeesAsync("Saved as version 2");

        var saved = await app.Get<VersionStore>().ReadAsync(owner, scenario);
        Assert.Equal(["Harbour", "P001", "3", "1234.5"], saved.Find("demand")!.Rows[2]);
        Assert.Equal("42", saved.Find("customers")!.Values("latitude").Last());
        Assert.Equal("Harbour opens", (await app.Get<VersionStore>().GetAsync(owner, scenario)).Message);
    }
}
