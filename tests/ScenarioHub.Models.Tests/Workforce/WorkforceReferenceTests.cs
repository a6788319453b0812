using ScenarioHub.Models.Contract;
using ScenarioHub.Tables.Files;
using static ScenarioHub.Models.Tests.Workforce.WorkforceCases;

namespace ScenarioHub.Models.Tests.Workforce;

public class WorkforceReferenceTests
{
    [Theory]
    [InlineData("workforce-tiny")]
    [InlineData("workforce-two-sites")]
    public void Small_cases_are_right_to_the_cent_in_both_approaches(string name)
    {
        var result = Scenarios.Case(name).Solve().Result;

        var sequential = result.Find("sequential")!;
        var integrated = result.Find(ModelInfo.Integrated)!;
        Assert.Equal(Expected(name, "first_stage"), sequential.TotalCost!.Value - sequential.Costs["workforce"], 0.005);
        Assert.Equal(Expected(name, "best_known"), integrated.TotalCost!.Value, 0.005);
        Assert.All(result.Approaches, approach => Assert.Equal(Status.Optimal, approach.Status));
    }

    [Theory]
    [InlineData("workforce-ds2", 0.005)]
    [InlineData("workforce-ds3", 0.007)]
    [InlineData("workforce-ds4", 0.005)]
    [InlineData("workforce-chain", 0.02)]
    public void Larger_cases_agree_with_the_known_range(string name, double gap)
    {
        var ours = Model.Solve(Scenarios.Case(name), Exact with { Gap = gap, Approaches = [ModelInfo.Integrated] }).Result.Best!;

        Assert.InRange(ours.Gap!.Value, 0, gap);
        Assert.InRange(ours.TotalCost!.Value, Expected(name, "lower_bound"), double.MaxValue);
        Assert.InRange(ours.LowerBound!.Value, 0, Expected(name, "best_known"));
    }

    [Theory]
    [InlineData("workforce-ds2")]
    [InlineData("workforce-two-warehouses")]
    public void Samples_are_clean_and_show_a_saving(string name)
    {
        var tables = ScenarioReader.Read(Repository.PathOf("samples", name), Catalog.Schemas).Tables;

        var result = Model.Solve(tables, Exact with { WorkLimit = 0.5 }).Result;

        Assert.Empty(Model.Check(tables).Findings);
        Assert.InRange(result.Saving!.Share, 0.01, 0.4);
    }

    [Fact]
    public void A_stop_keeps_the_best_plan_and_its_checkpoint_concludes_alike()
    {
        var tables = Scenarios.Case("workforce-ds1");
        using var stop = new CancellationTokenSource();
        SolveProgress? last = null;
        void Watch(SolveProgress now)
        {
            last = now;
            if (now is { Cost: not null, Bound: > 0 })
            {
                stop.Cancel();
            }
        }

        var stopped = Model.Solve(tables, Exact with { Approaches = [ModelInfo.Integrated] }, Watch, stop.Token).Result.Best!;
        var concluded = Model.Conclude(tables, [last!.Save()]);

        Assert.Equal(Status.Feasible, stopped.Status);
        Assert.Equal(stopped.TotalCost, concluded.Result.Best!.TotalCost);
        Assert.NotEmpty(concluded.Report);
    }

    private static double Expected(string name, string column)
    {
        var lines = File.ReadLines(Repository.Case("expected.csv")).Select(line => line.Split(',')).ToList();
        return double.Parse(lines.Single(cells => cells[0] == name)[Array.IndexOf(lines[0], column)]);
    }
}
