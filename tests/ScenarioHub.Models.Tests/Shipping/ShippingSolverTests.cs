using System.Text.Json;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Optimization;
using ScenarioHub.Tables.Files;
using static ScenarioHub.Models.Tests.Shipping.SmallScenario;

namespace ScenarioHub.Models.Tests.Shipping;

public class ShippingSolverTests
{
    private static readonly Lazy<Solution> Tiny = new(() => Scenarios.Case("shipping-tiny").Solve());

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 16)];

    [Fact]
    public void The_tiny_case_is_right_to_the_cent()
    {
        Assert.Equal(8788, Tiny.Value.Cost(Integrated));
        Assert.All(Tiny.Value.Result.Approaches, a => Assert.Equal(Status.Optimal, a.Status));
        Tiny.Value.AssertEachStepIsNoWorse();
    }

    [Fact]
    public void The_week_is_right_to_the_cent() => Assert.Equal(66852.2, Scenarios.Case("shipping-week").Optimum());

    [Fact]
    public void The_sample_is_the_week_with_a_stop_fee_and_right_to_the_cent()
    {
        var sample = ScenarioReader.Read(Repository.PathOf("samples", "shipping-week-stop-fee"), Catalog.Schemas).Tables;

        Assert.Contains("synthetic", sample.Setting("description"));
        Assert.Equal(73142, sample.Optimum());
    }

    [Theory]
    [InlineData("10", 73046.65)]
    [InlineData("1", 71461.80)]
    public void The_rule_has_its_known_cost_on_the_week(string threshold, double cost) =>
        Assert.Equal(cost, Scenarios.Case("shipping-week").WithSetting("rule_min_pallets", threshold).Solve(Rule).Cost(Rule));

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Agrees_with_the_plain_formulation(int seed)
    {
        var tables = new RandomScenario(seed, days: 5, orders: 4, unit: seed % 4 == 0 ? 0.85 : 1).Tables();

        var ours = tables.Solve(Rule, Integrated).Result;
        var plain = Model.SolvePlain(
            tables, seed % 2 == 0 ? Engine.Highs : Engine.Scip, new SolveOptions { Gap = 0, WorkLimit = 600 });

        Assert.All(ours.Approaches, approach => Assert.Equal(plain.Status, approach.Status));
        Assert.Equal(plain.TotalCost ?? 0, ours.Approaches[1].TotalCost ?? 0, tolerance: 1e-3);
        Assert.DoesNotContain(ours.Problems, p => p.Message.Contains("withdrawn"));
    }

    [Fact]
    public void The_tuned_rule_is_the_best_of_all_thresholds()
    {
        var tables = new RandomScenario(seed: 1, days: 10, orders: 6).Tables();

        var solution = tables.Solve();

        Assert.Equal(Enumerable.Range(1, 12).Min(t => tables.WithSetting("rule_min_pallets", $"{t}").Solve(Rule).Cost(Rule)), solution.Cost(Tuned));
        solution.AssertEachStepIsNoWorse();
    }

    [Fact]
    public void A_stopped_run_keeps_its_plans_in_order()
    {
        using var stop = new CancellationTokenSource();
        void StopAtTheLast(SolveProgress now)
        {
            if (now is { Approach: Integrated, Cost: not null })
            {
                stop.Cancel();
            }
        }

        var solution = Model.Solve(
            Scenarios.Case("shipping-tiny"), new SolveOptions { WorkLimit = 600 }, StopAtTheLast, stop.Token);

        solution.AssertEachStepIsNoWorse();
        Assert.Equal(Status.Feasible, solution.Result.Find(Integrated)!.Status);
        Assert.Null(solution.Plans[Integrated].Commitment);
    }

    [Fact]
    public void Plans_and_the_report_survive_a_hand_over()
    {
        var (tables, saved) = (Scenarios.Case("shipping-tiny"), new Dictionary<string, Func<Checkpoint>>());
        var solution = Model.Solve(
            tables, new SolveOptions { WorkLimit = 600 }, progress => saved[progress.Approach] = progress.Save);

        var concluded = Model.Conclude(tables, [.. saved.Values.Select(save => save())]);

        Assert.Equal(JsonSerializer.Serialize(solution.Report, Json.Options), JsonSerializer.Serialize(concluded.Report, Json.Options));
    }

    [Fact]
    public void The_plan_tables_add_up_to_the_costs_and_the_loads()
    {
        double Total(string table, string column) => Tiny.Value.Column(Integrated, table, column).Sum(double.Parse);
        var costs = Tiny.Value.Result.Find(Integrated)!.Costs;
        var loads = Tiny.Value.Column(Integrated, "trucks", "customer_pallets_each").Zip(
            Tiny.Value.Column(Integrated, "trucks", "stock_pallets_each"));

        Assert.Equal(costs["replenishment"] + costs["direct"] + costs["two_step"], Total("trucks", "cost"));
        Assert.Equal(costs["indirect"], Total("carrier_shipments", "cost"));
        Assert.Equal(69, Total("deliveries", "pallets"));
        Assert.All(loads, truck => Assert.Equal(33, double.Parse(truck.First) + double.Parse(truck.Second)));
        Assert.Equal(33 * Total("trucks", "trucks"), Total("truck_loads", "pallets_each"));
    }

    [Fact]
    public void The_report_says_what_each_step_is_worth_per_week_and_per_year()
    {
        var saving = Tiny.Value.Result.Saving!.Amount;
        var steps = Tiny.Value.Report.Single(s => s.Title == "What each step up is worth").Blocks.OfType<Grid>().First();

        Assert.Equal([Words.Money(saving), Words.Money(52 * saving)], steps.Rows[^1][2..4]);
        Assert.Equal(
            ["What changes", "What each step up is worth", "Pallets by mode",
                "The rule's threshold", "Trucks, day by day", "Map", "Order by order", "Stock"],
            Tiny.Value.Report.Select(s => s.Title));
    }
}
