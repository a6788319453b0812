using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Redesign;
using ScenarioHub.Optimization;
using ScenarioHub.Tables.Changes;
using static ScenarioHub.Models.Tests.Redesign.Networks;

namespace ScenarioHub.Models.Tests.Redesign;

public class ApproachTests
{
    [Theory]
    [InlineData("redesign-tiny", 280_032.31, 253_208.06)]
    [InlineData("redesign-growth", 227_895.30, 207_969.22)]
    public void The_small_cases_are_right_to_the_cent(string name, double asIs, double integrated)
    {
        var solution = Model.Solve(Scenarios.Case(name), new SolveOptions { WorkLimit = 600 });
        Assert.Equal((asIs, integrated), (solution.Cost(RedesignModel.AsIs), solution.Cost()));
        Assert.InRange(solution.Cost(RedesignModel.Sequential)!.Value, integrated, asIs);
        Assert.All(solution.Result.Approaches, a => Assert.Equal(Status.Optimal, a.Status));
        Assert.Equal([null, null], solution.Result.Approaches.Take(2).Select(a => a.LowerBound));
    }

    [Fact]
    public void A_baseline_that_stops_at_a_loose_gap_is_not_called_optimal()
    {
        var options = new SolveOptions { Gap = 0.3, WorkLimit = 60, Threads = 1, Approaches = [RedesignModel.AsIs] };

        var result = Model.Solve(Scenarios.Case("redesign-retailer"), options).Result;

        Assert.Equal(Status.Feasible, result.Approaches[0].Status);
        Assert.Contains(result.Problems, notice => notice.Message.StartsWith("Today's network is planned to within", StringComparison.Ordinal));
    }

    [Fact]
    public void The_retailer_gets_a_plan_and_a_bound_on_either_side_of_the_best_known()
    {
        const double bestKnown = 63_871_409.73;
        var options = new SolveOptions { Gap = 0.02, WorkLimit = 600, Approaches = [ModelInfo.Integrated] };
        var result = Model.Solve(Scenarios.Case("redesign-retailer"), options).Result.Best!;
        Assert.InRange(result.Gap!.Value, 0, 0.02);
        Assert.InRange(bestKnown, result.LowerBound!.Value - 0.01, result.TotalCost!.Value + 0.01);
    }

    [Fact]
    public void Sequential_is_misled_by_full_truck_rates()
    {
        // At full-truck rates 1 m3 costs 10 from A, and 1 + 30 from B. Whole trips cost 100 and 10 + 30.
        var solution = TwoSites("current_role=none operating_cost=30").Demand(1).Solve();
        Assert.Equal((100, 40), (solution.Cost(RedesignModel.Sequential), solution.Cost()));
    }

    [Fact]
    public void Sequential_chooses_roles_without_regard_to_rent()
    {
        var solution = TwoSites(
            "current_role=warehouse operating_cost=95 capacity=50").Purchases(30).Set("rent_cost=10").Solve();
        Assert.Equal((100 + 200, 95 + 10), (solution.Cost(RedesignModel.Sequential), solution.Cost()));
    }

    [Theory]
    [InlineData("A", 100 + 20)]
    [InlineData("", 10 + 20)]
    public void As_is_keeps_stores_at_their_site_and_adds_no_module(string site, double cost)
    {
        var tables = TwoSites("current_role=warehouse").Put("customers", "customer,current_site", $"S,{site}")
            .Put("expansions", "site,module,capacity,investment", "A,x,20,1").Purchases(30).Set("rent_cost=1");
        Assert.Equal(cost, tables.Solve(RedesignModel.AsIs).Cost(RedesignModel.AsIs));
    }

    [Fact]
    public void When_todays_network_cannot_go_on_a_notice_says_why_and_the_others_still_plan()
    {
        var result = TwoSites("current_role=none opening_cost=500").Set("max_delivery_km=60").Solve().Result;
        Assert.Equal((Status.Infeasible, Verdict.Planned, RedesignModel.Sequential),
            (result.Approaches[0].Status, result.Verdict, result.Saving!.Baseline));
        Assert.Contains(result.Problems,
            p =>
                !p.IsError && p.Message.StartsWith("Today's network", StringComparison.Ordinal)
                    && p.Message.Contains("40 km more"));
    }

