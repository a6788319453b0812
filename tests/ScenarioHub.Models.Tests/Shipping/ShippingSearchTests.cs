using System.Collections.Concurrent;
using System.Text.Json;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Shipping;
using ScenarioHub.Models.Shipping.Solver.Formulation;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Shipping.SmallScenario;

namespace ScenarioHub.Models.Tests.Shipping;

public class ShippingSearchTests
{
    private const double OptimumOfTheWeek = 73142;

    private static readonly TableSet Week = Scenarios.Case("shipping-week-stop-fee");
    private static readonly SolveOptions Brief = new() { Approaches = [Integrated], Threads = 1, WorkLimit = 1, Seed = 7 };

    [Fact]
    public void One_thread_with_a_work_limit_repeats_exactly()
    {
        static List<(double? Cost, double? Bound, string? Plan)> Steps()
        {
            var steps = new List<(double?, double?, string?)>();
            Model.Solve(Week, Brief, now => steps.Add((now.Cost, now.Bound, now.Save().Plan)));
            return steps;
        }

        var first = Steps();

        Assert.InRange(OptimumOfTheWeek, first[^1].Bound!.Value - 1e-4, first[^1].Cost!.Value + 1e-4);
        Assert.Equal(first, Steps());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Any_number_of_threads_proves_the_same_optimum(int threads)
    {
        var result = Solve(Week, Brief with { Threads = threads, WorkLimit = 600 }).Result.Best!;

        Assert.Equal(Status.Optimal, result.Status);
        Assert.Equal(OptimumOfTheWeek, result.TotalCost!.Value, tolerance: 1e-4 * OptimumOfTheWeek);
    }

    [Theory]
    [InlineData("6", true)]
    [InlineData("7", false)]
    public void A_rule_starts_from_an_earlier_plan_only_if_that_still_follows_it(string threshold, bool follows)
    {
        var options = new SolveOptions { Approaches = [Rule], WorkLimit = 600 };
        var earlier = Solve(AshOrders(6), options).Checkpoints;
        var plan = JsonSerializer.Deserialize<ShippingPlan>(earlier[0].Plan!, Json.Options)! with { Thresholds = [double.Parse(threshold)] };
        var start = new WarmStart([earlier[0] with { Plan = JsonSerializer.Serialize(plan, Json.Options) }], SameInput: false);
        var changed = AshOrders(6).WithSetting("rule_min_pallets", threshold).WithSetting("truck_cost", "120");

        var result = Model.SolveFrom(start, changed, options with { WorkLimit = 1e-9 }, null, default).Result;

        Assert.Equal(follows ? 130 : null, result.Approaches[0].TotalCost);
    }

    [Fact]
    public void The_formulation_prices_a_shipment_as_the_evaluator_does()
    {
        var random = new Random(1);
        foreach (var _ in Enumerable.Range(0, 200))
        {
            var tariff = new Tariff([.. ((double[])[1, 2.5, 6, 8]).Select(pallets => new Band(pallets, random.Next(1, 200)))]);
            var pallets = random.Next(60) / 2.0;

            Assert.Equal(tariff.Price(pallets), TariffRows.CheapestCover(tariff, pallets));
        }
    }

    private static (SolveResult Result, List<Checkpoint> Checkpoints) Solve(TableSet tables, SolveOptions options)
    {
        var latest = new ConcurrentDictionary<string, SolveProgress>();
        var solution = Model.Solve(tables, options, progress => latest[progress.Approach] = progress);
        return (solution.Result, [.. latest.Values.Select(progress => progress.Save())]);
    }
}
