using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Companies;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Tests.Companies;

public sealed class CompanyApiTests : IAsyncLifetime
{
    private TestApp app = null!;
    private Actor owner;
    private HttpClient api = null!;
    private Guid company;
    private Guid network;

    private string Root => $"/api/v1/companies/{company}";

    public async ValueTask InitializeAsync()
    {
        app = await TestApp.StartAsync();
        owner = await app.AddAccountAsync("owner");
        api = await app.ApiAsync(owner);
        using var form = new MultipartFormDataContent
        {
            { new StringContent(SmallCompany.Orders()), "orders", "orders.csv" },
            { new StringContent(SmallCompany.Warehouses), "sites", "warehouses.csv" },
        };
        company = (Guid)(await ReadAsync(api.PostAsync("/api/v1/companies?name=Furniture", form)))["id"]!;
        network = await AskAsync(new { name = "Network" });
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    [Fact]
    public async Task A_monthly_job_posts_a_forecast_and_reads_the_decision_while_old_results_stay()
    {
        var first = await app.SolveAsync(owner, network);
        var pinned =
            (string)(await ReadAsync(api.PostAsJsonAsync($"/api/v1/scenarios/{network}/links", new { version = 1 })))["url"]!;
        var child = await AskAsync(new { model = "shipping-modes", from_run = first.Id });
        var before = await DemandAsync();

        var saved = await ReadAsync(api.PutAsync($"{Root}/forecasts/budget", new StringContent("Growth\n10%\n")));
        var outdated = await StandingAsync(network);
        var refreshed = await ReadAsync(api.PostAsJsonAsync($"{Root}/refresh", new { scenario = network }));
        await app.EndOfAsync(owner, (Guid)refreshed["scenarios"]![0]!["run"]!);

        var standing = await StandingAsync(network);
        Assert.Equal((2, false), ((int)saved["version"]!, (bool)outdated["up_to_date"]!));
        Assert.Equal(
            (2, true, "budget"), ((int)standing["version"]!, (bool)standing["up_to_date"]!, (string?)standing["forecast"]));
        Assert.False((bool)standing["decision_changed"]!);
        Assert.Matches(
            @"^Same decision \(\d sites?: .*\)\. Cost .+ → .+ USD a year; saving .+ → .+\.$", (string?)standing["change"]);
        Assert.Equal(1.1 * before, await DemandAsync(), 0.01);
        Assert.Equal(before, await DemandAsync(version: 1));
        Assert.Contains(Models.Reports.Words.Money(first.Result!.Best!.TotalCost!.Value), await api.GetStringAsync(pinned));
        Assert.Equal((Guid)standing["run"]!, (Guid)(await StandingAsync(child))["rests_on"]!["overtaken_by"]!);
    }

    [Fact]
    public async Task New_orders_keep_the_teams_edits_and_a_clash_is_asked_about()
    {
        await EditAsync(network, new SetColumn("sites", "status", "open", new RowFilter("site", ["Hub"])));
        await EditAsync(network, new SetColumn("customers", "mean_demand", "7", new RowFilter("customer", ["Dallas, TX"])));
        var fixedCosts = await ColumnAsync("sizes", "fixed_cost");
        await ReadAsync(api.PutAsync($"{Root}/orders", new StringContent(SmallCompany.Orders(2, "Houston,TX"))));

        var asked = await api.PostAsync($"{Root}/refresh", null);
        var clash = Assert.Single(JsonNode.Parse(await asked.Content.ReadAsStringAsync())!["clashes"]!.AsArray())!;
        var unchanged = await StandingAsync(network);
        await ReadAsync(
            api.PostAsJsonAsync(
                $"{Root}/refresh", new { keep = new Dictionary<string, string> { [(string)clash["id"]!] = "edit" } }));

        Assert.Equal((HttpStatusCode.Conflict, 3), (asked.StatusCode, (int)unchanged["version"]!));
        Assert.Equal(
            ("customers", "Dallas, TX", "mean_demand", "7"), (Text("table"), Text("row"), Text("column"), Text("edit")));
        var demand = await ColumnAsync("customers", "mean_demand");
        Assert.Equal("7", demand["Dallas, TX"]);
        Assert.InRange(double.Parse(demand["Houston, TX"]), 1_900, 2_100);
        Assert.Equal("open", (await ColumnAsync("sites", "status"))["Hub"]);
        Assert.Equal(fixedCosts, await ColumnAsync("sizes", "fixed_cost"));

        string? Text(string field) => (string?)clash[field];
    }

    [Fact]
    public async Task A_failed_refresh_changes_nothing_and_names_the_scenario_and_cell()
    {
        var other = await AskAsync(new { name = "With lanes" });
        await ReadAsync(api.PutAsync($"{Root}/orders", new StringContent(SmallCompany.Orders(1, "Houston,TX"))));
        await ReadAsync(api.PostAsJsonAsync($"{Root}/refresh", new { scenario = other }));
        await EditAsync(
            other, new ReplaceTable("lanes", ["origin", "destination", "unit_cost"], [["Hub", "Houston, TX", "1"]]));
        await ReadAsync(api.PutAsync($"{Root}/orders", new StringContent(SmallCompany.Orders(3))));

        var refused = await api.PostAsync($"{Root}/refresh", null);

        var fault = JsonNode.Parse(await refused.Content.ReadAsStringAsync())!["problems"]![0]!;
        Assert.Equal(HttpStatusCode.UnprocessableEntity, refused.StatusCode);
        Assert.Equal(("lanes", 2, "destination"), ((string?)fault["table"], (int)fault["row"]!, (string?)fault["column"]));
        Assert.StartsWith("In “With lanes”: the row of Hub, Houston, TX:", (string?)fault["message"]);
        Assert.Equal(
            (1, 3), ((int)(await StandingAsync(network))["version"]!, (int)(await StandingAsync(other))["version"]!));
    }

    [Fact]
    public async Task Only_the_forecast_that_a_scenario_picks_outdates_it_and_the_others_are_its_futures()
    {
        await ReadAsync(api.PutAsync($"{Root}/forecasts/budget", new StringContent("Growth\n10%\n")));
        await ReadAsync(api.PutAsync($"{Root}/forecasts/high", new StringContent("Growth\n50%\n")));
        var high = await AskAsync(new { forecast = "high" });
        var plain = await AskAsync(new { forecast = "history" });

        await ReadAsync(api.PutAsync($"{Root}/forecasts/budget", new StringContent("Growth\n20%\n")));
        var future = Assert.Single(await app.Get<Refresher>().FuturesAsync(owner, high));

        Assert.True((bool)(await StandingAsync(high))["up_to_date"]! && (bool)(await StandingAsync(plain))["up_to_date"]!);
        var tables = future.ApplyTo(await app.Get<VersionStore>().ReadAsync(owner, high));
        Assert.Equal("Forecast budget", future.InWords);
        Assert.Equal(1.2 * await DemandAsync(), tables.Find("customers")!.Values("mean_demand").Sum(double.Parse), 0.01);
    }

    [Fact]
    public async Task A_scenario_gives_no_sight_of_the_orders_and_company_data_is_no_scenario()
    {
        var editor = await app.AddColleagueAsync(owner, network, Role.Editor);
        using var theirs = await app.ApiAsync(editor);
        using var pages = await app.ClientAsync("editor");

        Assert.Equal(HttpStatusCode.NotFound, (await theirs.GetAsync($"{Root}/tables/orders")).StatusCode);
        Assert.Equal(
            HttpStatusCode.NotFound,
            (await theirs.PostAsJsonAsync($"{Root}/refresh", new { scenario = network })).StatusCode);
        var page = await pages.GetStringAsync($"/scenarios/{network}/data");
        Assert.Contains("not shared with you", page);
        Assert.DoesNotContain("Furniture", page);
        Assert.Contains("Buyer 0", await api.GetStringAsync($"{Root}/tables/orders"));
        Assert.Equal(HttpStatusCode.NotFound, (await api.GetAsync($"/api/v1/scenarios/{company}/tables/orders")).StatusCode);
        Assert.Equal(HttpStatusCode.NotFound, (await api.PostAsync($"/api/v1/scenarios/{company}/links", null)).StatusCode);
        Assert.Single(JsonNode.Parse(await api.GetStringAsync("/api/v1/scenarios"))!.AsArray());
    }

    [Fact]
    public async Task What_a_scenario_was_derived_as_outlives_the_deletion_of_its_twin()
    {
        var twin = await app.Get<VersionStore>().BranchAsync(owner, network, 1);
        await EditAsync(twin.Id, new SetColumn("sites", "status", "open", new RowFilter("site", ["Hub"])));
        var copy = await app.Get<VersionStore>().BranchAsync(owner, twin.Id, 2);
        foreach (var scenario in new[] { network, twin.Id })
        {
            await app.Get<Trash>().PutAsync(owner, scenario);
            await app.Get<Trash>().DeleteAsync(owner, scenario);
        }

        await using var db = app.Get<Database>().Open();
        Assert.Empty(await DamageSurvey.OfAsync(db));
        Assert.True((bool)(await StandingAsync(copy.Id))["up_to_date"]!);
    }

    private static async Task<JsonNode> ReadAsync(Task<HttpResponseMessage> request)
    {
        using var answer = await request;
        var body = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.IsSuccessStatusCode, body);
        return JsonNode.Parse(body)!;
    }

    private async Task<Guid> AskAsync(object question) =>
        (Guid)(await ReadAsync(api.PostAsJsonAsync($"{Root}/scenarios", question)))["id"]!;

    private async Task<JsonNode> StandingAsync(Guid scenario) =>
        (await ReadAsync(api.GetAsync(Root)))["scenarios"]!.AsArray().Single(item => (Guid)item!["id"]! == scenario)!;

    private async Task<Dictionary<string, string>> ColumnAsync(string name, string column, int? version = null)
    {
        var table = await app.Get<VersionStore>().ReadTableAsync(owner, network, name, version);
        return table.Values(table.Columns[0]).Zip(table.Values(column)).ToDictionary();
    }

    private async Task<double> DemandAsync(int? version = null) =>
        (await ColumnAsync("customers", "mean_demand", version)).Values.Sum(double.Parse);

    private async Task EditAsync(Guid scenario, TableChange change)
    {
        var versions = app.Get<VersionStore>();
        var tables = await versions.ReadAsync(owner, scenario);
        var current = await versions.GetAsync(owner, scenario);
        await versions.SaveAsync(
            owner, scenario, current.Number, change.Apply(Models.Catalog.For(tables).Schema, tables), "Edited");
    }
}
