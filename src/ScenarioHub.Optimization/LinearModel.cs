using System.Runtime.CompilerServices;

namespace ScenarioHub.Optimization;

/// <summary>A mixed-integer programme to minimise, held in plain arrays so that any engine can load it.</summary>
public sealed class LinearModel
{
    internal List<double> Lower { get; private init; } = [];

    internal List<double> Upper { get; private init; } = [];

    internal List<double> Cost { get; private init; } = [];

    /// <summary>1 for a whole-number variable, else 0.</summary>
    internal List<int> Integrality { get; private init; } = [];

    internal List<double> RowLower { get; private init; } = [];

    internal List<double> RowUpper { get; private init; } = [];

    /// <summary>Row r's terms are those from RowStart[r] up to RowStart[r + 1].</summary>
    internal List<int> RowStart { get; private init; } = [0];

    internal List<int> TermColumn { get; private init; } = [];

    internal List<double> TermFactor { get; private init; } = [];

    /// <summary>Null unless names are kept, which costs time and memory.</summary>
    internal ModelNames? Names { get; init; } = LpFile.Folder is null ? null : new ModelNames();

    public int VariableCount => Cost.Count;

    public int RowCount => RowLower.Count;

    public int TermCount => TermColumn.Count;

    /// <summary>The part of the objective that no decision changes.</summary>
    public double FixedCost { get; set; }

    public Variable AddContinuous(double cost = 0, double lower = 0, double upper = double.PositiveInfinity) =>
        AddVariable(cost, lower, upper, false);

    public Variable AddWhole(double cost = 0, double lower = 0, double upper = double.PositiveInfinity) =>
        AddVariable(cost, lower, upper, true);

    public Variable AddBinary(double cost = 0) => AddVariable(cost, 0, 1, true);

    public Variable AddVariable(double cost, double lower, double upper, bool whole)
    {
        Cost.Add(cost);
        Lower.Add(lower);
        Upper.Add(upper);
        Integrality.Add(whole ? 1 : 0);
        return new Variable(Cost.Count - 1);
    }

    public int AtMost(Sum sum, double limit) => Between(double.NegativeInfinity, sum, limit);

    public int AtLeast(Sum sum, double limit) => Between(limit, sum, double.PositiveInfinity);

    public int Exactly(Sum sum, double value) => Between(value, sum, value);

    /// <summary>Adds a row and returns its position.</summary>
    public int Between(double lower, Sum sum, double upper)
    {
        sum.AppendTo(TermColumn, TermFactor);
        RowStart.Add(TermColumn.Count);
        RowLower.Add(lower - sum.Constant);
        RowUpper.Add(upper - sum.Constant);
        return RowLower.Count - 1;
    }

    public void AddCost(Sum sum, double factor = 1)
    {
        FixedCost += sum.Constant * factor;
        foreach (var term in sum.Terms)
        {
            Cost[term.Variable.Index] += term.Factor * factor;
        }
    }

    public double CostOf(Variable variable) => Cost[variable.Index];

    public void SetCost(Variable variable, double cost) => Cost[variable.Index] = cost;

    public (double Lower, double Upper) BoundsOf(Variable variable) => (Lower[variable.Index], Upper[variable.Index]);

    public void SetBounds(Variable variable, double lower, double upper)
    {
        Lower[variable.Index] = lower;
        Upper[variable.Index] = upper;
    }

    public void Fix(Variable variable, double value) => SetBounds(variable, value, value);

    public bool IsWhole(Variable variable) => Integrality[variable.Index] == 1;

    public void SetWhole(Variable variable, bool whole) => Integrality[variable.Index] = whole ? 1 : 0;

    public double ObjectiveAt(double[] values) => FixedCost + Cost.Select((cost, i) => cost * values[i]).Sum();

    /// <summary>
    /// Whether these values meet every bound and row, and are whole where they must be, to the solvers' tolerance.
    /// </summary>
    public bool Admits(double[] values)
    {
        const double tolerance = 1e-6;
        static bool Within(double lower, double value, double upper) =>
            value >= lower - tolerance && value <= upper + tolerance;
        double Activity(int row)
        {
            var sum = 0.0;
            for (var k = RowStart[row]; k < RowStart[row + 1]; k++)
            {
                sum += TermFactor[k] * values[TermColumn[k]];
            }

            return sum;
        }

        return values.Length == VariableCount
            && values.Index().All(v => Within(Lower[v.Index], v.Item, Upper[v.Index])
                && (Integrality[v.Index] == 0 || Math.Abs(v.Item - Math.Round(v.Item)) <= tolerance))
            && Enumerable.Range(0, RowCount).All(r => Within(RowLower[r], Activity(r), RowUpper[r]));
    }

    public LinearModel Copy() => new()
    {
        Lower = [.. Lower],
        Upper = [.. Upper],
        Cost = [.. Cost],
        Integrality = [.. Integrality],
        RowLower = [.. RowLower],
        RowUpper = [.. RowUpper],
        RowStart = [.. RowStart],
        TermColumn = [.. TermColumn],
        TermFactor = [.. TermFactor],
        FixedCost = FixedCost,
        Names = Names?.Copy(),
    };

    /// <summary>Names a column for an <see cref="LpFile"/>, and returns it.</summary>
    internal Variable Name(Variable variable, [InterpolatedStringHandlerArgument("")] ref LazyName name)
    {
        Names?.Columns[variable.Index] = name.Finish();
        return variable;
    }

    /// <summary>Names a row for an <see cref="LpFile"/>, and returns it.</summary>
    internal int Name(int row, [InterpolatedStringHandlerArgument("")] ref LazyName name)
    {
        Names?.Rows[row] = name.Finish();
        return row;
    }
}
