using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Workforce.Solver.Formulation;

internal sealed record FormulationOptions
{
    public bool WholeUnits { get; init; }

    /// <summary>Adds the rows that make the relaxation tight. Without them this is the paper's big-M model.</summary>
    public bool Strong { get; init; }

    /// <summary>Lets demand go unmet and hard limits be broken, and minimises only that.</summary>
    public bool Elastic { get; init; }
}

/// <summary>An elastic model's column for need that goes unmet.</summary>
internal readonly record struct Shortage(Item Item, int Place, int Period, Variable Units);

/// <summary>The paper's model, on netted items. Numbers in brackets are its constraints.</summary>
internal sealed class FlowFormulation
{
    /// <summary>In an elastic model, breaking a limit is preferred to unmet demand, so that the limit gets named.</summary>
    private const double BreachCost = 1e-4;

    /// <summary>HiGHS takes a few kilobytes for each flow.</summary>
    private const int MostFlowsInMemory = 600_000;

    private readonly Network network;
    private readonly FormulationOptions options;

    /// <summary>What the items take of each resource.</summary>
    private readonly Sum[] use;

    /// <summary>
    /// Building stops when the budget is spent. The model is then incomplete, and must be solved only under that same
    /// budget.
    /// </summary>
    public FlowFormulation(Network network, FormulationOptions options, Budget budget)
    {
        this.network = network;
        this.options = options;
        use = Arrays.Of(network.ResourceCount, _ => new Sum());
        Units = new Variable[network.Items.Length][];
        Orders = new Variable[network.Items.Length][];
        Stock = new Variable[network.Items.Length][];
        foreach (var item in network.Items.TakeWhile(_ => !budget.IsSpent))
        {
            PayForOrders(item);
            MeetDemand(item);
            HandleGoods(item);
        }

        Limits = new SharedLimits(network, Model, use, options.Elastic ? BreachCost : null);
        if (budget.IsSpent)
        {
            return;
        }

        if (options.Elastic)
        {
            PriceOnlyBreaches();
        }
        else if (options.Strong)
        {
            new ValidInequalities(network, this).Add();
        }
    }

    public LinearModel Model { get; } = new();

    public SharedLimits Limits { get; }

    /// <summary>By item and flow.</summary>
    public Variable[][] Units { get; }

    /// <summary>By item and flow.</summary>
    public Variable[][] Orders { get; }

    /// <summary>By item, at place x periods + period.</summary>
    public Variable[][] Stock { get; }

    public List<Shortage> Shortages { get; } = [];

    public static bool FitsMemory(Network network) => network.FlowCount <= MostFlowsInMemory;

    /// <summary>Lets orders and trucks be fractional, which changes costs but not which flows are possible.</summary>
    public void RelaxOrdersAndTrucks()
    {
        foreach (var decision in Orders.Concat(Limits.Fleet).SelectMany(decisions => decisions ?? []))
        {
            Model.SetWhole(decision, false);
        }
    }

    /// <summary>A solution's flows, without the solver's dust.</summary>
    public double[][] FlowsAt(double[] values)
    {
        var dust = options.WholeUnits ? 1e-3 : 1e-7;
        double Clean(Variable units)
        {
            var value = values[units.Index];
            var whole = Math.Round(value);
            return Math.Max(0, Math.Abs(value - whole) < dust ? whole : value);
        }

        return Array.ConvertAll(Units, units => Array.ConvertAll(units, Clean));
    }

