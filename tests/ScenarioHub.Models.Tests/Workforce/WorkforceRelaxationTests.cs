using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Models.Workforce.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Workforce.WorkforceCases;

namespace ScenarioHub.Models.Tests.Workforce;

/// <summary>The Lagrangian bound alone, held against exact optima.</summary>
public class WorkforceRelaxationTests
{
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    /// <summary>With ten vendor orders, their costs are shared out rather than enumerated.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 8)]
    public void The_bound_never_exceeds_the_optimum_of_one_product(int seed) =>
        AssertBounded(new RandomWorkforceCase(seed, products: 1, sites: 2, stores: 2, periods: 5, mostDemand: 9).Tables());

    /// <summary>Groups of lanes with trucks of different sizes, thin and busy, with drop-shipping and spare stock.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 12)]
    public void The_bound_never_exceeds_the_optimum_where_trucks_matter(int seed)
    {
        var random = new Random(seed);
        var tables = new RandomWorkforceCase(seed, products: 2, sites: 2, stores: 2, periods: 3, mostDemand: 9).Tables();
        var lanes = tables.Find("lanes")!.Rows.Select(row =>
            $"{row[0]},{row[1]},{random.Next(10, 40)},{random.Next(2)},{5 << random.Next(3)}");
        AssertBounded(tables.With("lanes", ["origin,destination,truck_cost,order_cost,truck_capacity", .. lanes]));
    }

    [Fact]
    public void Trucks_are_rounded_up_over_the_lanes_that_a_store_can_choose_from()
    {
        // 250 units fill 2.5 trucks on each leg, whichever site they pass.
        var tables = Depot
            .With("sites", SiteHeader, "A,1,2,5,2.5,2.5,5,10,0,0,0,0,0", "B,1,2,5,2.5,2.5,5,10,0,0,0,0,0")
            .With("lanes", "origin,destination,truck_cost", "V,A,70", "V,B,70", "A,S,30", "B,S,40")
            .With("demand", "customer,period,quantity", "S,1,250");
        Assert.Equal(3 * (70 + 30), Bound(tables), 6);
    }

    [Fact]
    public void An_order_on_a_thin_lane_pays_for_a_whole_truck()
    {
        // The volume fills a fifth of a truck, but stock is so dear that each period has its own.
        var tables = Depot.With("lanes", "origin,destination,truck_cost", "V,DC,0", "DC,S,100").Set("customers", "holding_cost", 50);
        Assert.InRange(Bound(tables), 199, 200 + 1e-6);
    }

    [Fact]
    public void With_nothing_shared_the_relaxation_solves_a_long_horizon()
    {
        var random = new Random(1);
        var demand = from s in "ST" from t in Enumerable.Range(1, 12) select $"{s},{t},{random.Next(30)}";
        var tables = Depot.With("customers", "customer,holding_cost", "S,0.8", "T,0.6").Set("sites", "holding_cost", 0.3)
            .With("lanes", "origin,destination,order_cost", "V,DC,90", "DC,S,25", "DC,T,15")
            .With("demand", ["customer,period,quantity", .. demand]);
        Assert.Equal(tables.PlainOptimum()!.Value, Bound(tables), 4);
    }

    [Fact]
    public void A_horizon_with_too_many_lots_to_list_still_gets_a_valid_bound()
    {
        var tables = Depot.Set("sites", "holding_cost", 0).Set("customers", "holding_cost", 0).Set("lanes", "order_cost", 30)
            .With("demand", ["customer,period,quantity", .. Enumerable.Range(1, 240).Select(t => $"S,{t},1")]);
        Assert.Equal(60, Bound(tables), 6);
    }

    [Theory]
    [MemberData(nameof(Seeds), 6)]
    public void A_shorter_reach_only_lowers_an_items_bound(int seed)
    {
        var problem = new RandomWorkforceCase(seed, products: 1, sites: 1, stores: 3, periods: 7, mostDemand: 9).Tables()
            .Set("lanes", "order_cost", 12).Load();
        var network = new Network(problem, countsLabour: false);
        double BoundAt(int reach)
        {
            var prices = new LotPrices(network, new Prices(network));
            var lots = new LotList(network, prices);
            prices.Load(network.Items[0]);
            lots.Build(reach);
            return new OrderSearch(network, lots, prices).Solve(new ItemState(), passes: 50, Budget.OfWork(100));
        }

        Assert.InRange(BoundAt(1), double.MinValue, BoundAt(3) + 1e-7);
        Assert.InRange(BoundAt(3), double.MinValue, BoundAt(7) + 1e-7);
    }

    private static void AssertBounded(TableSet whole)
    {
        var tables = whole.WithSetting("whole_units", "no");
        if (tables.PlainOptimum() is { } optimum)
        {
            Assert.InRange(Bound(tables), 0.5 * optimum, optimum + 1e-5);
        }
        else
        {
            Assert.Equal(Contract.Verdict.Infeasible, tables.Solve(Contract.ModelInfo.Integrated).Result.Verdict);
        }
    }

    private static double Bound(TableSet tables)
    {
        var network = new Network(tables.Load(), countsLabour: true);
        var bound = new BestBound<GlobalBound>();
        var relaxation = new LagrangianRelaxation<GlobalBound>(network, Scale.Of(network), bound);
        relaxation.Ascend(Workers.One, Budget.OfWork(100));
        relaxation.Ascend(Workers.One, Budget.OfWork(100));
        return bound.Value;
    }
}
