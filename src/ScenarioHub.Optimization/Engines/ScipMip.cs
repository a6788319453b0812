using System.Globalization;
using Google.OrTools.LinearSolver;
using ScipVariable = Google.OrTools.LinearSolver.Variable;

namespace ScenarioHub.Optimization.Engines;

/// <summary>SCIP through OR-Tools' LinearSolver, the wrapper that honours an interrupt and keeps its solution.</summary>
internal static class ScipMip
{
    /// <summary>SCIP reports nothing while it runs, so a work limit becomes a limit on nodes.</summary>
    private const double NodesPerUnitOfWork = 200;

    public static MipResult Solve(LinearModel model, MipOptions options)
    {
        using var solver = Solver.CreateSolver("SCIP");
        var variables = Load(model, solver);
        if (options.Start is { } start)
        {
            int[] given = [.. Enumerable.Range(0, start.Length).Where(i => !double.IsNaN(start[i]))];
            solver.SetHint([.. given.Select(i => variables[i])], [.. given.Select(i => start[i])]);
        }

        var lines = options.Parameters.Select(p => $"{p.Key} = {p.Value}")
            .Append("misc/catchctrlc = FALSE")
            .Append(string.Create(CultureInfo.InvariantCulture, $"randomization/randomseedshift = {options.Seed}"));
        var budget = options.Budget;
        if (budget.CountsWork)
        {
            lines = lines.Prepend($"limits/totalnodes = {(long)Math.Clamp(budget.Remaining * NodesPerUnitOfWork, 1, 1e15)}");
        }
        else
        {
            solver.SetTimeLimit((long)Math.Clamp(budget.Remaining * 1000, 1, 1e12));
        }

        solver.SetSolverSpecificParametersAsString(string.Join('\n', lines));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, options.Gap);

        var solving = Task.Factory.StartNew(() => solver.Solve(parameters), TaskCreationOptions.LongRunning);
        while (!solving.Wait(20))
        {
            if (budget.CountsWork ? budget.Stop.IsCancellationRequested : budget.IsSpent)
            {
                solver.InterruptSolve();
            }
        }

        budget.Charge(solver.Iterations() * HighsInstance.OperationsPerIteration(model));
        if (solving.Result is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
        {
            return MipResult.Nothing(solving.Result == Solver.ResultStatus.INFEASIBLE ? StopReason.Infeasible
                : options.Budget.Remaining < 0.1 ? StopReason.OutOfTime : StopReason.GaveUp);
        }

        var values = Array.ConvertAll(variables, v => v.SolutionValue());
        var proven = solver.Objective().BestBound();
        var bound = proven > -1e19 ? proven : double.NegativeInfinity;
        options.OnSolution?.Invoke(values);
        options.OnBound?.Invoke(bound);
        return new MipResult(solving.Result == Solver.ResultStatus.OPTIMAL ? StopReason.Solved : StopReason.OutOfTime, values, model.ObjectiveAt(values), bound);
    }

    private static ScipVariable[] Load(LinearModel model, Solver solver)
    {
        var objective = solver.Objective();
        objective.SetMinimization();
        objective.SetOffset(model.FixedCost);
        var variables = new ScipVariable[model.VariableCount];
        for (var i = 0; i < variables.Length; i++)
        {
            variables[i] = solver.MakeVar(model.Lower[i], model.Upper[i], model.Integrality[i] == 1, "");
            objective.SetCoefficient(variables[i], model.Cost[i]);
        }

        for (var r = 0; r < model.RowCount; r++)
        {
            var row = solver.MakeConstraint(model.RowLower[r], model.RowUpper[r]);
            for (var k = model.RowStart[r]; k < model.RowStart[r + 1]; k++)
            {
                row.SetCoefficient(variables[model.TermColumn[k]], model.TermFactor[k]);
            }
        }

        return variables;
    }
}
