using ScenarioHub.Optimization.Engines;
using static System.Runtime.InteropServices.CollectionsMarshal;
using static ScenarioHub.Optimization.Engines.HighsApi;

namespace ScenarioHub.Optimization;

/// <summary>
/// Bound is proven for the whole relaxation, even when time ran out. Values is null unless the reason is <see
/// cref="StopReason.Solved"/>.
/// </summary>
public sealed record SiftedResult(StopReason Reason, double Bound, double[]? Values);

/// <summary>
/// The linear relaxation of a model with far more columns than rows. Waiting columns enter the solver only once they would lower the
/// cost.
/// </summary>
public sealed class SiftedRelaxation : IDisposable
{
    private const int EnteringPerGroup = 2;

    private readonly LinearModel model;
    private readonly List<int>[] waiting;
    private readonly HighsInstance highs;

    /// <summary>The model's column for each of the solver's, and the reverse.</summary>
    private readonly List<int> entered = [];
    private readonly int[] position;

    /// <summary>The matrix by columns: column c's terms are those from start[c] up to start[c + 1].</summary>
    private readonly int[] start;
    private readonly int[] rows;
    private readonly double[] factors;

    /// <summary>Costs are divided by this power of two, since HiGHS's tolerances are absolute.</summary>
    private readonly double scale;

    /// <param name="model">Wherever it is feasible, it must be so without the waiting columns.</param>
    /// <param name="groups">The waiting columns. Each is at least 0, and those of one group add up to at most 1.</param>
    public SiftedRelaxation(LinearModel model, IEnumerable<IEnumerable<Variable>> groups)
    {
        LpFile.WriteIfAsked(model);
        this.model = model;
        position = new int[model.VariableCount];
        waiting = [.. groups.Select(group => group.Select(variable => variable.Index).ToList())];
        (start, rows, factors) = ByColumns(model);
        scale = Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(1, model.Cost.DefaultIfEmpty().Max(Math.Abs) / 1e5))));
        var empty = new LinearModel();
        for (var row = 0; row < model.RowCount; row++)
        {
            empty.Between(model.RowLower[row], new Sum(), model.RowUpper[row]);
        }

        highs = new HighsInstance(empty, relaxed: true);
        Enter([.. Enumerable.Range(0, model.VariableCount).Except(waiting.SelectMany(group => group))]);
    }

    /// <summary>Only for a column that never waited.</summary>
    public void SetBounds(Variable variable, double lower, double upper) =>
        HighsInstance.Require(Highs_changeColBounds(highs.Handle, position[variable.Index], lower, upper), "a bound");

    /// <summary>Solves until the bound is within a share of the relaxation's optimum, or reaches the cutoff.</summary>
    public SiftedResult Solve(Budget budget, double tolerance, double cutoff, Action<double>? onBound = null)
    {
        var bound = double.NegativeInfinity;
        var duals = new double[model.RowCount];
        while (true)
        {
            var reason = budget.IsSpent ? StopReason.OutOfTime : highs.Run(budget);
            if (reason != StopReason.Solved)
            {
                return new SiftedResult(reason, reason == StopReason.Infeasible ? double.PositiveInfinity : bound, null);
            }

            var values = new double[entered.Count];
            HighsInstance.Require(Highs_getSolution(highs.Handle, values, default, default, duals), "to give its solution");
            var objective = model.FixedCost + (scale * Highs_getObjectiveValue(highs.Handle));
            var (entering, mostGain) = Price(duals);
            bound = Math.Max(bound, objective - mostGain);
            onBound?.Invoke(bound);
            if (entering.Count == 0 || mostGain <= tolerance * Math.Abs(objective) || bound >= cutoff)
            {
                var all = new double[model.VariableCount];
                entered.ForEach(column => all[column] = values[position[column]]);
                return new SiftedResult(reason, bound, all);
            }

            Enter(entering);
            var gone = entering.ToHashSet();
            Array.ForEach(waiting, group => group.RemoveAll(gone.Contains));
        }
    }

    public void Dispose() => highs.Dispose();

    private static (int[] Start, int[] Rows, double[] Factors) ByColumns(LinearModel model)
    {
        var start = new int[model.VariableCount + 1];
        var rows = new int[model.TermCount];
        var factors = new double[model.TermCount];
        model.TermColumn.ForEach(column => start[column + 1]++);
        for (var column = 0; column < model.VariableCount; column++)
        {
            start[column + 1] += start[column];
        }

        var next = start.ToArray();
        for (var row = 0; row < model.RowCount; row++)
        {
            for (var term = model.RowStart[row]; term < model.RowStart[row + 1]; term++)
            {
                var at = next[model.TermColumn[term]]++;
                rows[at] = row;
                factors[at] = model.TermFactor[term];
            }
        }

        return (start, rows, factors);
    }

    /// <summary>
    /// The best columns of each group, and the most that all waiting columns together could save (a Lagrangian bound).
    /// </summary>
    private (List<int> Entering, double MostGain) Price(double[] duals)
    {
        var entering = new List<int>();
        var mostGain = 0.0;
        var gains = new List<(double Gain, int Column)>();
        foreach (var group in waiting)
        {
            gains.Clear();
            foreach (var column in group)
            {
                var gain = -model.Cost[column] / scale;
                for (var term = start[column]; term < start[column + 1]; term++)
                {
                    gain += duals[rows[term]] * factors[term];
                }

                if (gain > 1e-9)
                {
                    gains.Add((gain, column));
                }
            }

            gains.Sort((a, b) => b.CompareTo(a));
            mostGain += gains.Count > 0 ? scale * gains[0].Gain : 0;
            entering.AddRange(gains.Take(EnteringPerGroup).Select(g => g.Column));
        }

        return (entering, mostGain);
    }

    private void Enter(List<int> columns)
    {
        var starts = new List<int>();
        var termRows = new List<int>();
        var termFactors = new List<double>();
        foreach (var column in columns)
        {
            position[column] = entered.Count;
            entered.Add(column);
            starts.Add(termRows.Count);
            termRows.AddRange(rows.AsSpan(start[column]..start[column + 1]));
            termFactors.AddRange(factors.AsSpan(start[column]..start[column + 1]));
        }

        HighsInstance.Require(Highs_addCols(
            highs.Handle, columns.Count, [.. columns.Select(c => model.Cost[c] / scale)],
            [.. columns.Select(c => model.Lower[c])], [.. columns.Select(c => model.Upper[c])],
            termRows.Count, AsSpan(starts), AsSpan(termRows), AsSpan(termFactors)), "some columns");
    }
}
