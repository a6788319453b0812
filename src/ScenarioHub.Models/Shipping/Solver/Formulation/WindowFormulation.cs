using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>
/// The paper's appendix A for one window, tightened. Variables exist only where an order does, and the stock for a
/// warehouse is pooled over a day's trucks on a lane. Numbers in brackets are the appendix's constraint groups.
/// </summary>
internal sealed record WindowFormulation(Window Window, ModeLimits Modes)
{
    /// <summary>Values the stock that a window which looks ahead leaves behind.</summary>
    public AggregateTail? Tail { get; init; }

    public ElasticLimits Elastic { get; init; } = new(Limit.None);

    /// <summary>
    /// Above 1, stock is balanced only every so many days, which relaxes the problem. Holding costs stay exact.
    /// </summary>
    public int BalanceInterval { get; init; } = 1;

    /// <summary>Null if the time runs out first.</summary>
    public WindowModel? Build(Budget budget)
    {
        var model = new WindowModel(Window);
        var orders = new OrderRows(model, Modes, Elastic);
        var trucks = new TruckRows(model, Elastic);
        var stock = new StockRows(model, Elastic, BalanceInterval);
        bool InTime<T>(T _) => !budget.IsSpent;

        orders.OneChoicePerMenu();
        foreach (var order in Window.Orders.TakeWhile(InTime))
        {
            orders.OrdersInFull(order);
        }

        orders.LimitChanges();
        foreach (var (plant, warehouse) in Window.Problem.DepotLanes.Keys.Order().TakeWhile(InTime))
        {
            trucks.FullTrucks(plant, warehouse);
        }

        trucks.FleetLimit();
        foreach (var (position, site) in Window.Problem.Sites.Index().TakeWhile(InTime))
        {
            stock.KeepStock(position);
            if (site.IsPlant)
            {
                new TruckRoundingCuts(model, position).Add(stock.Excess(position));
            }
        }

        if (budget.IsSpent)
        {
            return null;
        }

        Tail?.Extend(model.Linear, Window, stock.LeftFor);
        return model;
    }
}
