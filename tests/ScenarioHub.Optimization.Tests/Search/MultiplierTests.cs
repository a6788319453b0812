using ScenarioHub.Optimization.Search;

namespace ScenarioHub.Optimization.Tests.Search;

/// <summary>Each method relaxes all rows of a set covering problem, whose best Lagrangian bound is its linear relaxation's.</summary>
public class MultiplierTests
{
    private const int Rows = 30;
    private const int Columns = 80;

    private readonly double[] costs;
    private readonly int[][] covered;
    private readonly double optimum;
    private readonly Multipliers multipliers = new(new double[Rows], Multipliers.NonNegative);
    private readonly double[] subgradient = new double[Rows];
    private readonly double[] solution = new double[Columns];

    public MultiplierTests()
    {
        var random = new RandomSource(3);
        costs = [.. Enumerable.Range(0, Columns).Select(_ => (double)random.Next(10, 40))];
        covered = [.. costs.Select(_ => Enumerable.Range(0, Rows).Where(_ => random.OneIn(8)).ToArray())];
        var model = new LinearModel();
        var taken = Array.ConvertAll(costs, cost => model.AddContinuous(cost, upper: 1));
        for (var row = 0; row < Rows; row++)
        {
            model.AtLeast(Sum.Of(taken.Where(column => covered[column.Index].Contains(row))), 1);
        }

        optimum = Mip.Solve(model, new MipOptions(Budget.OfWork(1e6))).Objective;
    }

    [Fact]
    public void The_volume_algorithm_finds_the_bound_and_a_primal_estimate()
    {
        var volume = new VolumeAlgorithm(multipliers);
        var estimate = new double[Columns];
        for (var iteration = 0; iteration < 1500; iteration++)
        {
            var weight = volume.Update(SolveRelaxation(), subgradient, 1.1 * optimum);
            estimate = [.. estimate.Zip(solution, (before, now) => before + (weight * (now - before)))];
        }

        Assert.InRange(volume.BestValue, 0.995 * optimum, optimum + 1e-6);
        Assert.InRange(Multipliers.Dot(costs, estimate), 0.95 * optimum, 1.05 * optimum);
    }

    [Fact]
    public void The_adaptive_step_finds_the_bound_without_a_target()
    {
        var ascent = new AdaptiveSubgradient(multipliers, scale: 10);
        var best = double.NegativeInfinity;
        for (var iteration = 0; iteration < 1500; iteration++)
        {
            if (iteration % 100 == 0)
            {
                ascent.Restart(0.05);
            }

            var value = SolveRelaxation();
            if (value > best)
            {
                best = value;
                multipliers.KeepAsBest();
            }

            ascent.Update(subgradient);
        }

        Assert.InRange(best, 0.97 * optimum, optimum + 1e-6);
    }

    [Fact]
    public void Polyaks_step_finds_the_bound() =>
        Assert.InRange(BestOf(value => multipliers.PolyakStep(subgradient, optimum - value)), 0.97 * optimum, optimum + 1e-6);

    [Fact]
    public void Shares_are_lowered_evenly_to_their_total()
    {
        double[] shares = [5, -1, 3, 0.5];

        Multipliers.CapSum(shares, 6);

        Assert.Equal([4, 0, 2, 0], shares);
    }

    private double BestOf(Action<double> update)
    {
        var best = double.NegativeInfinity;
        for (var iteration = 0; iteration < 1500; iteration++)
        {
            var value = SolveRelaxation();
            best = Math.Max(best, value);
            update(value);
        }

        return best;
    }

    private double SolveRelaxation()
    {
        var value = multipliers.Values.Sum();
        Array.Fill(subgradient, 1);
        for (var column = 0; column < Columns; column++)
        {
            var reducedCost = costs[column] - covered[column].Sum(row => multipliers.Values[row]);
            solution[column] = reducedCost < 0 ? 1 : 0;
            value += solution[column] * reducedCost;
            Array.ForEach(covered[column], row => subgradient[row] -= solution[column]);
        }

        return value;
    }
}
