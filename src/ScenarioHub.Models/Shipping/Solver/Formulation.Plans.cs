using ScenarioHub.Optimization;

namespace ScenarioHub.Models.Shipping.Solver;

/// <summary>From a model's values to a plan, and back.</summary>
internal sealed partial class Formulation
{
    /// <summary>The held shipments and the window's firm ones.</summary>
    public ShippingPlan ToPlan(double[] values)
    {
        double Pallets(Variable? load) => load is { } v ? Math.Max(0, Math.Round(values[v.Index], problem.IsWhole ? 0 : 9)) : 0;
        long Count(Variable? trucks) => trucks is { } v ? (long)Math.Round(values[v.Index]) : 0;

        var deliveries = legs.Where(l => l.IsFirm)
            .Select(l =>
                new Delivery(l.Order, l.Route.Mode, l.Route.Plant, l.Route.Warehouse, (int)Count(l.Trucks), Array.ConvertAll(l.Lines, Pallets)))
            .Where(d => d.Total > 0);
        var restocks = runs.Where(r => r.Day < window.KeptUntil)
            .Select(r => new Restock(
                r.Plant, r.Warehouse, r.Day, Count(r.Trucks),
                [.. r.Loads.Select(l => new ProductLoad(l.Product, Pallets(l.Pallets))).Where(l => l.Pallets > 0)]))
            .Where(r => r.Loads.Count > 0);
        return new ShippingPlan([.. window.Held.Deliveries, .. deliveries], [.. window.Held.Restocks, .. restocks]);
    }

    /// <summary>A complete plan as a start for the solver. Choices from menus are left for it to fill in.</summary>
    public double[] ValuesOf(ShippingPlan plan)
    {
        var values = new double[Model.VariableCount];
        Choices.ForEach(choice => values[choice.Index] = double.NaN);
        var deliveries = plan.Deliveries.ToLookup(d => d.Order);
        foreach (var leg in legs)
        {
            if (deliveries[leg.Order].FirstOrDefault(leg.Route.Carries) is { } delivery)
            {
                Array.ForEach(leg.Carried, line => values[leg.Lines[line]!.Value.Index] = delivery.Pallets[line]);
                if (leg.Trucks is { } trucks)
                {
                    values[trucks.Index] = delivery.Trucks;
                }
            }
        }

        var restocks = plan.Restocks.ToDictionary(r => (r.Plant, r.Warehouse, r.Day));
        foreach (var run in runs)
        {
            if (restocks.TryGetValue((run.Plant, run.Warehouse, run.Day), out var restock))
            {
                var loads = restock.Loads.ToDictionary(l => l.Product, l => l.Pallets);
                run.Loads.ForEach(load => values[load.Pallets.Index] = loads.GetValueOrDefault(load.Product));
                values[run.Trucks.Index] = restock.Trucks;
            }
        }

        derived.ForEach(d => values[d.Variable.Index] = d.Value(values));
        return values;
    }

    /// <summary>A copy of a model in which nothing has to be whole.</summary>
    public static LinearModel Relaxed(LinearModel model)
    {
        var copy = model.Copy();
        for (var i = 0; i < copy.VariableCount; i++)
        {
            copy.SetWhole(new Variable(i), false);
        }

        return copy;
    }

    /// <summary>A copy of the model that minimises something other than cost.</summary>
    public LinearModel Minimising(Sum goal)
    {
        var model = Model.Copy();
        model.FixedCost = 0;
        for (var i = 0; i < model.VariableCount; i++)
        {
            model.SetCost(new Variable(i), 0);
        }

        model.AddCost(goal);
        return model;
    }
}
