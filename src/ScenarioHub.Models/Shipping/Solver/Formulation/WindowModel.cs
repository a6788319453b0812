using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>
/// The linear model of one window, and what its columns mean. Pallets are continuous in it: they nearly always come out
/// whole, and a repair sees to the rest.
/// </summary>
internal sealed class WindowModel(Window window)
{
    /// <summary>
    /// By site, product and day of the window, what it adds to the stock. The last day stands for all later ones.
    /// </summary>
    private readonly Sum?[,,] flows =
        new Sum?[window.Problem.Sites.Count, window.Problem.Products.Count, window.End - window.Start + 1];

    public Window Window { get; } = window;

    public ShippingProblem Problem => Window.Problem;

    public LinearModel Linear { get; } = new();

    public List<Leg> Legs { get; } = [];

    public List<LaneRun> Runs { get; } = [];

    public List<Departure> Departures { get; } = [];

    /// <summary>The firm choices among modes that the limits leave open.</summary>
    public List<Variable> Choices { get; } = [];

    /// <summary>The number of all trucks that leave each plant.</summary>
    public List<Variable> TruckTotals { get; } = [];

    /// <summary>The firm numbers of full trucks on each lane and day, with and without a second stop.</summary>
    public List<Variable> LaneTotals { get; } = [];

    /// <summary>The firm numbers of trucks.</summary>
    public List<Variable> Trucks { get; } = [];

    /// <summary>The firm choices of tariff bands.</summary>
    public List<Variable> Bands { get; } = [];

    /// <summary>The firm numbers of pallets.</summary>
    public List<Variable> Loads { get; } = [];

    /// <summary>The number of orders that leave their fixed mode.</summary>
    public Sum Changes { get; } = new();

    /// <summary>Variables whose values follow from the shipments, in an order in which they can be worked out.</summary>
    public List<(Variable Variable, Func<double[], double> Value)> Derived { get; } = [];

    public Sum? FlowOn(int site, int product, int day) => flows[site, product, Math.Min(day, Window.End) - Window.Start];

    public void AddFlow(int site, int product, int day, Variable pallets, double sign)
    {
        ref var flow = ref flows[site, product, Math.Min(day, Window.End) - Window.Start];
        flow ??= new Sum();
        flow.Add(pallets, sign);
    }

    /// <summary>A whole number if it is firm, and then one of its kind; a fraction in the look ahead.</summary>
    public Variable AddCount(List<Variable> kind, bool firm, double cost, double most)
    {
        var variable = Linear.AddVariable(cost, 0, most, firm);
        if (firm)
        {
            kind.Add(variable);
        }

        return variable;
    }

    public Variable AddLoad(bool firm, double cost, double most)
    {
        var variable = AddCount(Loads, firm, cost, most);
        Linear.SetWhole(variable, false);
        return variable;
    }

    /// <summary>A copy of a linear model of these columns, with whole pallets if the problem asks for them.</summary>
    public LinearModel InWholePallets(LinearModel linear)
    {
        var copy = linear.Copy();
        Loads.ForEach(load => copy.SetWhole(load, Problem.IsWhole));
        return copy;
    }

    /// <summary>A copy of the linear model that minimises something other than cost.</summary>
    public LinearModel Minimising(Sum goal)
    {
        var copy = Linear.Copy();
        copy.FixedCost = 0;
        for (var column = 0; column < copy.VariableCount; column++)
        {
            copy.SetCost(new Variable(column), 0);
        }

        copy.AddCost(goal);
        return copy;
    }
}

/// <summary>An order on one route.</summary>
/// <param name="Lines">Each line's pallets; null where the route cannot have the product.</param>
/// <param name="Most">The most pallets of each line.</param>
internal sealed record Leg(int Order, Route Route, bool IsFirm, Variable? Trucks, Variable?[] Lines, double[] Most)
{
    /// <summary>The positions of the lines that the route can have.</summary>
    public int[] Carried { get; } = [.. Enumerable.Range(0, Lines.Length).Where(line => Lines[line] is not null)];

    /// <summary>Each tariff band that it may buy, with how many of that band its pallets need in a solution.</summary>
    public List<(Variable Bought, Func<double[], double> Needed)> BandColumns { get; } = [];

    public IEnumerable<Variable> Bands => BandColumns.Select(band => band.Bought);

    public IEnumerable<Variable> Counts => Trucks is { } trucks ? [trucks] : Bands;

    public IEnumerable<Variable> Loads => Lines.OfType<Variable>();

    public Sum Total => Pallets(Carried);

    public Sum Pallets(int[] lines) => Sum.Of(lines.Select(line => Lines[line]!.Value));

    public Dictionary<Variable, double> BandsNeeded(double[] values) =>
        BandColumns.ToDictionary(band => band.Bought, band => band.Needed(values));

    public double MostOf(int[] lines) => lines.Sum(line => Most[line]);
}

/// <summary>
/// The replenishment trucks on a lane and day, and all the stock that goes with them or with its two-step trucks.
/// </summary>
internal sealed record LaneRun(
    int Plant, int Warehouse, int Day, Variable Trucks, List<(int Product, Variable Pallets)> Loads);

/// <summary>Trucks that leave a plant. Holds is the most that one of them can take from it.</summary>
internal sealed record Departure(int Plant, int Day, Variable Trucks, double Holds, bool IsFull);
