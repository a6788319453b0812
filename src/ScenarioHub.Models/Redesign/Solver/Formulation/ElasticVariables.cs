using ScenarioHub.Optimization;
using ScenarioHub.Tables;

namespace ScenarioHub.Models.Redesign.Solver.Formulation;

/// <summary>Elastic programming: the amounts by which a model may overrun the limits, each with its words.</summary>
internal sealed class ElasticVariables
{
    private readonly List<(Variable Amount, double Weight, int Period, Func<double, Finding> Describe)> all = [];

    public Variable Add(LinearModel model, double weight, int period, Func<double, Finding> describe) =>
        Mark(model.Name(model.AddContinuous(), $"Overrun({all.Count})"), weight, period, describe);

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
    [
        .. all.Where(overrun => values[overrun.Amount.Index] > 1e-6)
            .OrderBy(overrun => overrun.Period)
            .Select(overrun => overrun.Describe(values[overrun.Amount.Index])),
    ];
}
