using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using ScenarioHub.Models;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tests.Operations;
using ScenarioHub.Workspace.Accounts;
using ScenarioHub.Workspace.Runs;
using ScenarioHub.Workspace.Scenarios;
using ScenarioHub.Workspace.Sharing;
using ScenarioHub.Workspace.Solving;
using ScenarioHub.Workspace.Storage;

namespace ScenarioHub.Tests.Security;

/// <summary>A link without the input data serves no figure of it. The app runs on the database of release 1.0, whose reports count too.</summary>
public sealed partial class LinkPrivacyTests(LinkPrivacyTests.Site site) : IClassFixture<LinkPrivacyTests.Site>
{
    /// <summary>A sum may equal a planted figure by chance, but not in planting after planting.</summary>
    private const int MostPlantings = 8;

    [Theory]
    [InlineData("location-limits", "Who serves whom", "Mean distance", "Capacity used")]
    [InlineData("redesign-tiny", "Sites, routes and trunk lanes", "Each site over time", "Running cost a year")]
    [InlineData("workforce-two-sites", "Which warehouse serves which store", "Workers needed at", "Staff DC")]
    [InlineData("shipping-tiny", "Modes on the map", "Share of the pallets ordered", "Trucks that carry an order")]
    public async Task No_planted_figure_is_in_anything_that_a_link_serves(string caseName, params string[] stillShown)
    {
        var first = new PlantedFigures(TestApp.Case(caseName), seed: 0);
        var other = await SolveAsync(first.Tables);
        var withData = await ShareAsync(other, new(IncludeData: true));
        Assert.All(first.Figures, figure => Assert.True(withData.Holds(figure.Value, null), $"The search misses {figure.Key} where it is served."));

        // A figure may be served whole or rounded, but a place only whole: maps show it roughly.
        int?[] roundings = [null, 0, 1, 2, 3, 4];
        var suspects = first.Figures.Keys
            .SelectMany(cell => roundings.Take(cell.Contains("itude,") ? 1 : roundings.Length).Select(decimals => (Cell: cell, Decimals: decimals)))
            .ToList();
        for (var seed = 1; seed <= MostPlantings && suspects.Count > 0; seed++)
        {
            var planted = new PlantedFigures(TestApp.Case(caseName), seed);
            var run = await SolveAsync(planted.Tables);
            ServedByLink[] links = [await ShareAsync(run, new()), await ShareAsync(run, new(Runs: [run.Id, other.Id]))];

            suspects.RemoveAll(suspect => IsTotal(run.Result!, planted.Figures[suspect.Cell]));
            suspects.RemoveAll(suspect => !links.Any(link => link.Holds(planted.Figures[suspect.Cell], suspect.Decimals)));
            Assert.All(links, link => Assert.Contains(link.Addresses, address => address.EndsWith(".pptx", StringComparison.Ordinal)));
            Assert.All(links, link => AssertRoughSizes(link.Text));
            Assert.All(stillShown, words => Assert.Contains(words, links[0].Text));
            Assert.All(["Costs by kind", "On the map"], words => Assert.Contains(words, links[1].Text));
        }

        Assert.True(suspects.Count == 0, $"A link serves {string.Join("; ", suspects)}");
    }

    [Fact]
    public async Task Reports_of_the_first_release_are_held_to_the_same_list()
    {
        await using var db = site.App.Get<Database>().Open();
        var text = "";
        foreach (var run in await db.Runs.Results().Where(r => site.Released.Contains(r.ScenarioId)).ToListAsync())
        {
            text += (await ShareAsync(run, new(Runs: [run.Id]))).Text;
        }

        AssertRoughSizes(text);
        Assert.All(["W-3 closes.", "WH1 adds its medium module.", "Staff DC1 with"], words => Assert.Contains(words, text));
        Assert.All(["Mean demand", "144 m3", "closing cost 8,400", "15 pallets", "service level of"], words => Assert.DoesNotContain(words, text));
    }

    [Fact]
    public async Task Reasons_for_no_plan_and_the_name_of_a_study_s_case_are_withheld()
    {
        var tables = TestApp.Case("location-paper");
        var customers = tables.Find("customers")!;
        var stuck = await SolveAsync(tables.With(customers.WithRows([["C-1", "987654", "1"], .. customers.Rows.Skip(1)])));
        var changed = await SolveAsync(tables, new ChangeList("Demand of 876,543", []));

        Assert.Contains("987,654", (await ShareAsync(stuck, new(IncludeData: true))).Text);
        ShareOptions[] links = [new(Runs: [stuck.Id]), new(Runs: [changed.Id]), new(Runs: [changed.Id, stuck.Id])];
        foreach (var options in links)
        {
            var served = await ShareAsync(options.Runs![0] == stuck.Id ? stuck : changed, options);
            Assert.False(served.Holds(987_654, null) || served.Holds(876_543, null));
        }
    }

