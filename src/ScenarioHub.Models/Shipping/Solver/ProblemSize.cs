using ScenarioHub.Models.Shipping.Input;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>The classes of size that call for different methods.</summary>
internal static class ProblemSize
{
    /// <summary>Too long and too large to start on in one model, so it is planned on a rolling horizon.</summary>
    public static bool IsLong(ShippingProblem problem) => problem.Weeks > 3 && Columns(problem) > 20_000;

    /// <summary>Solved so quickly that a second thread would only make ties fall differently from run to run.</summary>
    public static bool IsSmall(ShippingProblem problem) => Columns(problem) < 1_000;

    /// <summary>Roughly the number of variables in the whole model.</summary>
    private static long Columns(ShippingProblem problem) =>
        ShippingLimits.LineRoutes(problem) + ShippingLimits.StockCells(problem);
}
