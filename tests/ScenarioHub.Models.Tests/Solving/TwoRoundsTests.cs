using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Tests.Solving;

/// <summary>A plan here is its own cost. Today's is proven at once, and the others get cheaper with a longer turn.</summary>
public class TwoRoundsTests
{
    private static readonly SolveOptions ForPages = SolveOptions.ForPages with { WorkLimit = 60 };

    private readonly List<string> turns = [];
    private readonly List<SolveProgress> heard = [];

    [Fact]
    public void A_run_that_is_good_enough_after_short_turns_ends_there()
    {
        var outcomes = Run(ForPages, bound: 79);

        Assert.Equal(["as-is 6", "sequential 6", "integrated 6"], turns);
        Assert.Equal([100, 90, 80], outcomes.Select(outcome => outcome.Plan![0]));
        Assert.All(heard.GroupBy(step => step.Approach), steps => Assert.Equal(SolveProgress.Done, steps.Last().Stage));
    }

    [Fact]
    public void Otherwise_the_unsettled_approaches_go_on_from_their_plans_and_no_listener_loses_one()
    {
        var outcomes = Run(ForPages, bound: 60);

        Assert.Equal(["as-is 6", "sequential 6", "integrated 6", "sequential 54 from 90", "integrated 54 from 80"], turns);
        Assert.Equal([100, 85, 75], outcomes.Select(outcome => outcome.Plan![0]));
        foreach (var steps in heard.GroupBy(step => step.Approach))
        {
            Assert.All(steps.SkipWhile(step => step.Cost is null), step => Assert.NotNull(step.Cost));
            Assert.Equal(steps.Select(step => step.Seconds).Order(), steps.Select(step => step.Seconds));
        }

        Assert.Single(heard, step => step is { Approach: "sequential", Stage: SolveProgress.Done });
    }

    [Theory]
    [InlineData(10, "as-is 6, as-is 20, sequential 20, integrated 20")]
    [InlineData(25, "as-is 6, as-is 20, as-is 34, sequential 34, integrated 34")]
    public void Where_a_turn_gives_no_plan_all_get_a_longer_one(double leastForAPlan, string expected)
    {
        Run(ForPages, bound: 74, leastForAPlan);

        Assert.Equal(expected, string.Join(", ", turns));
    }

    [Fact]
    public void The_command_line_and_the_api_take_one_turn()
    {
        Run(new SolveOptions { WorkLimit = 60 }, bound: 79);

        Assert.Equal(["as-is 60", "sequential 60", "integrated 60"], turns);
    }

    [Fact]
    public void The_integrated_approach_is_never_behind_a_baseline_that_has_gone_on()
    {
        var outcomes = Run(ForPages, bound: 79);
        outcomes[1] = outcomes[1] with { Plan = [79.5], Evaluation = Evaluate([79.5]) };

        var integrated = TwoRounds<double[]>.Reconcile(outcomes)[^1].ToResult();

        Assert.Equal((79.5, 79), (integrated.TotalCost, integrated.LowerBound));
    }

    private static Evaluation Evaluate(double[] plan) => new(new Dictionary<string, double> { ["all"] = plan[0] }, []);

    private List<Outcome<double[]>> Run(SolveOptions options, double bound, double leastForAPlan = 0)
    {
        var sequence = new ApproachSequence<double[]>(options, "as-is", (_, plan) => Evaluate(plan)) { Progress = heard.Add };
        return new TwoRounds<double[]>(sequence).Run(["as-is", "sequential", ModelInfo.Integrated], (approach, search) =>
        {
            var work = Math.Round(search.Budget.Seconds);
            turns.Add($"{approach} {work}" + (search.Start is [var start] ? $" from {start}" : ""));
            if (work < leastForAPlan)
            {
                return Ending.Unproven;
            }

            if (approach == "as-is")
            {
                search.Offer([100]);
                return Ending.Proven;
            }

            search.Offer([(approach == "sequential" ? 90 : 80) - (work > 6 ? 5 : 0)]);
            if (approach == ModelInfo.Integrated)
            {
                search.Prove(new GlobalBound(bound));
            }

            return Ending.Unproven;
        });
    }
}
