using ScenarioHub.Models.Shipping;
using ScenarioHub.Models.Shipping.Baselines;
using ScenarioHub.Models.Shipping.Solver;
using ScenarioHub.Models.Shipping.Solver.Heuristics;
using ScenarioHub.Models.Shipping.Solver.Relaxation;
using ScenarioHub.Optimization;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Shipping.SmallScenario;

namespace ScenarioHub.Models.Tests.Shipping;

public class RollingHorizonTests
{
    private static Budget Ample => Budget.OfWork(600);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 0.9)]
    public void Week_by_week_gives_a_valid_plan_that_neighbourhood_search_brings_near_the_bound(int seed, double unit)
    {
        var network = Network.Of(new RandomScenario(seed, days: 24, orders: 14, unit).Tables().WithSetting("trucks_per_day", "3").Problem());
        var modes = ModeLimits.Free(network);
        var problem = ModeProblem.Restricted(network, modes);

        var rolled = Roll(network, modes);
        problem.Incumbent.Offer(rolled);
        new NeighbourhoodSearch(network, modes, problem.Incumbent, seed).Run(worthwhile: 1, Ample);
        var whole = Construction.Plan(problem.Formulation, DiveEffort.Usual, seed, Ample);
        ColumnGeneration.Bound(problem, Ample);

        Assert.Empty(Model.Evaluate(network.Problem, rolled).BrokenRules);
        Assert.InRange(problem.Incumbent.Cost, problem.Bound.Value, 1.05 * Model.Evaluate(network.Problem, whole.Plan!).Total);
        Assert.True(problem.Bound.Value > 0.5 * problem.Incumbent.Cost);
    }

    [Fact]
    public void Trucks_leave_weeks_ahead_where_the_fleet_could_not_meet_the_closing_limit_later()
    {
        var network = Network.Of(FiveWeeks().WithSetting("trucks_per_day", "1").WithStock("Plant,A,300,,0", "Depot,A,50,,").Problem());

        var evaluation = Model.Evaluate(network.Problem, Roll(network, ModeLimits.Free(network)));

        Assert.Empty(evaluation.BrokenRules);
        Assert.Equal(3000, evaluation.Costs["replenishment"] + evaluation.Costs["two_step"], tolerance: 20);
    }

    [Fact]
    public void Earlier_weeks_are_planned_again_where_they_leave_no_way_on()
    {
        // The first order would rather take the plant's stock, but the last can be served from nowhere else, and needs all of it for a full truck.
        var tables = Ordering("Ash,A,2026-03-05,6,", "Birch,A,2026-04-02,3,")
            .WithSetting("last_day", "2026-04-03").WithStock("Plant,A,10,,", "Depot,A,6,,")
            .With("sites", "site,kind", "Plant,plant", "Depot,warehouse", "Far,warehouse")
            .With("lanes", "origin,destination,lead_time", "Plant,Ash,1", "Depot,Ash,1", "Plant,Far,1", "Far,Birch,1");
        var network = Network.Of(tables.Problem());

        var evaluation = Model.Evaluate(network.Problem, Roll(network, ModeLimits.Free(network)));

        Assert.Equal((true, 150 + 110), (evaluation.IsFeasible, evaluation.Total));
    }

    [Fact]
    public void A_rule_keeps_its_modes_week_by_week_but_for_those_that_must_change()
    {
        var network = Network.Of(FiveWeeks().WithStock("Plant,A,19,,", "Depot,A,50,,").Problem());
        var rule = new RuleOfThumb(network);

        var plan = Roll(network, ModeLimits.Of(network, RuleOfThumb.ModesOf(rule.Judge(rule.Always(5)))));

        Assert.Empty(Model.Evaluate(network.Problem, plan).BrokenRules);
        Assert.Single(plan.Modes(2), Mode.TwoStep);
    }

    [Fact]
    public void A_long_horizon_has_all_four_plans_in_order_and_a_valid_bound()
    {
        // Products that nobody orders make the same problem large enough to be planned week by week.
        var small = new RandomScenario(seed: 1, days: 24, orders: 8).Tables().WithSetting("trucks_per_day", "3");
        var stock = small.Find("stock")!;
        var large = small.With(stock.WithRows([.. stock.Rows, .. Enumerable.Range(0, 120).Select(string[] (i) => ["D1", $"Idle {i}", "0", "", ""])]));

        var solution = large.Solve();

        Assert.Equal((false, true), (ProblemSize.IsLong(small.Problem()), ProblemSize.IsLong(large.Problem())));
        solution.AssertEachStepIsNoWorse();
        Assert.InRange(small.Optimum(), solution.Result.Find(Integrated)!.LowerBound!.Value - 1e-4, solution.Cost(Integrated));
    }

    private static TableSet FiveWeeks() => Ordering("Ash,A,2026-03-05,6,", "Birch,A,2026-04-02,6,").WithSetting("last_day", "2026-04-03");

    private static ShippingPlan Roll(Network network, ModeLimits modes) =>
        new RollingHorizon(network, modes, seed: 1).Plan(DiveEffort.Usual, Ample).Plan!;
}