    [Fact]
    public void A_plans_own_commitment_gives_its_cost_again_and_binds_elsewhere()
    {
        // With a fixed cost, the first stage closes a cross-dock that whole trips would use.
        var tables = TableChange.ApplyAll(
            [new SetColumn("sites", "crossdock_fixed_cost", "1")], Model.Schema, Scenarios.Case("redesign-growth"));
        var solution = tables.Solve(RedesignModel.Sequential, ModelInfo.Integrated);
        foreach (var (approach, plan) in solution.Plans)
        {
            var held = TableChange.ApplyAll(plan.Commitment!.Changes, Model.Schema, tables).Integrated();
            Assert.Equal((solution.Cost(approach), plan.Structure), (held.Cost(), held.Plans[ModelInfo.Integrated].Structure));
        }

        Assert.NotEqual(solution.Cost(RedesignModel.Sequential), solution.Cost());
    }

    [Theory]
    [InlineData(5, false, 100)]
    [InlineData(500, true, 510)]
    public void A_site_can_be_forced_open_or_closed(double running, bool open, double cost)
    {
        var tables = TwoSites($"current_role=warehouse may_be_crossdock=no operating_cost={running}");
        Assert.Equal(cost, TableChange.ApplyAll(Model.ForceSite(tables, "b", open), Model.Schema, tables).Solve().Cost());
    }

    [Fact]
    public void Every_assumption_can_be_varied_without_making_the_case_impossible()
    {
        var tables = Scenarios.Case("redesign-tiny");
        Assert.All(Model.Info.Assumptions.SelectMany(a => new[] { a.Low, a.High }), changes =>
            Assert.True(Model.Check(TableChange.ApplyAll(changes, Model.Schema, tables)) is { IsValid: true, Obstacles: [] }));
    }

    [Fact]
    public void A_stopped_run_hands_over_a_plan_that_can_be_concluded()
    {
        using var stop = new CancellationTokenSource();
        var (tables, saved) = (Scenarios.Case("redesign-tiny"), new List<(Checkpoint Point, double Cost)>());
        Model.Solve(tables, new SolveOptions { Approaches = [ModelInfo.Integrated], WorkLimit = 600 }, now =>
        {
            if (now.Cost is { } cost)
            {
                saved.Add((now.Save(), cost));
                stop.Cancel();
            }
        }, stop.Token);
        var concluded = Model.Conclude(tables, [saved[0].Point]);
        Assert.Equal(saved[0].Cost, concluded.Result.Best!.TotalCost);
        Assert.NotEmpty(concluded.Report);
    }

    [Fact]
    public void Routes_too_long_to_list_are_still_solved_exactly()
    {
        int[] stores = [.. Enumerable.Range(1, 16)];
        var tables = TwoSites("current_role=warehouse").Set("min_visits=2")
            .Put("customers", ["customer", .. stores.Select(s => $"S{s}")])
            .Put("routes", ["route,site,customer,km", .. stores.SelectMany(s => new[] { $"RA,A,S{s},{10 * s}", $"RB,B,S{s},{175 - (10 * s)}" })])
            .Put("demand", ["customer,period,quantity", .. stores.Select(s => $"S{s},1,{1 + (s * 7 % 5)}")]);
        var ours = tables.Integrated();
        Assert.Equal(Status.Optimal, ours.Result.Best!.Status);
        Assert.Equal(Model.SolvePlain(tables, Engine.Scip, Patient).TotalCost!.Value, ours.Cost()!.Value, 2);
    }

    [Theory]
    [InlineData(0.85, 999_999_999)]
    [InlineData(0.85, 5)]
    [InlineData(0, 999_999_999)]
    [InlineData(0, 500)]
    public void A_giant_truck_that_is_of_no_use_changes_nothing(double fill, double costPerKm)
    {
        string[] usual = ["T4,4,0.61", "T45,45,2.76"];
        var tables = Scenarios.Case("redesign-giant-truck").Set($"min_truck_fill={fill}");
        var solution = tables.Trucks([.. usual, $"giant,1000000,{costPerKm}"]).Solve();
        Assert.Equal(fill > 0 ? 1_496.49 : tables.Trucks(usual).Integrated().Cost(), solution.Cost());
        Assert.All(solution.Result.Approaches, approach => Assert.Equal(Status.Optimal, approach.Status));
    }

    [Fact]
    public void Huge_volumes_are_planned_in_whole_trips() =>
        Assert.Equal(100 * (100_001 + 50_000), Model.Solve(TwoStops(near: 1_000_009, far: 1_000_001), new SolveOptions { WorkLimit = 600 }).Cost());
}
