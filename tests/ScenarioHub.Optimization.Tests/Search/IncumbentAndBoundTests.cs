using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Optimization.Tests.Search;

public class IncumbentAndBoundTests
{
    [Fact]
    public void Only_a_cheaper_feasible_solution_becomes_the_incumbent()
    {
        var heard = new List<double>();
        var incumbent = new Incumbent<double[]>(solution => solution[0], solution => heard.Add(solution[0]));

        double[] costs = [double.PositiveInfinity, 10, 12, double.NaN, 10, 7];
        Array.ForEach(costs, cost => incumbent.Offer([cost]));
        incumbent.Improve(best => [best[0] - 1]);
        incumbent.Replace([20]);

        Assert.Equal([10, 7, 6, 20], heard);
        Assert.Equal(20, incumbent.Cost);
    }

    [Fact]
    public void The_cutoff_is_the_ceiling_and_then_a_step_below_the_incumbent()
    {
        var incumbent = new Incumbent<double[]>(s => s[0]) { Ceiling = 500, Granularity = 1, Copy = s => [.. s] };
        Assert.Equal(500, incumbent.Cutoff);

        double[] solution = [100];
        incumbent.Offer(solution);
        solution[0] = 0;

        Assert.InRange(incumbent.Cutoff, 99.001, 99.1);
        Assert.Equal([100], incumbent.Solution!);
    }

    [Fact]
    public void Racing_workers_leave_the_best_of_both_and_report_in_order()
    {
        var bounds = new List<double>();
        var incumbent = new Incumbent<double[]>(solution => solution[0]);
        var bound = new BestBound<GlobalBound>(raised => bounds.Add(raised.Value));

        new Workers(4).For(5000, (_, i) =>
        {
            incumbent.Offer([10_000 - i]);
            bound.Raise(new GlobalBound(i));
        });

        Assert.Equal(5001, incumbent.Cost);
        Assert.Equal(4999, bound.Value);
        Assert.Equal(bounds.Order(), bounds);
        Assert.False(bound.Raise(new GlobalBound(double.NaN)));
    }

    [Fact]
    public void No_bound_converts_to_another_kind_or_to_a_number()
    {
        Type[] kinds = [typeof(GlobalBound), typeof(RestrictedBound)];

        Assert.DoesNotContain(kinds.SelectMany(kind => kind.GetMethods()), method => method.Name is "op_Implicit" or "op_Explicit");
    }

    [Theory]
    [InlineData(100, 99.5, true)]
    [InlineData(100, 98, false)]
    [InlineData(60, 56.5, true)]
    [InlineData(60, 55, false)]
    [InlineData(double.PositiveInfinity, 99, false)]
    public void The_rule_is_met_at_the_gap_or_at_a_share_of_the_saving(double cost, double bound, bool met) =>
        Assert.Equal(met, new StopRule(0.01) { BaselineCost = 100, ShareOfSaving = 0.1 }.IsMet(cost, bound));

    [Fact]
    public void A_search_goes_on_for_its_grace_unless_the_gap_closes()
    {
        var incumbent = new Incumbent<double[]>(solution => solution[0]);
        var bound = new BestBound<RestrictedBound>();
        var work = Budget.OfWork(100);
        var rule = new StopRule(0.01) { GraceSeconds = 1 };
        var budget = rule.Apply(work, incumbent, bound);
        incumbent.Offer([100]);
        bound.Raise(new RestrictedBound(99.5));

        Assert.False(budget.IsSpent);
        work.Charge(200_000_000);
        Assert.True(budget.IsSpent);

        var again = rule.Apply(work, incumbent, bound);
        Assert.False(again.IsSpent);
        bound.Raise(new RestrictedBound(100));
        Assert.True(again.IsSpent);
    }

    [Fact]
    public void Infeasibility_and_cancellation_end_a_search()
    {
        using var stop = new CancellationTokenSource();
        var incumbent = new Incumbent<double[]>(solution => solution[0]);
        var bound = new BestBound<GlobalBound>();
        var work = Budget.OfWork(100, stop.Token);
        var budget = new StopRule(0).Apply(work, incumbent, bound);

        Assert.False(budget.IsSpent);
        bound.ProveInfeasible();
        Assert.True(budget.IsSpent);
        Assert.False(work.IsSpent);
        stop.Cancel();
        Assert.True(work.IsSpent);
    }
}
