using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Location.LocationCases;
using static ScenarioHub.Models.Tests.Scenarios;

namespace ScenarioHub.Models.Tests.Location;

/// <summary>Rates, plants, limits and measures, as the reader and the evaluator take them.</summary>
public class LocationRateTests
{
    /// <summary>The road km of one degree along the equator, at a road factor of 1.2.</summary>
    private const double Degree = 1.2 * 111.19508;

    /// <summary>West serves A from one degree away, and B from four.</summary>
    private static readonly LocationPlan WestOnly = new([0, LocationPlan.Closed], [0, 0]);

    private static readonly TableSet Equator = new(
    [
        Table(
            "settings", "name,value", "model,location-inventory", "horizon,10", "service_level,0.9", "road_factor,1.2",
            "cost_per_shipment,30", "cost_per_shipment_km,0.1", "cost_per_unit,0.5", "cost_per_km,0.01"),
        Table(
            "sites",
            "site,holding_cost,ordering_cost,lead_time,inbound_cost,latitude,longitude",
            "West,0,0,1,1,0,10",
            "East,0,0,1,0,0,15"),
        Table("sizes", "site,size,fixed_cost", "West,one,100", "East,one,100"),
        Table(
            "customers",
            "customer,mean_demand,demand_sd,shipment_size,current_site,latitude,longitude",
            "A,30,0,20,West,0,11",
            "B,10,0,,West,0,14"),
    ]);

    [Fact]
    public void A_shipment_costs_its_four_terms_and_at_least_the_minimum()
    {
        var costs = Equator.WithSetting("min_shipment_cost", "85").Problem().UnitCosts;

        Assert.Equal(85 / 20.0, costs[0][0], 1e-6);
        Assert.Equal((30 + (0.1 * 4 * Degree) + (20 * (0.5 + (0.01 * 4 * Degree)))) / 20, costs[1][0], 1e-5);
        Assert.Equal(30 + (0.1 * 4 * Degree) + 0.5 + (0.01 * 4 * Degree), costs[0][1], 1e-4);
    }

    [Fact]
    public void A_lane_with_its_own_km_is_priced_by_the_rates_without_the_road_factor()
    {
        var problem = Equator.With(Table("lanes", "origin,destination,unit_cost,km", "West,A,,100", "West,B,7,")).Problem();

        Assert.Equal((30 + 10 + (20 * 1.5)) / 20, problem.UnitCosts[0][0], 1e-9);
        Assert.Equal(7, problem.UnitCosts[0][1]);
        Assert.False(problem.HasLane(1, 0));
        Assert.Equal(((30 * 100) + (10 * 4 * Degree)) / 40, Model.Evaluate(problem, WestOnly).Measures!.MeanKm!.Value, 1e-3);
    }

    [Theory]
    [InlineData("0.75", "0.25", (0.75 * 2) + (0.25 * 10))]
    [InlineData("", "", 2)]
    public void Sites_draw_on_plants_by_share_or_else_on_the_nearest(string first, string second, double degrees)
    {
        var problem = Equator.WithSetting("inbound_cost_per_km", "0.001")
            .With(Table("plants", "plant,share,latitude,longitude", $"P,{first},0,8", $"Q,{second},0,20")).Problem();

        Assert.Equal(1 + (0.001 * degrees * Degree), problem.Sites[0].InboundCost, 1e-6);
    }

    [Fact]
    public void Measures_weigh_by_demand_and_count_inbound_emissions()
    {
        var tables = Equator.WithSetting("service_km", "200").WithSetting("co2_per_km", "0.2")
            .WithSetting("inbound_co2_per_km", "0.1")
            .With(Table("plants", "plant,latitude,longitude", "P,0,8"));

        var measures = tables.Solve(LocationModel.AsIs).Result.Approaches[0].Measures!;

        Assert.Equal(1, measures.SitesOpen);
        Assert.Equal(70 * Degree / 40, measures.MeanKm!.Value, 1e-3);
        Assert.Equal(0.75, measures.ShareWithinServiceKm);
        Assert.Equal(10 * ((0.2 * 70 * Degree) + (0.1 * 40 * 2 * Degree)) / 1000, measures.Co2Tonnes!.Value, 1e-3);
    }

    [Fact]
    public void Without_distances_there_are_no_measures() =>
        Assert.Null(TwoSites.Solve(ModelInfo.Integrated).Integrated().Measures);

    [Theory]
    [InlineData("site_count", "1", "2", "SiteCount")]
    [InlineData("max_delivery_km", "534", "533", "MaxDeliveryKm")]
    [InlineData("service_share", "0.75", "0.751", "ServiceShare")]
    public void A_limit_is_inclusive_and_binds_beyond_that(string setting, string met, string missed, string rule)
    {
        Evaluation Under(string value) =>
            Model.Evaluate(Equator.WithSetting("service_km", "200").WithSetting(setting, value).Problem(), WestOnly);

        Assert.True(Under(met).IsFeasible);
        Assert.Equal(rule, Assert.Single(Under(missed).BrokenRules).Rule);
    }

    [Fact]
    public void An_open_site_that_serves_nobody_counts_and_pays()
    {
        var evaluation = Model.Evaluate(Equator.WithSetting("max_sites", "1").Problem(), new LocationPlan([0, 0], [0, 0]));

        Assert.Equal("MaxSites", Assert.Single(evaluation.BrokenRules).Rule);
        Assert.Equal(200, evaluation.Costs["facilities"]);
    }

    [Fact]
    public void Todays_network_is_priced_where_it_misses_a_limit_and_the_result_says_so()
    {
        var result = Equator.WithSetting("max_delivery_km", "160.9344").WithSetting("distance_unit", "miles")
            .Solve(LocationModel.AsIs).Result;

        Assert.True(result.Approaches[0] is { TotalCost: > 0, MissesLimits: true });
        Assert.Contains(
            result.Problems,
            problem =>
                problem.Message.EndsWith("beyond 100 miles; the furthest is B, at 332 miles.", StringComparison.Ordinal));
    }

    [Fact]
    public void Faults_name_their_cell()
    {
        static (string?, int?, string?) Fault(TableSet tables)
        {
            var error = Assert.Single(Model.Check(tables).Findings, problem => problem.IsError);
            return (error.Table, error.Row, error.Column);
        }

        Assert.Equal(
            ("lanes", 3, "unit_cost"),
            Fault(Equator.With(Table("lanes", "origin,destination,unit_cost,km", "West,A,,5", "West,B,,"))));
        Assert.Equal(
            ("plants", 3, "share"),
            Fault(Equator.With(Table("plants", "plant,share,latitude,longitude", "P,0.7,0,8", "Q,0.2,0,9"))));
        Assert.Equal(("plants", 2, "latitude"), Fault(Equator.With(Table("plants", "plant,share", "P,1"))));
        Assert.Equal(("settings", 10, "value"), Fault(Equator.WithSetting("service_share", "0.9")));
    }
}
