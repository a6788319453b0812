using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign;
using ScenarioHub.Models.Redesign.Solver;
using ScenarioHub.Models.Redesign.Solver.Branching;
using ScenarioHub.Models.Redesign.Solver.Formulation;
using ScenarioHub.Models.Redesign.Solver.Relaxation;
using ScenarioHub.Models.Redesign.Solver.Trips;
using ScenarioHub.Optimization;
using ScenarioHub.Optimization.Search;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

/// <summary>Plans and every kind of bound, held against the exact optimum of random small networks.</summary>
public class SeededTests
{
    /// <summary>What the plain formulation proves for the seeds on which it takes seconds.</summary>
    private static readonly Dictionary<int, double> RecordedOptima = new()
    {
        [6] = 1_307.400,
        [11] = 1_537.873,
        [14] = 1_531.367,
        [17] = 2_111.313,
        [18] = 1_738.273,
        [20] = 1_335.992,
    };

    [Fact]
    public void Seeded_small_networks_agree_with_the_plain_formulation()
    {
        var planned = 0;
        foreach (var seed in Enumerable.Range(1, 24))
        {
            var tables = RandomNetworks.WithRoutes(new Random(seed));
            var optimum = RecordedOptima.TryGetValue(seed, out var recorded) ? recorded : PlainOptimum(tables);
            var ours = tables.Integrated().Result;
            Assert.Equal((seed, optimum is null ? Status.Infeasible : Status.Optimal), (seed, ours.Approaches[0].Status));
            Assert.Equal(optimum ?? 0, ours.Best?.TotalCost ?? 0, 0.01);
            Assert.Equal(optimum ?? 0, ours.Best?.LowerBound ?? 0, 0.01);
            var hasReason = ours.Problems.Any(p => p.IsError && p.Message.Contains("period"));
            Assert.True(ours.Best is not null || hasReason, $"Seed {seed} has no plan and no reason.");
            Assert.InRange(BranchAndPriceBound(tables.Problem()), 0, (optimum ?? double.PositiveInfinity) + 0.01);
            if (optimum is { } cost)
            {
                Assert.InRange(LagrangianBound(tables.Problem(), cost), 0.5 * cost, cost + 0.01);
                planned++;
            }
        }

        Assert.InRange(planned, 12, 23);
    }

    [Fact]
    public void The_lagrangian_bound_is_valid_and_close_where_every_site_can_serve_every_store()
    {
        var shares = new List<double>();
        foreach (var seed in Enumerable.Range(1, 10))
        {
            var tables = RandomNetworks.OnTheMap(new Random(seed), sites: 4, stores: 6);
            var best = tables.Integrated().Result.Best!;
            Assert.Equal(Status.Optimal, best.Status);
            shares.Add(LagrangianBound(tables.Problem(), best.TotalCost!.Value) / best.TotalCost.Value);
        }

        Assert.InRange(shares.Max(), 0, 1 + 1e-9);
        Assert.InRange(shares.Average(), 0.95, 1 + 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(RouteSubproblem.MostTabulatedStops)]
    public void No_pattern_of_a_route_has_a_lower_reduced_cost_than_its_subproblem_finds(int mostTabulated)
    {
        var random = new Random(3);
        var budget = new Budget(900);
        for (var run = 0; run < 60; run++)
        {
            var problem = RandomNetworks.WithRoutes(random).Problem();
            var costs = new RouteCosts(problem);
            foreach (var choice in new RouteMenu(Scope.Whole(problem)).Choices)
            {
                var earnings = Arrays.Of(problem.Stores.Length, _ => (double)random.Next(-100, 600));
                double ReducedCost(StopSet stops) => (1.2 * costs.Price(choice.Route, choice.Interval, stops, budget).Bound)
                    - stops.Stops().Sum(stop => earnings[problem.Routes[choice.Route].Stops[stop].Store]);
                var least = choice.All.Subsets().Min(ReducedCost);

                var found = new RouteSubproblem(problem, costs, choice, mostTabulated).Solve(earnings, 1.2, refines: true, budget);

                Assert.InRange(found.ReducedCost, mostTabulated > 0 ? least - 1e-6 : double.MinValue, least + 1e-6);
            }
        }
    }

    [Fact]
    public void One_thread_with_a_work_limit_repeats_exactly_and_several_agree_with_it()
    {
        var tables = RandomNetworks.OnTheMap(new Random(5), sites: 8, stores: 40).Set("max_stops=14");
        var options = new SolveOptions { WorkLimit = 0.6, Approaches = [ModelInfo.Integrated] };
        var first = Model.Solve(tables, options).Result.Best!;
        var again = Model.Solve(tables, options).Result.Best!;
        Assert.Equal((first.TotalCost, first.LowerBound), (again.TotalCost, again.LowerBound));

        var parallel = Model.Solve(tables, options with { Threads = 4, WorkLimit = 900, Gap = first.Gap!.Value + 0.05 }).Result.Best!;
        Assert.InRange(parallel.LowerBound!.Value, 0, first.TotalCost!.Value);
        Assert.InRange(first.LowerBound!.Value, 0, parallel.TotalCost!.Value);
    }

    private static double? PlainOptimum(TableSet tables)
    {
        var plain = Model.SolvePlain(tables, Engine.Highs, Patient);
        Assert.Equal(plain.TotalCost is null ? Status.Infeasible : Status.Optimal, plain.Status);
        return plain.TotalCost;
    }

    /// <summary>The incumbent is dearer than the optimum, so that it cannot hide a bound that is too high.</summary>
    private static double LagrangianBound(RedesignProblem problem, double optimum)
    {
        var scope = Scope.Whole(problem);
        var incumbent = new Incumbent<string>(_ => 1.2 * optimum);
        incumbent.Offer("a dearer plan");
        var bound = new BestBound<GlobalBound>();
        var branching = new LagrangianBranching(scope, new RouteMenu(scope), new RouteCosts(problem), incumbent, Workers.One);
        var tree = new BranchAndBound<RoleNode, GlobalBound>(new RoleNode(scope, double.NegativeInfinity, null), incumbent, bound);
        tree.Run(branching.Solve, new Budget(900), mostNodes: 8);
        return bound.Value;
    }

    /// <summary>Checked against a general solver on the same relaxation.</summary>
    private static double BranchAndPriceBound(RedesignProblem problem)
    {
        var scope = Scope.Whole(problem);
        var costs = new RouteCosts(problem);
        var budget = new Budget(900);
        var patterns = new PatternDeliveries(new RouteMenu(scope), mostOptional: 3, whole: false) { WithArtificialColumns = true };
        var network = new NetworkFormulation(new FormulationContext(scope, costs, budget), patterns);
        var none = new Incumbent<string>(_ => double.PositiveInfinity);
        var bound = new BestBound<GlobalBound>();
        bound.Raise(new GlobalBound(SeparableBound.Of(scope, costs, budget)));
        using var solver = new BranchAndPrice(network, patterns, none, gap: 0);
        new BranchAndBound<ColumnNode, GlobalBound>(ColumnNode.Root, none, bound) { Plunges = true }.Run(solver.Solve, budget);
        Assert.Equal(Mip.Solve(network.Model, new MipOptions(budget) { Gap = 0 }).Objective, bound.Value, 0.01);
        return bound.Value;
    }
}
