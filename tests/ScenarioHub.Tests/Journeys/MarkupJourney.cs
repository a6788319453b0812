using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Workspace.Discussion;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;

namespace ScenarioHub.Tests.Journeys;

public class MarkupJourney
{
    /// <summary>If any page took this for markup, there would be an element of the class "injected".</summary>
    private const string Markup = "\"'><b class=injected>&amp;";

    private static readonly string[] NameColumns = ["site", "customer", "product", "vendor", "origin", "destination", "location", "current_site", "size", "truck", "route", "module"];

    [Theory]
    [InlineData("location-12x40")]
    [InlineData("workforce-two-sites")]
    [InlineData("redesign-tiny")]
    [InlineData("shipping-tiny")]
    public async Task Names_holding_markup_stay_text_in_every_chart_map_and_page(string name)
    {
        await using var app = await TestApp.StartAsync();
        var owner = await app.AddAccountAsync("owner");
        var tables = new TableSet(TestApp.Case(name).Tables.Select(Marked)).WithSetting("currency", Markup);
        var scenario = (await app.Get<ScenarioStore>().CreateAsync(owner, Markup, tables, Markup)).Id;
        var run = await app.SolveAsync(owner, scenario, new SolveOptions { Gap = 0.05 });
        await app.Get<CommentStore>().StartAsync(owner, scenario, Markup, run: run.Id);
        var link = await app.Get<LinkStore>().CreateAsync(owner, scenario, new ShareOptions(IncludeData: true));
        await using var window = await Browser.OpenAsync(app, "owner", $"/s/{link.Token}?tab=all");

        await window.Page.EvaluateAsync("""
            () => {
                window.injected = 0;
                new MutationObserver(() => injected += document.querySelectorAll('.injected').length).observe(document, { childList: true, subtree: true });
                document.querySelectorAll('.view').forEach(view => view.hidden = false);
            }
            """);
        await window.DrawnAsync();
        foreach (var drawing in await window.Page.Locator("sh-chart, .map-site").AllAsync())
        {
            await drawing.HoverAsync(new() { Force = true });
        }

        Assert.Equal(0, await window.Page.EvaluateAsync<int>("() => injected + document.querySelectorAll('.injected').length"));
        foreach (var path in (string[])[$"/scenarios/{scenario}", $"/scenarios/{scenario}/history", "/"])
        {
            await window.GoAsync(path);
            await window.SeesAsync(Markup);
            await Expect(window.Page.Locator(".injected")).ToHaveCountAsync(0);
        }

        await window.GoAsync($"/scenarios/{scenario}?tab=all");
        await window.CheckAsync($"markup-{name}");
    }

    private static Table Marked(Table table) =>
        table.WithRows(table.Rows.Select(row => row.Select((cell, c) => cell != "" && NameColumns.Contains(table.Columns[c]) ? Markup + cell : cell).ToArray()));
}
