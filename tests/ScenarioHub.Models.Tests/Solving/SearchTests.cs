using ScenarioHub.Models.Contract;
using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Models.Tests.Solving;

/// <summary>A plan here is its own cost, and a negative one breaks a rule.</summary>
public class SearchTests
{
    [Fact]
    public void The_cheapest_valid_plan_and_highest_bound_are_kept_and_reported()
    {
        var heard = new List<(double? Cost, double? Bound)>();
        var search = new Search<double[]>("any", new SolveOptions { Gap = 0.1 }, Evaluate, null, step => heard.Add((step.Cost, step.Bound)));

        search.Offer([-5]);
        search.Offer([100]);
        search.Offer([120]);
        search.Prove(new GlobalBound(80));
        search.Prove(70);
        search.Prove(double.PositiveInfinity);
        Assert.False(search.IsClosed);
        search.Prove(95);

        Assert.True(search.IsClosed);
        Assert.Equal([(100, null), (100, 80), (100, 95)], heard);
    }

    [Fact]
    public void A_bound_above_a_valid_plan_is_withdrawn()
    {
        var search = new Search<double[]>("any", new SolveOptions(), Evaluate);
        search.Prove(new GlobalBound(110));
        search.Adopt([100]);

        var outcome = search.Outcome(Ending.Unproven);

        Assert.Null(outcome.Bound);
        Assert.Contains("withdrawn", Assert.Single(outcome.Notes).Message);
    }

    [Theory]
    [InlineData(true, 80, 79, true)]
    [InlineData(true, 80, 77, false)]
    [InlineData(true, 100, 99.95, true)]
    [InlineData(true, 100, 99.8, false)]
    [InlineData(false, 80, 79, false)]
    public void After_its_first_seconds_the_integrated_approach_may_end_when_good_enough(bool asked, double cost, double bound, bool ends)
    {
        const long FourSeconds = 400_000_000;
        var options = new SolveOptions { EndsWhenGoodEnough = asked, WorkLimit = 60 };
        var sequence = new ApproachSequence<double[]>(options, "as-is", (_, plan) => Evaluate(plan));
        var ended = new List<bool>();

        _ = sequence.Run(["as-is", ModelInfo.Integrated], (approach, search) =>
        {
            search.Offer([approach == "as-is" ? 100 : cost]);
            search.Prove(new GlobalBound(bound));
            Assert.False(search.IsOver);
            search.Budget.Charge(FourSeconds);
            ended.Add(search.IsOver);
            return Ending.Unproven;
        }).ToList();

        Assert.Equal([false, ends], ended);
    }

    private static Evaluation Evaluate(double[] plan) =>
        new(new Dictionary<string, double> { ["all"] = plan[0] }, plan[0] < 0 ? [new BrokenRule("Sign", "It is negative.")] : []);
}
