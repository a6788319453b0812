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

/// <summary>The paper's model, on netted items. Numbers in brackets are its constraints.</summary>
internal sealed class FlowFormulation
{
    /// <summary>In an elastic model, breaking a limit is preferred to leaving demand unmet, so that the limit gets named.</summary>
    private const double BreachCost = 1e-4;

    private readonly Network network;
    private readonly FormulationOptions options;
    private readonly Sum[] use;

    /// <summary>Building stops when the budget is spent. The model is then incomplete, and must be solved only under that same budget.</summary>
    public FlowFormulation(Network network, FormulationOptions options, Budget budget)
    {
        (this.network, this.options) = (network, options);
        use = [.. Enumerable.Range(0, network.ResourceCount).Select(_ => new Sum())];
        (Units, Orders, Stock) = (new Variable[network.Items.Length][], new Variable[network.Items.Length][], new Variable[network.Items.Length][]);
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

    public List<(Item Item, int Place, int Period, Variable Units)> Shortages { get; } = [];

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
        double Clean(Variable units) => values[units.Index] is var value && Math.Abs(value - Math.Round(value)) < (options.WholeUnits ? 1e-3 : 1e-7)
            ? Math.Max(0, Math.Round(value)) : Math.Max(0, value);
        return [.. Units.Select(units => Array.ConvertAll(units, Clean))];
    }

    /// <summary>(5), (6). Nothing is bought that is never needed, so no delivery exceeds the need still to come, plus any spare stock.</summary>
    private void PayForOrders(Item item)
    {
        (Units[item.Index], Orders[item.Index]) = (new Variable[item.FlowCount], new Variable[item.FlowCount]);
        foreach (var (i, link) in item.Links.Index())
        {
            int[] served = link.To < network.SiteCount ? [link.To, .. item.Outbound[link.To].Select(o => item.Links[o].To)] : [link.To];
            var most = link.FromVendor ? 0 : item.Spare[link.From];
            for (var t = network.Periods - 1; t >= 0; t--)
            {
                most += served.Sum(place => item.Need[place][t]);
                var units = Units[item.Index][(i * network.Periods) + t] = Model.AddVariable(link.UnitCost, 0, most, options.WholeUnits);
                var order = Orders[item.Index][(i * network.Periods) + t] = Model.AddBinary(link.OrderCosts[t]);
                Model.AtMost(Sum.Of(units).Add(order, -most), 0);
                use[network.Trucks(link.Lane, t)].Add(units, item.Product.Volume);
            }
        }
    }

    /// <summary>(1), (8). Stock is counted above the base, which holds the safety stock.</summary>
    private void MeetDemand(Item item)
    {
        Stock[item.Index] = new Variable[network.PlaceCount * network.Periods];
        for (var at = 0; at < network.PlaceCount; at++)
        {
            var before = new Sum().Plus(at < network.SiteCount ? item.Spare[at] : 0);
            for (var t = 0; t < network.Periods; t++)
            {
                var stock = Stock[item.Index][(at * network.Periods) + t] = Model.AddContinuous(item.HoldingCost(at));
                before.Add(Over(item, item.Into[at], t)).Add(Over(item, at < network.SiteCount ? item.Outbound[at] : [], t), -1).Add(stock, -1);
                if (options.Elastic && item.Need[at][t] > 0 && !item.IsSupplied(at))
                {
                    Shortages.Add((item, at, t, Model.AddContinuous(upper: item.Need[at][t])));
                    before.Add(Shortages[^1].Units);
                }

                Model.Exactly(before, item.Need[at][t]);
                use[network.Space(at, t)].Add(stock, item.Product.Volume);
                before = Sum.Of(stock);
            }
        }
    }

    /// <summary>(9)-(15). What is not put away is cross-docked, and the rest of the outbound is picked.</summary>
    private void HandleGoods(Item item)
    {
        foreach (var (w, effort) in network.Efforts.Index().Where(_ => network.CountsLabour))
        {
            for (var t = 0; t < network.Periods; t++)
            {
                var putAway = Model.AddContinuous();
                Model.AtLeast(Sum.Of(putAway).Add(Over(item, item.Into[w], t), -1).Add(Over(item, item.Outbound[w], t)), 0);
                use[network.Labour(w, t)]
                    .Add(Over(item, item.Into[w], t), effort.In - effort.Saved)
                    .Add(Over(item, item.Outbound[w], t), effort.Out)
                    .Add(putAway, effort.Saved);
            }
        }
    }

    private void PriceOnlyBreaches()
    {
        foreach (var variable in Enumerable.Range(0, Model.VariableCount).Select(i => new Variable(i)).Except(Limits.Breaches.Values))
        {
            Model.SetCost(variable, 0);
        }

        // Later shortages weigh a little less, so that a message names the period in which stock runs out.
        Shortages.ForEach(shortage => Model.SetCost(shortage.Units, 2 - (shortage.Period / (double)network.Periods)));
        RelaxOrdersAndTrucks();
    }

    private IEnumerable<Variable> Over(Item item, int[] links, int period) => links.Select(i => Units[item.Index][(i * network.Periods) + period]);
}
