using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

public class ReportTests
{
    /// <summary>As is, 160 a year. As a cross-dock B costs 90 a year, after 100 for closing the warehouse.</summary>
    private static readonly Solution Conversion = TwoSites(
        "current_role=warehouse operating_cost=150 closing_cost=100 latitude=1 longitude=1", "latitude=0 longitude=0")
        .Put("customers", "customer,current_site,latitude,longitude", "S,B,1,1.1").Lanes("A,B,80").Set("years=3 start_year=2027").Solve();

    [Fact]
    public void Decisions_are_told_in_words_with_their_year()
    {
        Assert.Equal("What changes", Conversion.Report[0].Title);
        Assert.Equal(["2027: B becomes a cross-dock (closing cost 100.00)."], Blocks<Sentences>(Conversion).First().Lines);
        Assert.Equal("warehouse A; cross-dock B", Conversion.Plans[ModelInfo.Integrated].Structure);
    }

    [Fact]
    public void Payback_is_the_period_from_which_the_plan_stays_ahead()
    {
        Assert.Contains(new Figure("Paid back by", "2028", "after 2 years"), Blocks<Figures>(Conversion).Single().Items);
        Assert.Equal([-30, 40, 110], Conversion.Report.Single(s => s.Title == "Payback").Blocks.OfType<Chart>().Single().Series[0].Values);
    }

    [Fact]
    public void The_map_slides_from_today_through_each_year()
    {
        var map = Blocks<Map>(Conversion).Single();
        Assert.True(map.Slider);
        Assert.Equal(["Today", "2027", "2028", "2029"], map.Frames.Select(f => f.Label));
        Assert.Equal((PlaceKind.Warehouse, PlaceKind.Crossdock), (map.Frames[0].States[1].Kind, map.Frames[1].States[1].Kind));
        Assert.Equal([new MapLink(1, 2, "B"), new MapLink(0, 1, "Trunk lanes", true)], map.Frames[1].Links);
    }

    [Fact]
    public void The_cost_per_m3_leaves_investment_apart()
    {
        var years = Conversion.PlanTable("costs_by_year");
        Assert.Equal(["9", "9", "9"], years.Values("cost_per_m3"));
        Assert.Equal(["100", "0", "0"], years.Values("investment"));
    }

    [Fact]
    public void A_later_change_starts_a_new_span_on_the_timeline()
    {
        var solution = TwoSites("current_role=none opening_cost=50 operating_cost=100").Set("years=2 demand_growth=2 interest_rate=0.25").Integrated();
        Assert.Equal([(0, 1, PlaceKind.Closed), (1, 2, PlaceKind.Warehouse)],
            Blocks<Timeline>(solution).Single().Rows[1].Spans.Select(s => (s.From, s.To, s.State)));
        Assert.Contains(new Decision("Store", "S", "A, then B from Year 2"), solution.Plans[ModelInfo.Integrated].Decisions);
        Assert.Empty(Blocks<Map>(solution));
    }

    [Theory]
    [InlineData("yes", "closed")]
    [InlineData("no", "cross-dock")]
    public void An_idle_crossdock_is_reported_as_closed_if_it_may_close(string mayClose, string role) => Assert.All(
        TwoSites($"current_role=crossdock may_be_warehouse=no may_close={mayClose}").Lanes("A,B,500").Solve().Plans.Values,
        plan => Assert.Contains(new Decision("Site", "B", role), plan.Decisions));

    [Fact]
    public void Plan_tables_add_up_to_the_costs()
    {
        var solution = Scenarios.Case("redesign-tiny").Integrated();
        double Sum(string table, string column) => solution.PlanTable(table).Values(column).Sum(double.Parse);
        Assert.Equal(solution.Cost()!.Value, Sum("costs_by_year", "discounted_total"), 0.05);
        Assert.Equal(Sum("costs_by_year", "transport"), Sum("trips", "cost") + Sum("trunk_trips", "cost"), 0.5);
        Assert.Equal(Sum("costs_by_year", "volume"), Sum("site_stock", "delivered"), 0.5);
        Assert.Equal(Sum("costs_by_year", "rent"), 84 * Sum("site_stock", "rented"), 2.0);
    }

    [Fact]
    public void Stock_is_shown_against_own_and_rented_space()
    {
        var solution = OneSite.Sites("site=A current_role=warehouse capacity=20").Purchases(40).Set("rent_cost=1").Solve(RedesignModel.AsIs);
        Assert.Equal([20, 10, 20], Blocks<Chart>(solution).Single(c => c.YTitle == "m3").Series.Select(s => s.Values.Single()));
    }

    private static IEnumerable<T> Blocks<T>(Solution solution) => solution.Report.SelectMany(section => section.Blocks)
        .SelectMany(block => block is Switch choice ? choice.Views[0].Blocks : [block]).OfType<T>();
}
