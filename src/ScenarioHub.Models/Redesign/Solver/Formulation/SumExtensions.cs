using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

internal static class SumExtensions
{
    public static bool IsConstant(this Sum sum) => sum.Terms.Count == 0;

    public static bool IsZero(this Sum sum) => sum.IsConstant() && sum.Constant == 0;

    public static Sum Minus(this Sum sum, Sum other, double factor = 1) => new Sum().Add(sum).Add(other, -factor);

    public static Sum Summed(this IEnumerable<Sum> parts) => parts.Aggregate(new Sum(), (total, part) => total.Add(part));
}
