using System.Collections.Concurrent;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Tests.Solving;

public class WarmStartTests
{
    private static readonly SolveOptions Loose = new() { Gap = 0.5, WorkLimit = 600 };
    private static readonly CancellationToken Stopped = new(canceled: true);

    [Fact]
    public void The_same_input_keeps_its_plans_and_bounds_even_with_no_time()
    {
        var tables = Scenarios.Case("location-paper");
        var (first, checkpoints) = Solve(tables, new SolveOptions { WorkLimit = 600 });

        var again = Catalog.For(
            tables).SolveFrom(new WarmStart(checkpoints, SameInput: true), tables, Loose, null, Stopped).Result;

        Assert.Equal(first.Approaches.Select(a => (a.Name, a.Status, a.TotalCost)), again.Approaches.Select(a => (a.Name, a.Status, a.TotalCost)));
        Assert.Equal(first.Best!.LowerBound, again.Best!.LowerBound);
    }

    [Fact]
    public void Changed_input_prices_the_plan_again_and_keeps_no_bound_or_baseline()
    {
        var tables = Scenarios.Case("location-paper");
        var model = Catalog.For(tables);
        var (first, checkpoints) = Solve(tables, new SolveOptions { WorkLimit = 600 });
        var cheaper = TableChange.ApplyAll([new ScaleColumn("sites", "holding_cost", 0.5)], model.Schema, tables);

        var again = model.SolveFrom(new WarmStart(checkpoints, SameInput: false), cheaper, Loose, null, Stopped).Result;

        var planned = Assert.Single(again.Approaches, approach => approach.TotalCost is not null);
        Assert.Equal(ModelInfo.Integrated, planned.Name);
        Assert.True(planned.TotalCost < first.Best!.LowerBound);
        Assert.Null(planned.LowerBound);
    }

    [Theory]
    [InlineData("location-paper", "location-12x40")]
    [InlineData("redesign-tiny", "redesign-growth")]
    [InlineData("workforce-tiny", "workforce-two-sites")]
    [InlineData("shipping-tiny", "shipping-week")]
    [InlineData("location-paper", "shipping-tiny")]
    public void Plans_of_another_scenario_are_ignored(string solved, string other)
    {
        var (_, checkpoints) = Solve(Scenarios.Case(solved), Loose with { Approaches = [ModelInfo.Integrated] });
        var tables = Scenarios.Case(other);
        var start = new WarmStart([.. checkpoints, checkpoints[0] with { Plan = "{ torn" }], SameInput: false);

        var result = Catalog.For(tables).SolveFrom(start, tables, Loose, null, Stopped).Result;

        Assert.Equal(Verdict.NoPlanInTime, result.Verdict);
    }

    [Theory]
    [InlineData("location-paper")]
    [InlineData("redesign-tiny")]
    [InlineData("workforce-two-sites")]
    [InlineData("shipping-tiny")]
    public void A_what_if_that_starts_from_its_parent_s_plans_keeps_to_its_own_rules(string name)
    {
        var tables = Scenarios.Case(name);
        var model = Catalog.For(tables);
        var options = new SolveOptions { Approaches = [ModelInfo.Integrated], WorkLimit = 0.3 };
        var start = new WarmStart(model.Solve(tables, options).Save(), SameInput: false);
        var closures = tables.Find("sites")!.Values("site").Take(3).Select(site => model.ForceSite(tables, site, open: false));
        var growth = tables.Find("demand") is null
            ? new ScaleColumn("customers", "mean_demand", 1.2)
            : new ScaleColumn("demand", "quantity", 1.2);

        foreach (var changes in closures.Where(changes => changes.Count > 0).Append([growth]))
        {
            var changed = TableChange.ApplyAll(changes, model.Schema, tables);
            var cold = model.Solve(changed, options).Result;
            var kept = model.SolveFrom(start, changed, options, null, Stopped).Result.Best;

            Assert.True(kept is null || (cold.Verdict == Verdict.Planned && kept.TotalCost >= (cold.Best!.LowerBound ?? 0) - 0.01));
        }
    }

    private static (SolveResult Result, List<Checkpoint> Checkpoints) Solve(TableSet tables, SolveOptions options)
    {
        var latest = new ConcurrentDictionary<string, SolveProgress>();
        var solution = Catalog.For(tables).Solve(tables, options, progress => latest[progress.Approach] = progress);
        return (solution.Result, [.. latest.Values.Select(progress => progress.Save())]);
    }
}