    /// <summary>
    /// (5), (6). Nothing is bought that is never needed, so no delivery exceeds the need still to come, plus any spare
    /// stock.
    /// </summary>
    private void PayForOrders(Item item)
    {
        Units[item.Index] = new Variable[item.FlowCount];
        Orders[item.Index] = new Variable[item.FlowCount];
        var product = item.Product.Name;
        foreach (var (i, link) in item.Links.Index())
        {
            var lane = network.Problem.Lanes[link.Lane];
            int[] served = [link.To, .. item.OutOf(link.To).Select(onward => item.Links[onward].To)];
            var most = link.FromVendor ? 0 : item.Spare[link.From];
            for (var t = network.Periods - 1; t >= 0; t--)
            {
                most += served.Sum(place => item.Need[place][t]);
                var units = Model.AddVariable(link.UnitCost, 0, most, options.WholeUnits);
                var order = Model.AddBinary(link.OrderCosts[t]);
                var row = Model.AtMost(Sum.Of(units).Add(order, -most), 0);
                Model.Name(row, $"PayForOrders({product},{lane.Name},{t + 1})");
                Units[item.Index][item.Flow(i, t)] = Model.Name(units, $"units({product},{lane.Name},{t + 1})");
                Orders[item.Index][item.Flow(i, t)] = Model.Name(order, $"order({product},{lane.Name},{t + 1})");
                use[network.Trucks(link.Lane, t)].Add(units, item.Product.Volume);
            }
        }
    }

    /// <summary>(1), (8). Stock is counted above the base, which holds the safety stock.</summary>
    private void MeetDemand(Item item)
    {
        Stock[item.Index] = new Variable[network.PlaceCount * network.Periods];
        var product = item.Product.Name;
        foreach (var (at, place) in network.Problem.Places.Index())
        {
            var balance = new Sum().Plus(item.SpareAt(at));
            for (var t = 0; t < network.Periods; t++)
            {
                var stock = Model.Name(Model.AddContinuous(item.HoldingCost(at)), $"stock({product},{place.Name},{t + 1})");
                Stock[item.Index][(at * network.Periods) + t] = stock;
                balance.Add(Over(item, item.Into[at], t)).Add(Over(item, item.OutOf(at), t), -1).Add(stock, -1);
                if (options.Elastic && item.Need[at][t] > 0 && !item.IsSupplied(at))
                {
                    var unmet = Model.AddContinuous(upper: item.Need[at][t]);
                    balance.Add(Model.Name(unmet, $"unmet({product},{place.Name},{t + 1})"));
                    Shortages.Add(new Shortage(item, at, t, unmet));
                }

                Model.Name(Model.Exactly(balance, item.Need[at][t]), $"MeetDemand({product},{place.Name},{t + 1})");
                use[network.Space(at, t)].Add(stock, item.Product.Volume);
                balance = Sum.Of(stock);
            }
        }
    }

    /// <summary>(9)-(15). What is not put away is cross-docked, and the rest of the outbound is picked.</summary>
    private void HandleGoods(Item item)
    {
        if (!network.CountsLabour)
        {
            return;
        }

        foreach (var (w, effort) in network.Efforts.Index())
        {
            var site = network.Problem.Sites[w].Name;
            for (var t = 0; t < network.Periods; t++)
            {
                var inbound = Sum.Of(Over(item, item.Into[w], t));
                var outbound = Sum.Of(Over(item, item.Outbound[w], t));
                var putAway = Model.Name(Model.AddContinuous(), $"putAway({item.Product.Name},{site},{t + 1})");
                var row = Model.AtLeast(Sum.Of(putAway).Add(inbound, -1).Add(outbound), 0);
                Model.Name(row, $"HandleGoods({item.Product.Name},{site},{t + 1})");
                use[network.Labour(w, t)]
                    .Add(inbound, effort.In - effort.Saved)
                    .Add(outbound, effort.Out)
                    .Add(putAway, effort.Saved);
            }
        }
    }

    private void PriceOnlyBreaches()
    {
        var columns = Enumerable.Range(0, Model.VariableCount).Select(column => new Variable(column));
        foreach (var variable in columns.Except(Limits.Breaches.Values))
        {
            Model.SetCost(variable, 0);
        }

        // Later shortages weigh a little less, so that a message names the period in which stock runs out.
        foreach (var shortage in Shortages)
        {
            Model.SetCost(shortage.Units, 2 - (shortage.Period / (double)network.Periods));
        }

        RelaxOrdersAndTrucks();
    }

    private IEnumerable<Variable> Over(Item item, int[] links, int period) =>
        links.Select(link => Units[item.Index][item.Flow(link, period)]);
}
