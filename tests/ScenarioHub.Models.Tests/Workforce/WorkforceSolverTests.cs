using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Models.Workforce.Solver.Heuristics;
using ScenarioHub.Models.Workforce.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Workforce.WorkforceCases;

namespace ScenarioHub.Models.Tests.Workforce;

public class WorkforceSolverTests
{
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    /// <summary>Tries surplus purchases too, which the solvers rule out by argument.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 10)]
    public void The_optimum_is_that_of_every_possible_plan(int seed)
    {
        var tables = new RandomWorkforceCase(seed, products: 1, sites: 1, stores: 1, periods: 2, mostDemand: 2)
            .Tables().WithSetting("whole_units", "yes");
        var problem = tables.Load();
        IEnumerable<Flow[]> plans = [[]];
        foreach (var (l, lane) in problem.Lanes.Index())
        {
            var amounts = Enumerable.Range(0, lane.FromVendor && !problem.IsSite(lane.To) ? 6 : 7).ToList();
            plans = from plan in plans from a in amounts from b in amounts.Take(7 - a) select plan.Append(new Flow(0, l, [a, b])).ToArray();
        }

        var cheapest = plans.Select(flows => Model.Evaluate(problem, Staffing.Complete(problem, flows)))
            .Where(v => v.IsFeasible).Min(v => (double?)v.Total);

        AssertSolvedTo(cheapest, tables);
    }

    [Theory]
    [MemberData(nameof(Seeds), 16)]
    public void The_optimum_is_that_of_the_plain_formulation(int seed)
    {
        var tables = new RandomWorkforceCase(seed, products: 2, sites: 1 + (seed % 2), stores: 2 - (seed % 2), periods: 3, mostDemand: 9).Tables();
        AssertSolvedTo(PlainOptimum(tables), tables);
    }

    /// <summary>With ten vendor orders, their costs are shared out rather than enumerated.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 8)]
    public void Prices_never_bound_above_the_optimum(int seed)
    {
        var tables = new RandomWorkforceCase(seed, products: 1, sites: 2, stores: 2, periods: 5, mostDemand: 9)
            .Tables().WithSetting("whole_units", "no");
        if (PlainOptimum(tables) is { } optimum)
        {
            Assert.InRange(PricedBound(tables.Load(), moves: 40), 0.5 * optimum, optimum + 1e-5);
        }
        else
        {
            AssertSolvedTo(null, tables);
        }
    }

    [Fact]
    public void With_nothing_shared_prices_alone_solve_a_long_horizon()
    {
        var random = new Random(1);
        var tables = Depot.With("customers", "customer,holding_cost", "S,0.8", "T,0.6").Set("sites", "holding_cost", 0.3)
            .With("lanes", "origin,destination,order_cost", "V,DC,90", "DC,S,25", "DC,T,15")
            .With("demand", ["customer,period,quantity", .. from s in "ST" from t in Enumerable.Range(1, 12) select $"{s},{t},{random.Next(30)}"]);
        Assert.Equal(PlainOptimum(tables)!.Value, PricedBound(tables.Load(), moves: 2), 4);
    }

    [Fact]
    public void A_horizon_with_too_many_lots_to_list_still_gets_a_valid_bound()
    {
        var tables = Depot.Set("sites", "holding_cost", 0).Set("customers", "holding_cost", 0).Set("lanes", "order_cost", 30)
            .With("demand", ["customer,period,quantity", .. Enumerable.Range(1, 240).Select(t => $"S,{t},1")]);
        Assert.Equal(60, PricedBound(tables.Load(), moves: 1), 6);
    }

