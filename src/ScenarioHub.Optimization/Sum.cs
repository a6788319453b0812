namespace ScenarioHub.Optimization;

/// <summary>A column of a <see cref="LinearModel"/>. A solution's value for it is <c>values[variable.Index]</c>.</summary>
public readonly record struct Variable(int Index);

/// <summary>A linear expression under construction. A variable may be added more than once.</summary>
public sealed class Sum
{
    private readonly List<(Variable Variable, double Factor)> terms = [];

    public IReadOnlyList<(Variable Variable, double Factor)> Terms => terms;

    public double Constant { get; private set; }

    public static Sum Of(Variable variable, double factor = 1) => new Sum().Add(variable, factor);

    public static Sum Of(IEnumerable<Variable> variables, double factor = 1) => new Sum().Add(variables, factor);

    public Sum Add(Variable variable, double factor = 1)
    {
        if (factor != 0)
        {
            terms.Add((variable, factor));
        }

        return this;
    }

    public Sum Add(IEnumerable<Variable> variables, double factor = 1)
    {
        foreach (var variable in variables)
        {
            Add(variable, factor);
        }

        return this;
    }

    public Sum Add(Sum other, double factor = 1)
    {
        foreach (var term in other.terms)
        {
            Add(term.Variable, term.Factor * factor);
        }

        return Plus(other.Constant * factor);
    }

    public Sum Plus(double constant)
    {
        Constant += constant;
        return this;
    }

    public double ValueAt(double[] values) => Constant + terms.Sum(t => t.Factor * values[t.Variable.Index]);

    /// <summary>Appends the terms with each variable once, as solvers want them.</summary>
    internal void AppendTo(List<int> columns, List<double> factors)
    {
        terms.Sort((a, b) => a.Variable.Index - b.Variable.Index);
        for (var i = 0; i < terms.Count;)
        {
            var column = terms[i].Variable.Index;
            var factor = 0.0;
            for (; i < terms.Count && terms[i].Variable.Index == column; i++)
            {
                factor += terms[i].Factor;
            }

            if (factor != 0)
            {
                columns.Add(column);
                factors.Add(factor);
            }
        }
    }
}
