using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>From a model's values to a plan, and back.</summary>
internal static class PlanMapping
{
    /// <summary>The held shipments and the window's firm ones.</summary>
    public static ShippingPlan ToPlan(this WindowModel model, double[] values)
    {
        var decimals = model.Problem.IsWhole ? 0 : 9;
        double Pallets(Variable? load) => load is { } column ? Math.Max(0, Math.Round(values[column.Index], decimals)) : 0;
        long Count(Variable? trucks) => trucks is { } column ? (long)Math.Round(values[column.Index]) : 0;

        var deliveries =
            from leg in model.Legs
            where leg.IsFirm
            let pallets = Array.ConvertAll(leg.Lines, Pallets)
            where pallets.Sum() > 0
            let route = leg.Route
            select new Delivery(leg.Order, route.Mode, route.Plant, route.Warehouse, (int)Count(leg.Trucks), pallets);
        var restocks =
            from run in model.Runs
            where run.Day < model.Window.KeptUntil
            let loads = run.Loads.Select(load => new ProductLoad(load.Product, Pallets(load.Pallets)))
                .Where(load => load.Pallets > 0)
                .ToList()
            where loads.Count > 0
            select new Restock(run.Plant, run.Warehouse, run.Day, Count(run.Trucks), loads);
        var held = model.Window.Held.Plan;
        return new ShippingPlan([.. held.Deliveries, .. deliveries], [.. held.Restocks, .. restocks]);
    }

    /// <summary>A complete plan as a start for the solver. Choices from menus are left for it to fill in.</summary>
    public static double[] ValuesOf(this WindowModel model, ShippingPlan plan)
    {
        var values = new double[model.Linear.VariableCount];
        model.Choices.ForEach(choice => values[choice.Index] = double.NaN);
        var deliveries = plan.Deliveries.ToLookup(delivery => delivery.Order);
        foreach (var leg in model.Legs)
        {
            if (deliveries[leg.Order].FirstOrDefault(leg.Route.Carries) is { } delivery)
            {
                Set(leg, delivery, values);
            }
        }

        var restocks = plan.Restocks.ToDictionary(restock => (restock.Plant, restock.Warehouse, restock.Day));
        foreach (var run in model.Runs)
        {
            if (restocks.TryGetValue((run.Plant, run.Warehouse, run.Day), out var restock))
            {
                Set(run, restock, values);
            }
        }

        model.Derived.ForEach(derived => values[derived.Variable.Index] = derived.Value(values));
        return values;
    }

    private static void Set(Leg leg, Delivery delivery, double[] values)
    {
        foreach (var line in leg.Carried)
        {
            values[leg.Lines[line]!.Value.Index] = delivery.Pallets[line];
        }

        if (leg.Trucks is { } trucks)
        {
            values[trucks.Index] = delivery.Trucks;
        }
    }

    private static void Set(LaneRun run, Restock restock, double[] values)
    {
        var loads = restock.Loads.ToDictionary(load => load.Product, load => load.Pallets);
        run.Loads.ForEach(load => values[load.Pallets.Index] = loads.GetValueOrDefault(load.Product));
        values[run.Trucks.Index] = restock.Trucks;
    }
}
