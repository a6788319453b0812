using System.Text.Json;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Location.Reporting;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Location.LocationCases;

namespace ScenarioHub.Models.Tests.Location;

public class LocationReportTests
{
    private static readonly TableSet Paper = Scenarios.Case("location-paper");

    [Fact]
    public void The_stock_policy_follows_equations_2_and_12()
    {
        var solution = TwoSites.Solve();

        Assert.Equal(["50", "40"], solution.Column("sites", "order_quantity"));
        Assert.Equal(10 * Z, double.Parse(solution.Column("sites", "safety_stock")[0]), 1e-4);
        Assert.Equal((16 * 9) + (36 * Z), double.Parse(solution.Column("sites", "reorder_point")[1]), 1e-4);
        Assert.Equal(["1", "0.8"], solution.Column("sites", "capacity_used"));
    }

    [Fact]
    public void With_no_holding_cost_the_order_quantity_is_blank()
    {
        var solution = TwoSites.Change(new ScaleColumn("sites", "holding_cost", 0)).Solve();

        Assert.Equal(["", ""], solution.Column("sites", "order_quantity"));
        Assert.DoesNotContain(solution.Report, section => section.Title.Contains("simulation"));
    }

    [Fact]
    public void Costs_to_serve_add_up_to_the_total()
    {
        var solution = Paper.Solve(ModelInfo.Integrated);

        Assert.Equal(solution.Integrated().TotalCost!.Value, solution.Column("customers", "cost_to_serve").Sum(double.Parse), 0.2);
    }

    [Fact]
    public void What_changes_names_the_sites_that_close_and_the_customers_that_move()
    {
        var tables = TwoSites.Change(
            new SetColumn("customers", "current_site", "South")).Set("sites", "South", "status", "closed");

        var views = Assert.IsType<Switch>(Assert.Single(tables.Solve().Report[0].Blocks)).Views;

        Assert.Equal(
            ["South closes. Its 3 customers move to North.", "North opens at the size large, and takes 3 customers from South."],
            views[0].Blocks.OfType<Sentences>().Single().Lines);
        Assert.Equal(["B", "South", "North", "16"], views[0].Blocks.OfType<Grid>().Single().Rows[0]);
        Assert.StartsWith("Nothing changes", views[1].Blocks.OfType<Sentences>().Single().Lines[0]);
    }

    [Fact]
    public void There_is_a_map_only_with_coordinates()
    {
        var map = Scenarios.Case("location-12x40").Solve().Report.SelectMany(s => s.Blocks).OfType<Map>().Single();

        Assert.Equal(12 + 40, map.Places.Count);
        Assert.Equal(["Step by step", "Planned together"], map.Frames.Select(f => f.Label));
        Assert.All(map.Frames, frame => Assert.Equal(40, frame.Links.Count(link => frame.States.Any(state => state.Place == link.From))));
        Assert.Empty(TwoSites.Solve().Report.SelectMany(s => s.Blocks).OfType<Map>());
    }

    [Fact]
    public void The_heuristics_bounds_enclose_the_optimum_in_every_iteration()
    {
        var series = Assert.IsType<Chart>(Paper.Solve().Report[^1].Blocks[0]).Series;

        Assert.True(series[0].Values.Count > 5);
        Assert.All(series[0].Values.Zip(series[1].Values), bounds => Assert.InRange(99_257_378.33, bounds.Second!.Value, bounds.First!.Value + 0.01));
    }

    [Fact]
    public void Saved_plans_give_the_same_report()
    {
        var checkpoints = new Dictionary<string, Func<Checkpoint>>();
        var solved = Model.Solve(
            Paper, new SolveOptions { WorkLimit = 600 }, progress => checkpoints[progress.Approach] = progress.Save);

        var concluded = Model.Conclude(Paper, [.. checkpoints.Values.Select(save => save())]);

        Assert.Equal(JsonSerializer.Serialize(solved, Json.Options), JsonSerializer.Serialize(concluded, Json.Options));
    }

    [Fact]
    public void A_commitment_holds_sites_and_sizes()
    {
        var solution = Paper.Solve(LocationModel.Sequential, ModelInfo.Integrated);
        Solution Hold(string approach) =>
            Paper.Change(solution.Plans[approach].Commitment!.Changes).Solve(ModelInfo.Integrated);

        Assert.Equal(solution.Integrated().TotalCost!.Value, Hold(ModelInfo.Integrated).Integrated().TotalCost!.Value, 0.01);
        var held = Hold(LocationModel.Sequential);
        Assert.Equal(solution.Column("sites", "site", LocationModel.Sequential), held.Column("sites", "site"));
        Assert.Equal(solution.Column("sites", "size", LocationModel.Sequential), held.Column("sites", "size"));
    }

    [Theory]
    [InlineData(0.5, 50, 0.04)]
    [InlineData(0.9, 50, 0.025)]
    [InlineData(0.975, 50, 0.012)]
    [InlineData(0.9, 0, 0.025)]
    [InlineData(0.9, 1e9, 0.04)]
    public void Under_normal_demand_the_policy_keeps_its_promise(double level, double orderingCost, double within)
    {
        var south = South(
            TwoSites.WithSetting("service_level", $"{level}").Set("sites", "South", "ordering_cost", $"{orderingCost}"));

        Assert.Equal(level, StockSimulation.Run(south, DemandShape.Normal, steps: 400_000, seed: 1)!.Level, within);
    }

    [Fact]
    public void Lumpy_demand_runs_out_more_often() =>
        Assert.InRange(StockSimulation.Run(South(TwoSites), DemandShape.Lumpy, steps: 200_000, seed: 1)!.Level, 0.85, 0.965);

    [Fact]
    public void Steady_demand_never_runs_out() =>
        Assert.Equal(1, StockSimulation.Run(South(TwoSites.Set("customers", "C", "demand_sd", "0")), DemandShape.Normal, steps: 100_000, seed: 1)!.Level);

    private static SiteAccount South(TableSet tables) =>
        SiteAccount.Of(tables.Problem(), new LocationPlan([0, 0], [0, 0, 1]))[1];
}
