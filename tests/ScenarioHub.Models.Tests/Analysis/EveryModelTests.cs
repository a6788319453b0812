using System.Text.Json;
using ScenarioHub.Models.Analysis;
using ScenarioHub.Models.Contract;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Tests.Analysis;

/// <summary>What the analysis needs of any model.</summary>
public class EveryModelTests
{
    public static TheoryData<string> Cases => ["location-paper", "redesign-tiny", "workforce-tiny", "shipping-tiny"];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_main_assumption_gives_valid_data_and_each_lever_has_a_name_of_its_own(string name)
    {
        var tables = Scenarios.Case(name);
        var model = Catalog.For(tables);
        var levers = Lever.All(model, tables);

        Assert.All(Tornado.Of(model, tables).Points(), point => Assert.True(model.Check(point.ApplyTo(tables)).IsValid, point.InWords));
        Assert.Distinct(levers.Select(lever => lever.Label));
        Assert.All(levers, lever => Assert.NotEmpty(lever.Now(tables)));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_plan_held_in_its_own_scenario_keeps_its_commitments_and_costs_no_more(string name)
    {
        var tables = Scenarios.Case(name);
        var (model, options) = (Catalog.For(tables), new SolveOptions { Gap = 0.05, WorkLimit = 600 });
        var free = model.Solve(
            tables, options with { Approaches = [model.Info.Baseline] }, stop: TestContext.Current.CancellationToken);
        var commitment = free.Plans[model.Info.Baseline].Commitment!;

        var holding = new Alteration("", commitment.Changes).ApplyTo(tables);
        var held = model.Solve(
            holding, options with { Approaches = [commitment.Approach] }, stop: TestContext.Current.CancellationToken);

        Assert.Null(StressTest.Clash(commitment, tables));
        Assert.InRange(held.Result.Best!.TotalCost!.Value, 1, free.Result.Best!.TotalCost!.Value / 0.949);
        Assert.Equal(JsonSerializer.Serialize(commitment.Changes), JsonSerializer.Serialize(held.Plans[commitment.Approach].Commitment!.Changes));
    }

    [Fact]
    public void A_commitment_does_not_reopen_a_site_that_the_future_closes()
    {
        var tables = Scenarios.Case("location-paper");
        var model = Catalog.For(tables);
        var plan = model.Solve(
            tables, new SolveOptions { Approaches = [model.Info.Baseline], WorkLimit = 600 }, stop: TestContext.Current.CancellationToken).Plans[model.Info.Baseline];
        string? ClashOnClosing(bool isOpen) => StressTest.Clash(
            plan.Commitment!, Alteration.ForceSite(
                model, tables, plan.Decisions.First(d => d.Choice != "closed" == isOpen).Subject, open: false)
                .ApplyTo(tables));

        Assert.Contains("to closed, but the plan needs open", ClashOnClosing(isOpen: true));
        Assert.Null(ClashOnClosing(isOpen: false));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Places_and_demand_go_to_every_other_model_and_costs_do_not(string name)
    {
        var source = Scenarios.Case(name);
        static double Demand(TableSet tables) =>
            (tables.Find("demand")?.Values("quantity") ?? tables.Find("customers")!.Values("mean_demand")).Sum(double.Parse);
        foreach (var target in Catalog.Models.Where(model => model != Catalog.For(source)))
        {
            var (tables, _, notes) = Handover.Of(source, target);

            Assert.Same(target, Catalog.For(tables));
            Assert.Equal(source.Find("customers")!.Values("customer"), tables.Find("customers")!.Values("customer"));
            Assert.Equal(source.Find("customers")!.Values("latitude"), tables.Find("customers")!.Values("latitude"));
            Assert.Equal(source.Find("sites")!.Values("kind").Count(kind => kind != "plant"), tables.Find("sites")!.Rows.Count);
            Assert.Equal(Demand(source), Demand(tables));
            Assert.All(tables.Find("sites")!.Values("holding_cost"), Assert.Empty);
            Assert.DoesNotContain("nothing", notes[^1]);
        }
    }
}