    [Theory]
    [MemberData(nameof(Seeds), 8)]
    public void Local_search_prices_its_moves_as_the_evaluator_does_and_can_undo_them(int seed)
    {
        var problem = new RandomWorkforceCase(seed, products: 3, sites: 2, stores: 3, periods: 5, mostDemand: 20).Tables()
            .Set("customers", "capacity", "").Set("sites", "extra_space_cost", 2)
                .Set("sites", "permanent_workers", 20).Set("sites", "max_overtime_share", 99).Load();
        var (network, random) = (new Network(problem, countsLabour: true), new RandomSource(seed));
        var (start, costs) = (Array.ConvertAll(network.Items, Construction.JustInTime), new PenalisedCosts(network, Scale.Of(network)));
        var solution = new WorkingSolution(network, costs, start);
        var (moves, cost) = (new Neighbourhood(network, solution, random), Model.Evaluate(problem, network.ToPlan(start)).Total);
        costs.Adjust(PenalisedCosts.Hard, solution.Loads);
        solution.Mark();

        for (var move = 0; move < 3000; move++)
        {
            solution.Item = network.Items[random.Next(3)];
            moves.Propose(random.Next(solution.Item.Links.Length), random.Next(5));
            cost += solution.Settle(10);
        }

        var verdict = Model.Evaluate(problem, network.ToPlan(solution.Flows));
        Assert.Empty(verdict.BrokenRules);
        Assert.Equal(verdict.Total, cost, 1e-3);
        solution.Undo();
        Assert.All(start.SelectMany(f => f).Zip(solution.Flows.SelectMany(f => f)), pair => Assert.Equal(pair.First, pair.Second, 1e-7));
    }

    [Theory]
    [MemberData(nameof(Seeds), 8)]
    public void No_permanent_level_beats_the_one_chosen(int seed)
    {
        var random = new Random(seed);
        var labour = new Labour(random.Next(1, 6), random.Next(9), random.Next(9), random.NextDouble(), random.NextDouble(), null);
        double[] work = [.. Enumerable.Range(0, 6).Select(_ => 10 * random.NextDouble())];
        var tiers = new Tiers(labour);
        var cheapest = Enumerable.Range(0, 1000).Min(i => tiers.Cost((work.Max() / labour.Stretch) + (i / 100.0), work));
        Assert.InRange(tiers.Cost(Staffing.BestPermanent(labour, work), work), cheapest - 0.5, cheapest + 1e-9);
    }

    [Fact]
    public void Dropping_a_truck_moves_every_product_at_once()
    {
        var products = Enumerable.Range(1, 20).Select(p => $"P{p}").ToList();
        var network = new Network(Depot.With("products", ["product,vendor,volume", .. products.Select(p => $"{p},V,1")])
            .With("lanes", "origin,destination,truck_cost", "V,DC,0", "DC,S,100")
            .With("demand", ["customer,product,period,quantity", .. from p in products from t in "12" select $"S,{p},{t},1"]).Load(),
            countsLabour: true);

        var flows = new TimetableSearch(network, Scale.Of(network), new RandomSource(1))
            .Run(Array.ConvertAll(network.Items, Construction.JustInTime), 500, new Budget(600));

        Assert.Equal(100 + (20 * 2), Model.Evaluate(network.Problem, network.ToPlan(flows)).Total, 6);
    }

    private static double? PlainOptimum(TableSet tables) =>
        Model.Check(tables).Obstacles.Count > 0 ? null : Model.SolvePlain(tables, Engine.Scip, Exact).TotalCost;

    private static double PricedBound(WorkforceProblem problem, int moves)
    {
        var network = new Network(problem, countsLabour: true);
        var state = new SearchState(network, new Search<WorkforcePlan>(ModelInfo.Integrated, Exact, plan => Model.Evaluate(problem, plan)));
        var relaxation = new LagrangianRelaxation(state, Scale.Of(network));
        relaxation.Ascend(moves, firstMove: 0.1, inParallel: false, state.Budget);
        return relaxation.Bound;
    }

    private static void AssertSolvedTo(double? optimum, TableSet tables)
    {
        if (optimum is null)
        {
            Assert.Equal(Verdict.Infeasible, tables.Solve(ModelInfo.Integrated).Result.Verdict);
            return;
        }

        var ours = tables.Optimum();
        Assert.Equal(optimum.Value, ours.TotalCost!.Value, 2e-3);
        Assert.InRange(ours.LowerBound!.Value, optimum.Value - 0.02, optimum.Value + 1e-4);
    }
}
