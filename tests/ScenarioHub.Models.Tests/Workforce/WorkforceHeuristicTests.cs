using ScenarioHub.Models.Workforce;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Models.Workforce.Solver.Heuristics;
using ScenarioHub.Models.Workforce.Solver.Heuristics.Timetables;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using static ScenarioHub.Models.Tests.Workforce.WorkforceCases;

namespace ScenarioHub.Models.Tests.Workforce;

public class WorkforceHeuristicTests
{
    private static Budget Ample => Budget.OfWork(1000);

    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    [Theory]
    [MemberData(nameof(Seeds), 8)]
    public void Local_search_prices_its_moves_as_the_evaluator_does_and_can_undo_them(int seed)
    {
        var problem = new RandomWorkforceCase(seed, products: 3, sites: 2, stores: 3, periods: 5, mostDemand: 20).Tables()
            .Set("customers", "capacity", "").Set("sites", "extra_space_cost", 2)
            .Set("sites", "permanent_workers", 20).Set("sites", "max_overtime_share", 99).Load();
        var network = new Network(problem, countsLabour: true);
        var random = new RandomSource(seed);
        var start = JustInTime(network);
        var solution = new WorkingSolution(network, Scale.Of(network), new SteppedTruckCosts(network), start);
        var neighbourhood = new Neighbourhood(network, solution, random);
        var cost = CostOf(network, start);
        solution.Costs.Adjust(PenalisedCosts.Hard, solution.Loads);
        solution.Mark();

        for (var move = 0; move < 3000; move++)
        {
            solution.Item = random.Pick(network.Items);
            neighbourhood.Propose(random.Next(solution.Item.Links.Length), random.Next(5));
            cost += solution.Settle(10);
        }

        Assert.Equal(CostOf(network, solution.Flows), cost, 1e-3);
        solution.Undo();
        var pairs = start.SelectMany(units => units).Zip(solution.Flows.SelectMany(units => units));
        Assert.All(pairs, pair => Assert.Equal(pair.First, pair.Second, 1e-7));
    }

    [Theory]
    [MemberData(nameof(Seeds), 8)]
    public void No_permanent_level_beats_the_one_chosen(int seed)
    {
        var random = new Random(seed);
        var labour = new Labour(
            random.Next(1, 6), random.Next(9), random.Next(9), random.NextDouble(), random.NextDouble(), null);
        double[] work = [.. Enumerable.Range(0, 6).Select(_ => 10 * random.NextDouble())];
        var wages = new Wages(labour);
        var cheapest = Enumerable.Range(0, 1000).Min(i => wages.Cost((work.Max() / labour.Stretch) + (i / 100.0), work));
        Assert.InRange(wages.Cost(Staffing.BestPermanent(labour, work), work), cheapest - 0.5, cheapest + 1e-9);
    }

    [Fact]
    public void Dropping_a_truck_moves_every_product_at_once()
    {
        var products = Enumerable.Range(1, 20).Select(p => $"P{p}").ToList();
        var tables = Depot.With("products", ["product,vendor,volume", .. products.Select(p => $"{p},V,1")])
            .With("lanes", "origin,destination,truck_cost", "V,DC,0", "DC,S,100")
            .With("demand", ["customer,product,period,quantity", .. from p in products from t in "12" select $"S,{p},{t},1"]);
        var network = new Network(tables.Load(), countsLabour: true);

        var flows = new TimetableSearch(network, Scale.Of(network), new RandomSource(1), JustInTime(network)).Run(500, Ample);

        Assert.Equal(100 + (20 * 2), CostOf(network, flows), 6);
    }

    [Theory]
    [InlineData(double.PositiveInfinity, new double[] { 1, 1, 0, 1, 0 })]
    [InlineData(0, new double[] { 1, 1, 1, 1, 1 })]
    public void A_lanes_timetable_fills_trucks_as_far_as_there_is_room(double room, double[] trucks)
    {
        var lane = new Lane("DC", "S", 0, 1, TruckCost: 100, VolumeCost: 0, TruckLoad: 100, Row: 1);
        double[] due = [60, 120, 180, 240, 300];
        var subproblem = new LaneLotSizing(lane, due, present: due, most: [.. due.Select(volume => volume + room)]);

        var timetable = subproblem.Solve(new DeviationCosts((t, volume) => 0.1 * (volume - due[t]), new double[5], 0));

        Assert.Equal(trucks, timetable.Trucks);
    }

    [Theory]
    [MemberData(nameof(Seeds), 2)]
    public void A_dive_fills_the_trucks_of_thin_lanes_better_than_annealing_alone(int seed)
    {
        var network = new Network(ThinChain(seed).Load(), countsLabour: true);
        var scale = Scale.Of(network);

        var dived = new TimetableDive(network, scale, new RandomSource(seed), JustInTime(network)).Run(300, Ample);
        var annealed = new FlowAnnealing(
            network, scale, new RandomSource(seed)).Run(JustInTime(network), CoolingPoint.Soft, 300, Ample);

        Assert.True(CostOf(network, dived) < CostOf(network, annealed));
        var ledger = new WorkforceLedger(network.Problem, network.ToPlan(dived).Flows);
        var trucks = network.Lanes.Sum(lane => Enumerable.Range(0, network.Periods).Sum(t => ledger.Trucks(lane, t)));
        Assert.InRange(ledger.LaneVolume.Sum(volumes => volumes.Sum()) / (60 * trucks), 0.9, 1);
    }

    /// <summary>Any optional term may appear, and any cost may be zero. Only limits may be broken.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 30)]
    public void A_dive_always_meets_demand(int seed)
    {
        var problem = new RandomWorkforceCase(
            seed, products: 4, sites: 1 + (seed % 3), stores: 4, periods: 6, mostDemand: 9).Tables().Load();
        var network = new Network(problem, countsLabour: seed % 2 == 0);

        var flows = new TimetableDive(network, Scale.Of(network), new RandomSource(seed), JustInTime(network)).Run(40, Ample);

        var broken = Model.Evaluate(problem, network.ToPlan(flows)).BrokenRules;
        Assert.DoesNotContain(broken, rule => rule.Rule is not ("FitSpace" or "CoverWork"));
    }

    private static double[][] JustInTime(Network network) => Array.ConvertAll(network.Items, Construction.JustInTime);

    private static double CostOf(Network network, double[][] flows)
    {
        var evaluation = Model.Evaluate(network.Problem, network.ToPlan(flows));
        Assert.Empty(evaluation.BrokenRules);
        return evaluation.Total;
    }
}
