namespace ScenarioHub.Optimization;

internal static class Restriction
{
    /// <summary>
    /// A copy of a model with some columns fixed at their values in a feasible solution. Their terms, and rows that are left
    /// empty, are gone, so it is quick to solve again and again without presolve. Every column keeps its position.
    /// </summary>
    public static LinearModel Of(LinearModel model, IEnumerable<Variable> columns, double[] values)
    {
        var restricted = new LinearModel { FixedCost = model.FixedCost };
        for (var column = 0; column < model.VariableCount; column++)
        {
            restricted.AddVariable(
                model.Cost[column], model.Lower[column], model.Upper[column], model.Integrality[column] == 1);
        }

        var isFixed = new bool[model.VariableCount];
        foreach (var column in columns)
        {
            isFixed[column.Index] = true;
            restricted.Fix(column, values[column.Index]);
        }

        for (var row = 0; row < model.RowCount; row++)
        {
            var sum = new Sum();
            for (var term = model.RowStart[row]; term < model.RowStart[row + 1]; term++)
            {
                var column = model.TermColumn[term];
                if (isFixed[column])
                {
                    sum.Plus(model.TermFactor[term] * values[column]);
                }
                else
                {
                    sum.Add(new Variable(column), model.TermFactor[term]);
                }
            }

            if (sum.Terms.Count > 0)
            {
                restricted.Between(model.RowLower[row], sum, model.RowUpper[row]);
            }
        }

        return restricted;
    }
}
