using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Location.LocationCases;

namespace ScenarioHub.Models.Tests.Location;

public class LocationLimitTests
{
    private static readonly string[][] Reference =
        [.. File.ReadLines(Repository.Case("location-limits-results.csv")).Select(line => line.Split(','))];

    /// <summary>West and East are cheap, and each is near one end of a line of three customers. Middle is dear. No stock.</summary>
    private static readonly TableSet Line = new(
    [
        Scenarios.Table("settings", "name,value", "model,location-inventory", "horizon,1", "service_level,0.5", "service_km,100"),
        Scenarios.Table("sites", "site,holding_cost,ordering_cost,lead_time", "West,0,0,0", "Middle,0,0,0", "East,0,0,0"),
        Scenarios.Table("sizes", "site,size,capacity,fixed_cost", "West,one,,100", "Middle,one,,900", "East,one,,200"),
        Scenarios.Table("customers", "customer,mean_demand,demand_sd", "A,50,0", "B,20,0", "C,30,0"),
        Scenarios.Table(
            "lanes", "origin,destination,unit_cost,km",
            "West,A,1,50", "West,B,2,300", "West,C,3,600",
            "Middle,A,2,310", "Middle,B,5,50", "Middle,C,2,320",
            "East,A,3,600", "East,B,3,300", "East,C,1,50"),
    ]);

    public static TheoryData<int> ReferenceRows => [.. Enumerable.Range(1, 9)];

    [Theory]
    [MemberData(nameof(ReferenceRows))]
    public void Each_set_of_limits_gives_the_enumerated_costs(int index)
    {
        var row = Reference[0].Zip(Reference[index]).ToList();
        var limits = row[..4].Where(cell => cell.Second != "").Select(cell => new SetSetting(cell.First, cell.Second));

        var result = Scenarios.Case("location-limits").Change(limits).Solve(LocationModel.Sequential, ModelInfo.Integrated).Result;

        foreach (var (approach, expected) in row[4..])
        {
            var found = result.Find(approach)!;
            Assert.Equal(expected == "infeasible" ? Status.Infeasible : Status.Optimal, found.Status);
            Assert.Equal(expected, found.TotalCost?.ToString("F2") ?? "infeasible");
        }
    }

    [Theory]
    [InlineData("", "West", 280)]
    [InlineData("site_count=2", "West,East", 420)]
    [InlineData("site_count=3", "West,Middle,East", 1320)]
    [InlineData("max_delivery_km=300", "West,East", 420)]
    [InlineData("max_delivery_km=320", "West,East", 420)]
    [InlineData("max_delivery_km=320 max_sites=1", "Middle", 1160)]
    [InlineData("service_share=0.5", "West", 280)]
    [InlineData("service_share=0.8", "West,East", 420)]
    [InlineData("service_share=0.81", "West,Middle,East", 1380)]
    public void A_limit_binds_every_approach(string limits, string sites, double cost)
    {
        var tables = With(Line, limits);
        var solution = tables.Solve();

        Assert.Equal(sites.Split(','), solution.Column("sites", "site"));
        Assert.All(solution.Result.Approaches, approach => Assert.Equal(cost, approach.TotalCost!.Value, 1e-6));
        Assert.Equal(cost, Model.SolvePlain(tables, Engine.Highs, new SolveOptions { WorkLimit = 600 }).TotalCost!.Value, 1e-6);
    }

    [Theory]
    [InlineData("max_sites=1 max_delivery_km=300", "max_sites is 1, but with no delivery beyond 300 km, it takes at least 2 sites.")]
    [InlineData("max_sites=1 max_delivery_km=300", "but with at most 1 site, the shortest limit that can be met is 320 km.")]
    [InlineData("max_delivery_km=40", "max_delivery_km allows 40 km, but the shortest limit that can be met is 50 km.")]
    [InlineData("max_delivery_km=25 distance_unit=miles", "the shortest limit that can be met is 31.1 miles.")]
    [InlineData("site_count=2 service_share=0.9", "asks for 90% of demand within 100 km, but with 2 sites, the most that can be reached is 80%.")]
    [InlineData("site_count=2 service_share=0.9", "site_count is 2, but with 90% of demand within 100 km, it takes at least 3 sites.")]
    [InlineData("site_count=1 service_share=0.9 max_delivery_km=40", "the shortest limit that can be met is 320 km.")]
    [InlineData("site_count=4", "site_count is 4, but only 3 sites can open.")]
    public void An_impossible_limit_says_what_can_be_reached(string limits, string expected)
    {
        var result = With(Line, limits).Solve().Result;

        Assert.Equal(Verdict.Infeasible, result.Verdict);
        Assert.Contains(result.Problems, problem => problem.IsError && problem.Message.EndsWith(expected, StringComparison.Ordinal));
    }

    [Fact]
    public void Too_few_sites_for_the_demand_says_how_many_it_takes() => Assert.Equal(
        "site_count is 1, but it takes at least 2 sites.",
        Assert.Single(With(Scenarios.Case("location-limits"), "site_count=1").Solve().Result.Problems).Message);

    [Fact]
    public void Sites_that_must_open_count_against_the_limit() => Assert.Contains(
        With(Line.Change(new SetColumn("sites", "status", "open")), "max_sites=2").Solve().Result.Problems,
        problem => problem.Message == "max_sites is 2, but 3 sites have the status open.");

    [Fact]
    public void Todays_sites_are_priced_beyond_the_limits_and_start_no_other_approach()
    {
        var today = Line.Change(new SetColumn("customers", "current_site", "West")).Set("customers", "B", "current_site", "East");

        var result = With(today, "site_count=3").Solve().Result;

        Assert.Equal([500, 420, 1320, 1320, 1320], result.Approaches.Select(approach => Math.Round(approach.TotalCost!.Value, 6)));
        Assert.Equal([true, true, false, false, false], result.Approaches.Select(approach => approach.MissesLimits));
        Assert.Equal(ModelInfo.Integrated, result.Best!.Name);
        Assert.Equal(1320, result.Best.LowerBound!.Value, 1e-6);
        Assert.Null(result.Find(LocationModel.Reassigned)!.LowerBound);
    }

    [Fact]
    public void Reassigning_grows_no_site()
    {
        var today = TwoSites.Set("customers", "A", "current_site", "North").Set("customers", "B", "current_site", "North")
            .Set("customers", "C", "current_site", "South").Set("lanes", "South", "unit_cost", "1000");

        var solution = today.Solve();

        Assert.Equal(["small", "small"], solution.Column("sites", "size", LocationModel.Reassigned));
        Assert.Equal(["large"], solution.Column("sites", "size"));
    }

    private static TableSet With(TableSet tables, string settings) => tables.Change(settings
        .Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(setting => setting.Split('='))
        .Select(setting => new SetSetting(setting[0], setting[1])));
}
