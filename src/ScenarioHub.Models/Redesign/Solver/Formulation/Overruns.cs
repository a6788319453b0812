using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>The amounts by which a relaxed formulation overruns the limits, each with its words.</summary>
internal sealed class Overruns
{
    private readonly List<(Variable Amount, double Weight, int Period, Func<double, Finding> Describe)> all = [];

    public Variable Add(LinearModel model, double weight, int period, Func<double, Finding> describe) =>
        Mark(model.AddContinuous(), weight, period, describe);

    public Variable Mark(Variable amount, double weight, int period, Func<double, Finding> describe)
    {
        all.Add((amount, weight, period, describe));
        return amount;
    }

    /// <summary>Makes the overruns the model's only cost.</summary>
    public void Minimise(LinearModel model)
    {
        model.FixedCost = 0;
        for (var i = 0; i < model.VariableCount; i++)
        {
            model.SetCost(new Variable(i), 0);
        }

        all.ForEach(overrun => model.SetCost(overrun.Amount, overrun.Weight));
    }

    /// <summary>The earliest first.</summary>
    public List<Finding> Read(double[] values) =>
        [.. all.Where(o => values[o.Amount.Index] > 1e-6).OrderBy(o => o.Period).Select(o => o.Describe(values[o.Amount.Index]))];
}
