using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

public class InputTests
{
    [Fact]
    public void The_last_whole_year_repeats_and_grows()
    {
        var problem = OneSite.Demand(1, 2, 10, 20).Purchases(30, 40).Set("years=4 periods_per_year=2 demand_growth=0.5").Problem();
        Assert.Equal([1, 2, 10, 20, 15, 30, 22.5, 45], problem.Demand[0]);
        Assert.Equal([30, 40, 45, 60, 67.5, 90, 101.25, 135], problem.Purchases);
    }

    [Fact]
    public void A_part_year_stands_but_does_not_repeat()
    {
        var tables = OneSite.Demand(10, 20, 7).Set("years=3 periods_per_year=2 demand_growth=1");
        Assert.Equal([10, 20, 7, 40, 40, 80], tables.Problem().Demand[0]);
        Assert.Contains(Model.Check(tables).Findings, f => f is { IsError: false, Table: "demand" } && f.Message.Contains("the last whole one"));
    }

    [Theory]
    [InlineData(12, "2027-01-15 2027-01-31 2027-03-01 2027-12-31", "0 0 2 11")]
    [InlineData(4, "2027-01-15 2027-03-31 2027-04-01 2028-01-01", "0 0 1 4")]
    [InlineData(52, "2027-01-04 2027-01-11 2027-12-27 2028-01-03", "0 1 51 52")]
    [InlineData(52, "2027-01-01 2027-01-08 2027-12-31 2028-01-01", "0 1 51 52")]
    [InlineData(365, "2027-01-01 2027-01-02 2027-12-31 2028-01-01", "0 1 364 365")]
    public void Dates_fall_into_periods(int perYear, string dates, string periods)
    {
        var tables = OneSite.Set($"years=2 periods_per_year={perYear} demand_growth=-1")
            .Put("demand", ["customer,period,quantity", .. dates.Split(' ').Select(d => $"s,{d},1")]);
        var problem = tables.Problem();
        Assert.Equal(periods, string.Join(' ', problem.Demand[0].SelectMany((volume, period) => Enumerable.Repeat(period, (int)volume))));
        Assert.Equal("2028", problem.Horizon.YearName(1));
    }

    [Theory]
    [InlineData("1", "9")]
    [InlineData("2027-01-01", "2035-01-01")]
    public void Demand_past_the_horizon_is_left_out_with_a_notice(string first, string late)
    {
        var tables = OneSite.Set("years=2").Put("demand", "customer,period,quantity", $"S,{first},10", $"S,{late},5");
        Assert.Equal([10, 10], tables.Problem().Demand[0]);
        Assert.Contains(Model.Check(tables).Findings, f => f is { IsError: false, Table: "demand", Row: 3 });
    }

    [Fact]
    public void Products_turn_units_into_m3_and_purchases_default_to_demand()
    {
        var problem = OneSite.Put("products", "product,volume", "tv,0.5", "sofa,2")
            .Put("demand", "customer,product,period,quantity", "S,TV,1,6", "S,sofa,1,4").Problem();
        Assert.Equal((11, 11), (problem.Demand[0][0], problem.Purchases[0]));
    }

    [Theory]
    [InlineData("routes, row 3, site", "routes", "route,site,customer,km", "R,A,S,1", "r,B,T,2")]
    [InlineData("lanes, row 2, destination", "lanes", "origin,destination,km", "A,a,1")]
    [InlineData("sites, row 3, may_close", "sites", "site,current_role,may_be_warehouse,may_be_crossdock,may_close",
        "A,warehouse,,,", "B,none,no,no,no")]
    [InlineData("trucks, row 2, capacity", "trucks", "truck,capacity,cost_per_km", "lorry,0,1")]
    [InlineData("demand, row 2, product", "products", "product,volume", "tv,1", "sofa,2")]
    [InlineData("demand, quantity", "demand", "customer,period,quantity", "S,1,1e14")]
    [InlineData("commitments, row 2, period", "commitments", "site,period,role", "B,2,none")]
    [InlineData("commitments, row 2, module", "commitments", "site,period,role,module", "B,1,warehouse,huge")]
    [InlineData("commitments, row 2, role", "commitments", "site,period,role", "A,1,none")]
    [InlineData("commitments, row 3, role", "commitments", "site,period,role", "B,1,none", "B,3,warehouse")]
    public void A_fault_points_at_its_cell(string place, string table, params string[] lines) => Refuses(
        place, TwoSites("current_role=warehouse").Put("customers", "customer", "S", "T").Set("years=2 periods_per_year=2").Put(table, lines));

    [Fact]
    public void Too_many_periods_are_refused() => Refuses("settings", OneSite.Set("years=50 periods_per_year=365"));

    [Fact]
    public void Runaway_growth_is_refused() => Refuses("demand, quantity", OneSite.Set("years=50 demand_growth=8"));

    [Fact]
    public void Without_routes_coordinates_are_required() => Refuses("customers, row 2, latitude", OneSite.Without("routes"));

    private static void Refuses(string place, TableSet tables) =>
        Assert.Contains(place, Model.Check(tables).Findings.Where(f => f.IsError).Select(f => f.Place));
}