    [Fact]
    public void What_is_not_listed_is_withheld_and_a_map_does_not_rank_its_customers()
    {
        MapPlace Customer(string name, double demand) => new(name, new GeoPoint(48.12345, 9), PlaceKind.Customer, demand);
        MapPlace[] places = [Customer("D", 1000), Customer("C", 251), Customer("B", 250), Customer("A", 0), new("W", default, PlaceKind.Warehouse, 77)];
        var map = new Map("Who", places, [new MapFrame("Plan", [new MapState(0, PlaceKind.Customer, "1,000 units")], [new MapLink(4, 0, "Group")])]);
        Section[] sections = [new("A new section", null, [map]), new("Map", "Of 1,501 units", [map, new Grid(null, ["A", "B"], [["1", "2"]])])];

        var shown = Assert.Single(new Disclosure(includesData: false).Sections(SolveResult.Refused("location-inventory", []), sections));

        var rough = Assert.IsType<Map>(Assert.Single(shown.Blocks));
        Assert.Null(shown.Lead);
        Assert.Equal([("W", 1), ("A", 1), ("B", 16), ("C", 64), ("D", 64)], rough.Places.Select(place => (place.Name, (int)place.Weight)));
        Assert.Equal((new MapState(4, PlaceKind.Customer), new MapLink(0, 4, "Group")), (rough.Frames[0].States[0], rough.Frames[0].Links[0]));
    }

    /// <summary>Links show costs by kind, and a sum of one term is that term: the cost of direct trucks, where there is one.</summary>
    private static bool IsTotal(SolveResult result, double figure) =>
        result.Approaches.SelectMany(approach => approach.Costs.Values).Any(total => Math.Abs(total - figure) < 1e-6);

    private static void AssertRoughSizes(string text)
    {
        var weights = Weight().Matches(text).Select(weight => weight.Groups[1].Value).ToHashSet();
        Assert.Contains("64", weights);
        Assert.Subset(new HashSet<string> { "1", "4", "16", "64" }, weights);
    }

    [GeneratedRegex("\"weight\":([^,}]+)")]
    private static partial Regex Weight();

    private async Task<ServedByLink> ShareAsync(Run run, ShareOptions options)
    {
        var link = await site.App.Get<LinkStore>().CreateAsync(site.Owner, run.ScenarioId, options);
        using var visitor = await site.App.ClientAsync();
        return await ServedByLink.ReadAsync(site.App, visitor, link.Token);
    }

    /// <summary>Stores what a solver process would, without the time that it takes to start one.</summary>
    private async Task<Run> SolveAsync(TableSet tables, ChangeList? changes = null)
    {
        var scenario = await site.App.Get<ScenarioStore>().CreateAsync(site.Owner, "Planted", tables, "Uploaded");
        var options = new SolveOptions { WorkLimit = 0.1, Threads = 1, Gap = 0.1 };
        var job = new SolverJob(new Dictionary<string, Blob>(), [], options, null);
        var answer = SolverChild.Pack(job, Catalog.For(tables).Solve(tables, options), tables.Setting("currency"));
        var run = new Run
        {
            ScenarioId = scenario.Id,
            Version = 1,
            Options = options,
            Changes = changes,
            Fingerprint = "",
            RequestedById = site.Owner.Id,
            State = RunState.Done,
            Result = answer.Result,
            ReportHash = answer.ReportHash,
        };
        await using var db = site.App.Get<Database>().Open();
        await BlobStore.PutAsync(db, answer.Blobs);
        db.Add(run);
        await db.SaveChangesAsync();
        return run;
    }

    public sealed class Site : IAsyncLifetime
    {
        private readonly TempFolder data = new();

        internal TestApp App { get; private set; } = null!;

        internal Actor Owner { get; private set; }

        internal List<Guid> Released { get; private set; } = [];

        public async ValueTask InitializeAsync()
        {
            File.Copy(SqliteFile.FirstRelease, data.PathOf("scenariohub.db"));
            App = await TestApp.StartAsync(
                new() { ["DataFolder"] = data.Path, ["Solves"] = "false", ["LinkViewsPerMinute"] = "10000", ["NewLinksPerMinute"] = "1000" });
            Owner = new Actor((await App.Get<AccountStore>().FindAsync("owner@example.com"))!.Id);
            await using var db = App.Get<Database>().Open();
            Released = await db.Scenarios.Select(scenario => scenario.Id).ToListAsync();
        }

        public async ValueTask DisposeAsync()
        {
            await App.DisposeAsync();
            data.Dispose();
        }
    }
}
