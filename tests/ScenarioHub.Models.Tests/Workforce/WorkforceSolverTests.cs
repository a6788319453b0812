using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Workforce;
using ScenarioHub.Models.Workforce.Solver;
using ScenarioHub.Models.Workforce.Solver.Branching;
using ScenarioHub.Tables;
using static ScenarioHub.Models.Tests.Workforce.WorkforceCases;

namespace ScenarioHub.Models.Tests.Workforce;

public class WorkforceSolverTests
{
    public static TheoryData<int> Seeds(int count) => [.. Enumerable.Range(1, count)];

    /// <summary>Tries surplus purchases too, which the solvers rule out by argument.</summary>
    [Theory]
    [MemberData(nameof(Seeds), 10)]
    public void The_optimum_is_that_of_every_possible_plan(int seed)
    {
        var tables = new RandomWorkforceCase(seed, products: 1, sites: 1, stores: 1, periods: 2, mostDemand: 2)
            .Tables().WithSetting("whole_units", "yes");
        var problem = tables.Load();
        IEnumerable<Flow[]> plans = [[]];
        foreach (var (l, lane) in problem.Lanes.Index())
        {
            var amounts = Enumerable.Range(0, lane.FromVendor && !problem.IsSite(lane.To) ? 6 : 7).ToList();
            plans = from plan in plans from a in amounts from b in amounts.Take(7 - a) select plan.Append(new Flow(0, l, [a, b])).ToArray();
        }

        var cheapest = plans.Select(flows => Model.Evaluate(problem, Staffing.Complete(problem, flows)))
            .Where(v => v.IsFeasible).Min(v => (double?)v.Total);

        AssertSolvedTo(cheapest, tables);
    }

    [Theory]
    [MemberData(nameof(Seeds), 16)]
    public void The_optimum_is_that_of_the_plain_formulation(int seed)
    {
        var tables = new RandomWorkforceCase(seed, products: 2, sites: 1 + (seed % 2), stores: 2 - (seed % 2), periods: 3, mostDemand: 9).Tables();
        AssertSolvedTo(tables.PlainOptimum(), tables);
    }

    [Fact]
    public void One_thread_repeats_exactly_under_a_work_limit()
    {
        var options = Exact with { WorkLimit = 0.2, Seed = 7 };
        (double? Cost, double? Bound)[] Run() =>
            [.. Model.Solve(ThinChain(seed: 1), options).Result.Approaches.Select(a => (a.TotalCost, a.LowerBound))];

        Assert.Equal(Run(), Run());
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void Any_number_of_threads_proves_the_same_optimum(int threads)
    {
        var tables = new RandomWorkforceCase(2, products: 2, sites: 1, stores: 2, periods: 3, mostDemand: 9).Tables();

        var best = Model.Solve(tables, Exact with { Threads = threads, WorkLimit = 1e6 }).Result.Best!;

        Assert.Equal(Status.Optimal, best.Status);
        Assert.Equal(tables.Optimum().TotalCost!.Value, best.TotalCost!.Value, 2e-3);
    }

    [Fact]
    public void Both_approaches_go_on_from_the_plans_at_hand()
    {
        var tables = ThinChain(seed: 2);
        var checkpoints = new Dictionary<string, Checkpoint>();
        void Keep(SolveProgress now)
        {
            if (now.Stage == SolveProgress.Done)
            {
                checkpoints[now.Approach] = now.Save();
            }
        }

        var brief = Exact with { WorkLimit = 0.001 };
        var first = Model.Solve(tables, Exact with { WorkLimit = 0.2 }, Keep).Result;
        var cold = Model.Solve(tables, brief).Result;
        var start = new WarmStart([.. checkpoints.Values], SameInput: false);
        var warm = Model.SolveFrom(start, tables, brief, null, CancellationToken.None).Result;

        Assert.True(cold.Best!.TotalCost > first.Best!.TotalCost);
        Assert.InRange(warm.Best!.TotalCost!.Value, 0, first.Best.TotalCost!.Value + 1e-6);
        Assert.True(FirstStage(cold) > FirstStage(first));
        Assert.InRange(FirstStage(warm), 0, FirstStage(first) + 1e-4);
    }

    [Fact]
    public void The_ladder_of_targets_takes_longer_steps_with_more_time()
    {
        var ladder = new TargetLadder();
        Assert.Equal(0.028, ladder.NextGap(presentGap: 0.04, finalGap: 0, secondsLeft: 100), 9);
        Assert.Equal(0.02, ladder.NextGap(presentGap: 0.04, finalGap: 0.02, secondsLeft: 100), 9);

        // Each point of gap doubles the time.
        ladder.Record(gap: 0.06, seconds: 1);
        ladder.Record(gap: 0.05, seconds: 2);

        Assert.Equal(0.045, ladder.NextGap(0.05, 0, secondsLeft: 1), 9);
        Assert.Equal(0.04, ladder.NextGap(0.05, 0, secondsLeft: 8), 9);
        Assert.Equal(0.035, ladder.NextGap(0.05, 0, secondsLeft: 16), 9);
        Assert.Equal(0.02, ladder.NextGap(0.05, 0, secondsLeft: 1000), 9);
    }

    private static double FirstStage(SolveResult result)
    {
        var sequential = result.Find("sequential")!;
        return sequential.TotalCost!.Value - sequential.Costs["workforce"];
    }

    private static void AssertSolvedTo(double? optimum, TableSet tables)
    {
        if (optimum is null)
        {
            Assert.Equal(Verdict.Infeasible, tables.Solve(ModelInfo.Integrated).Result.Verdict);
            return;
        }

        var ours = tables.Optimum();
        Assert.Equal(optimum.Value, ours.TotalCost!.Value, 2e-3);
        Assert.InRange(ours.LowerBound!.Value, optimum.Value - 0.02, optimum.Value + 1e-4);
    }
}
