using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce;
using ScenarioHub.Models.Workforce.Baselines;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Workforce.WorkforceCases;

namespace ScenarioHub.Models.Tests.Workforce;

/// <summary>The sequential baseline gets the benefit of every tie in its first stage.</summary>
public class WorkforceTieTests
{
    /// <summary>Two trucks of 50 take the goods through either site. Its three workers cost 100 each at A, and 20 at B.</summary>
    private static readonly TableSet TwinSites = Depot
        .With("sites", SiteHeader, "A,1,8,10,10,10,10,10,100,200,200,0,0", "B,1,8,10,10,10,10,10,20,200,200,0,0")
        .With("lanes", "origin,destination,truck_cost", "V,A,50", "A,S,50", "V,B,50", "B,S,50")
        .With("demand", "customer,product,period,quantity", "S,A,1,80");

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    [Theory]
    [MemberData(nameof(Seeds), 4)]
    public void A_tie_between_sites_goes_to_the_cheaper_staff(int seed)
    {
        var result = Shuffled(TwinSites, seed).Solve().Result;

        var sequential = result.Find("sequential")!;
        Assert.Equal(160, sequential.TotalCost!.Value, 6);
        Assert.True(sequential.IsFinal);
        Assert.Equal(0, result.Saving!.Amount, 6);
    }

    [Fact]
    public void A_tie_between_periods_goes_to_the_level_workload()
    {
        // One delivery costs 20 + 20 and needs 5 workers. Two cost 20 + 20 too, and need 2.5.
        var tables = Depot.With("lanes", "origin,destination,order_cost", "V,DC,0", "DC,S,20").Wages(10);
        Assert.Equal(40 + 50, Sequential(tables).TotalCost!.Value, 6);
    }

    [Theory]
    [MemberData(nameof(Seeds), 4)]
    public void A_tie_goes_to_the_site_whose_fixed_staff_can_do_the_work(int seed)
    {
        var tables = TwinSites.With(
            "sites",
            SiteHeader + ",permanent_workers",
            "A,1,8,10,10,10,10,10,100,200,200,0,0,3",
            "B,1,8,10,10,10,10,10,20,200,200,0,0,1");
        Assert.Equal(100 + 300 + 20, Sequential(Shuffled(tables, seed)).TotalCost!.Value, 6);
    }

    [Theory]
    [MemberData(nameof(Seeds), 8)]
    public void The_order_of_rows_does_not_change_the_baseline(int seed)
    {
        var tables = new RandomWorkforceCase(seed, products: 2, sites: 2, stores: 2, periods: 2, mostDemand: 5).Tables()
            .Set("lanes", "volume_cost", 0)
            .Set("lanes", "order_cost", 4);

        var inOrder = Sequential(tables);
        var shuffled = Sequential(Shuffled(tables, seed));

        Assert.False(inOrder.TiesUnsettled);
        Assert.Equal(inOrder.Status, shuffled.Status);
        Assert.Equal(inOrder.TotalCost ?? 0, shuffled.TotalCost ?? 0, 0.01);
    }

    [Theory]
    [MemberData(nameof(Seeds), 4)]
    public void Twin_sites_swap_their_flows_without_a_proof(int seed)
    {
        var problem = Shuffled(TwinSites, seed).Load();
        var network = new Network(problem, countsLabour: false);
        var search = new Search<WorkforcePlan>("sequential", Exact, plan => Model.Evaluate(problem, plan));
        var throughA = problem.Lanes.Index().Where(lane => lane.Item.Origin == "A" || lane.Item.Destination == "A");
        var flows = network.FlowsOf(Staffing.Complete(problem, [.. throughA.Select(lane => new Flow(0, lane.Index, [80]))]));

        var ties = new TieBreaking(network, search, flows, firstStageCost: 100);
        Assert.Equal(400, search.BestCost, 6);
        ties.SearchLocally(search.Budget);

        Assert.Equal(160, search.BestCost, 6);
    }

    [Fact]
    public void Ties_that_are_too_many_to_settle_are_improved_and_declared()
    {
        // Nothing but wages costs anything, so every plan ties.
        var tables = ThinChain(seed: 1).Set("lanes", "truck_cost", 0).Set("lanes", "order_cost", 0)
            .Set("sites", "holding_cost", 0).Set("customers", "holding_cost", 0);
        ApproachResult After(double work) =>
            Model.Solve(tables, Exact with { WorkLimit = work, Approaches = ["sequential"] }).Result.Approaches[0];

        var atOnce = After(1e-5);
        var improved = After(0.05);

        Assert.True(atOnce.TiesUnsettled);
        Assert.True(improved.TotalCost < atOnce.TotalCost);
        Assert.Equal(improved.TotalCost!.Value, improved.Costs["workforce"], 6);
    }

    private static ApproachResult Sequential(TableSet tables) => tables.Solve("sequential").Result.Find("sequential")!;

    private static TableSet Shuffled(TableSet tables, int seed)
    {
        var random = new Random(seed);
        Table Shuffle(Table table) => new(table.Name, table.Columns, [.. table.Rows.OrderBy(_ => random.Next())]);
        return new TableSet([.. tables.Tables.Select(Shuffle)]);
    }
}
