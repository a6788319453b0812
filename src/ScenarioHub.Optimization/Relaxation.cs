using System.Runtime.InteropServices;
using ScenarioHub.Optimization.Engines;
using static ScenarioHub.Optimization.Engines.HighsApi;

namespace ScenarioHub.Optimization;

/// <summary>
/// The arrays mean something only when the reason is <see cref="StopReason.Solved"/>. A reduced cost is cost minus the
/// duals times the column.
/// </summary>
public sealed record LpResult(StopReason Reason, double Objective, double[] Values, double[] ReducedCosts, double[] Duals);

/// <summary>
/// A model's linear relaxation, kept in the solver so that each solve starts from the last: for cuts, columns and
/// diving.
/// </summary>
public sealed class Relaxation(LinearModel model) : IDisposable
{
    private readonly HighsInstance highs = Load(model);

    public int VariableCount => Highs_getNumCol(highs.Handle);

    public int RowCount => Highs_getNumRow(highs.Handle);

    /// <summary>Sets a HiGHS option, such as "solver" to "ipm".</summary>
    public void Set(string option, string value) => highs.Set(option, value);

    public int AddRow(double lower, Sum sum, double upper)
    {
        var columns = new List<int>();
        var factors = new List<double>();
        sum.AppendTo(columns, factors);
        HighsInstance.Require(Highs_addRow(
            highs.Handle, lower - sum.Constant, upper - sum.Constant, columns.Count,
            CollectionsMarshal.AsSpan(columns), CollectionsMarshal.AsSpan(factors)), "a row");
        return RowCount - 1;
    }

    public Variable AddColumn(double cost, double lower, double upper, ReadOnlySpan<int> rows, ReadOnlySpan<double> factors)
    {
        HighsInstance.Require(Highs_addCol(highs.Handle, cost, lower, upper, rows.Length, rows, factors), "a column");
        return new Variable(VariableCount - 1);
    }

    public void SetBounds(Variable variable, double lower, double upper) =>
        HighsInstance.Require(Highs_changeColBounds(highs.Handle, variable.Index, lower, upper), "a bound");

    public void SetCost(Variable variable, double cost) =>
        HighsInstance.Require(Highs_changeColCost(highs.Handle, variable.Index, cost), "a cost");

    public void SetRowBounds(int row, double lower, double upper) =>
        HighsInstance.Require(Highs_changeRowBounds(highs.Handle, row, lower, upper), "a row's bound");

    public LpResult Solve(Budget budget)
    {
        var reason = highs.Run(budget);
        var result = new LpResult(reason, Highs_getObjectiveValue(highs.Handle), new double[VariableCount], new double[VariableCount], new double[RowCount]);
        if (reason == StopReason.Solved)
        {
            HighsInstance.Require(Highs_getSolution(highs.Handle, result.Values, result.ReducedCosts, default, result.Duals), "to give its solution");
        }

        return result;
    }

    public void Dispose() => highs.Dispose();

    private static HighsInstance Load(LinearModel model)
    {
        LpFile.WriteIfAsked(model);
        return new HighsInstance(model, relaxed: true);
    }
}
