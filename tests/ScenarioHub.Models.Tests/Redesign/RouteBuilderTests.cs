using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

public class RouteBuilderTests
{
    private const double KmPerDegree = 111.195;

    private static readonly TableSet Compass = OneSite.Without("routes").Sites("site=A current_role=warehouse latitude=0 longitude=0")
        .Put("customers", "customer,latitude,longitude", "E2,0,2", "W1,0,-1", "E1,0,1")
        .Put("demand", "customer,period,quantity", "E1,1,6", "E2,1,6", "W1,1,2");

    [Fact]
    public void Stores_in_one_direction_share_a_route_at_road_distances()
    {
        var problem = Compass.Set("road_factor=1.2").Problem();
        Assert.Equal(["E1 E2", "W1"], Stops(problem));
        Assert.Equal(2 * KmPerDegree * 1.2, problem.Routes[0].Stops[1].Km, 0.06);
    }

    [Fact]
    public void Max_stops_splits_routes() => Assert.Equal(["E2", "W1", "E1"], Stops(Compass.Set("max_stops=1").Problem()));

    [Fact]
    public void A_route_too_thin_to_fill_a_truck_joins_another()
    {
        var tables = Compass.Set("min_truck_fill=0.5");
        Assert.Single(tables.Problem().Routes);
        Assert.NotNull(tables.Integrated().Cost());
    }

    [Fact]
    public void Built_routes_and_lanes_can_be_kept_as_input_without_changing_the_answer()
    {
        var tables = Compass.Sites(
            "site=A current_role=warehouse latitude=0 longitude=0", "site=B current_role=crossdock may_be_warehouse=no latitude=0 longitude=1")
            .Set("min_visits=3");
        var built = tables.Integrated();
        Assert.Equal(["A", "B", "111.2"], built.PlanTable("lanes").Rows.Single());
        Assert.NotEmpty(built.PlanTable("trunk_trips").Rows);
        Assert.Equal(RedesignSchema.Routes.Columns.Select(c => c.Name), built.PlanTable("routes").Columns);

        var kept = tables.With(built.PlanTable("routes")).With(built.PlanTable("lanes")).Integrated();
        Assert.Equal(built.Cost(), kept.Cost());
        Assert.Empty(kept.Result.Problems);
        Assert.DoesNotContain(kept.Plans[ModelInfo.Integrated].Tables, t => Model.Schema.Find(t.Name) is not null);
    }

    [Fact]
    public void Every_store_of_the_retailer_can_be_served_from_every_site()
    {
        var tables = Scenarios.Case("redesign-retailer").Without("routes").Without("lanes");
        var problem = tables.Problem();
        var sitesOf = problem.Routes.SelectMany(r => r.Stops.Select(s => (s.Store, r.Site))).ToLookup(s => s.Store, s => s.Site);
        Assert.All(problem.Stores.Index(), s => Assert.Empty(problem.Sites.Positions().Except(sitesOf[s.Index])));
        Assert.Equal(Stops(problem), Stops(tables.Problem()));
        Assert.Equal(4 * 4, problem.Lanes.Length);
        Assert.Empty(Model.Check(tables).Obstacles);
    }

    [Fact]
    public void A_store_beyond_every_sites_reach_is_named_with_its_distance() => Assert.Contains(
        "the nearest site, A, is 222 km away",
        Assert.Single(Model.Check(Compass.Set("max_delivery_km=150 road_factor=1")).Obstacles).Message);

    [Fact]
    public void A_thin_store_that_is_new_to_a_site_can_join_one_of_its_routes_of_today()
    {
        var tables = Compass.Set("min_truck_fill=0.5")
            .Put("customers", "customer,current_site,latitude,longitude", "E2,A,0,2", "W1,,0,-1", "E1,A,0,1");
        Assert.Contains("E1 E2", Stops(tables.Problem()));
        Assert.NotNull(tables.Integrated().Cost());
    }

    [Theory]
    [InlineData("")]
    [InlineData("max_delivery_km=200")]
    [InlineData("min_truck_fill=0.9 min_visits=4")]
    public void A_candidate_removes_no_route_or_lane_and_every_site_reaches_every_store(string settings)
    {
        foreach (var seed in Enumerable.Range(1, 20))
        {
            var tables = RandomNetworks.OnTheMap(new Random(seed), sites: 7, stores: 25).Set($"road_factor=1 {settings}");
            var problem = tables.Problem();
            Assert.Empty(Roads(WithoutSite(tables, 1 + (seed % 6)).Problem()).Except(Roads(problem)));
            Assert.Equal(7 * 6, problem.Lanes.Length);
            var served = problem.Routes
                .SelectMany(route => route.Stops.Where(stop => stop.Km <= problem.MaxDeliveryKm).Select(stop => (route.Site, stop.Store)));
            var inReach = from site in problem.Sites.Index()
                          from store in problem.Stores.Index()
                          where site.Item.At!.Value.KmTo(store.Item.At!.Value) <= problem.MaxDeliveryKm
                          select (site.Index, store.Index);
            Assert.Empty(inReach.Except(served));
        }
    }

    [Fact]
    public void A_candidate_never_raises_the_optimum_and_any_site_can_close()
    {
        foreach (var seed in Enumerable.Range(1, 5))
        {
            var tables = RandomNetworks.OnTheMap(new Random(seed), sites: 5, stores: 4).Set("years=1");
            var fewer = WithoutSite(tables, 4).Integrated().Cost();
            Assert.InRange(tables.Integrated().Cost()!.Value, 0, fewer!.Value);
            Assert.Equal(fewer, Closed(tables, "W4").Integrated().Cost());
            Assert.NotNull(Closed(Closed(Closed(tables, "W0"), "W1"), "W2").Integrated().Cost());
        }
    }

    [Fact]
    public void Candidates_that_never_open_do_not_cut_a_crossdock_off_from_a_far_warehouse()
    {
        var idle = Enumerable.Range(1, 4).Select(n => $"site=N{n} current_role=none opening_cost=1000000 latitude=0 longitude=0.{n}");
        var tables = Compass.Sites(
        [
            "site=Main current_role=none may_be_crossdock=no capacity=9 opening_cost=1000000 latitude=9 longitude=9",
            "site=A current_role=warehouse may_be_warehouse=no may_close=no latitude=0 longitude=0",
            "site=Far current_role=warehouse latitude=8 longitude=0",
            .. idle,
        ]);
        Assert.InRange(tables.Set("max_delivery_km=400").Integrated().Cost()!.Value, 0, 10_000);
    }

    private static TableSet Closed(TableSet tables, string site) =>
        TableChange.ApplyAll(Model.ForceSite(tables, site, open: false), Model.Schema, tables);

    private static TableSet WithoutSite(TableSet tables, int row)
    {
        var sites = tables.Find("sites")!;
        return tables.With(new Table("sites", sites.Columns, [.. sites.Rows.Where((_, position) => position != row)]));
    }

    private static IEnumerable<string> Roads(RedesignProblem problem) =>
    [
        .. problem.Routes.Select(route => $"{route.Name}: {string.Join(' ', route.Stops)}"),
        .. problem.Lanes.Select(lane => $"{problem.Sites[lane.Origin].Name} {problem.Sites[lane.Destination].Name} {lane.Km}"),
    ];

    private static string[] Stops(RedesignProblem problem) =>
        [.. problem.Routes.Select(r => string.Join(' ', r.Stops.Select(s => problem.Stores[s.Store].Name)))];
}
