using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Optimization.Tests.Search;

public class WorkTests
{
    [Fact]
    public void One_worker_gives_each_job_its_turn_on_the_callers_thread()
    {
        var turns = new List<(int Thread, double Work)>();
        void Job(Budget budget)
        {
            SpinWait.SpinUntil(() => budget.IsSpent);
            turns.Add((Environment.CurrentManagedThreadId, budget.Elapsed));
        }

        Workers.One.Run(Budget.OfWork(0.03), Job, Job, Job);

        Assert.Equal(3, turns.Count);
        Assert.All(turns, turn => Assert.Equal(Environment.CurrentManagedThreadId, turn.Thread));
        Assert.All(turns, turn => Assert.InRange(turn.Work, 0.008, 0.012));
    }

    [Fact]
    public void Jobs_run_side_by_side_and_a_failure_calls_off_the_rest()
    {
        using var bothStarted = new Barrier(2);
        void Endless(Budget budget)
        {
            bothStarted.SignalAndWait();
            SpinWait.SpinUntil(() => budget.IsSpent);
        }

        void Failing(Budget budget)
        {
            bothStarted.SignalAndWait();
            throw new InvalidDataException();
        }

        Assert.Throws<InvalidDataException>(() => new Workers(2).Run(new Budget(1e6), Endless, Failing));
    }

    [Fact]
    public void Each_item_is_worked_once()
    {
        var counts = new int[500];

        new Workers(3).ForEach(Budget.OfWork(1e6), Enumerable.Range(0, 500), (item, _) => Interlocked.Increment(ref counts[item]));
        new Workers(3).For(500, (_, item) => Interlocked.Increment(ref counts[item]));

        Assert.All(counts, count => Assert.Equal(2, count));
    }

    [Theory]
    [InlineData(Engine.Highs)]
    [InlineData(Engine.Scip)]
    public void A_solver_that_is_cut_short_by_a_work_limit_repeats_exactly(Engine engine)
    {
        var random = new RandomSource(1);
        var model = new LinearModel();
        var chosen = Enumerable.Range(0, 80).Select(_ => model.AddBinary(random.Next(50, 100))).ToList();
        for (var row = 0; row < 20; row++)
        {
            model.AtLeast(chosen.Aggregate(new Sum(), (sum, x) => sum.Add(x, random.Next(100))), 1200);
        }

        MipResult Solve() => Mip.Solve(model, new MipOptions(Budget.OfWork(0.03)) { Gap = 0, Engine = engine });
        var first = Solve();
        var second = Solve();

        Assert.Equal(StopReason.OutOfTime, first.Reason);
        Assert.NotNull(first.Values);
        Assert.Equal(first.Values, second.Values);
        Assert.Equal(first.Bound, second.Bound);
    }

    [Fact]
    public void A_seed_and_stream_give_their_own_even_sequence()
    {
        static int[] Draw(RandomSource random) => [.. Enumerable.Range(0, 6000).Select(_ => random.Next(6))];

        Assert.Equal(Draw(new RandomSource(7)), Draw(new RandomSource(7)));
        Assert.NotEqual(Draw(new RandomSource(7)), Draw(new RandomSource(7, stream: 1)));
        Assert.All(Draw(new RandomSource(7)).CountBy(face => face), face => Assert.InRange(face.Value, 900, 1100));
    }

    [Fact]
    public void Annealing_ends_cold_even_when_its_budget_is_short()
    {
        var schedule = new GeometricSchedule(100, 1);
        var random = new RandomSource(1);

        var hurried = Annealing.Sweeps(1_000_000, Budget.OfWork(0.01)).Select(schedule.At).ToList();
        var accepted = Enumerable.Range(0, 10_000).Count(_ => Annealing.Threshold(2, random) >= 2);

        Assert.Equal([0, 0.25, 0.5, 0.75], Annealing.Sweeps(4, Budget.OfWork(1e6)).Select(progress => Math.Round(progress, 6)));
        Assert.InRange(hurried.Count, 50, 100);
        Assert.InRange(hurried[^1], 1, 1.2);
        Assert.Equal(1 / Math.E, accepted / 10_000.0, 0.02);
    }
}
