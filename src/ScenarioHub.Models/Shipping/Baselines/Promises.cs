namespace ScenarioHub.Models.Shipping.Baselines;

/// <summary>The trucks and the plants' stock that the rule has given to earlier orders.</summary>
internal sealed class Promises(Network network)
{
    /// <summary>For a plant and product with promises, the projected stock at the end of each day.</summary>
    private readonly Dictionary<(int Plant, int Product), double[]> projected = [];

    public int[] Trucks { get; } = new int[network.Problem.Days];

    /// <summary>The lowest projected stock from a day on.</summary>
    public double Free(int plant, int product, int day)
    {
        if (!projected.TryGetValue((plant, product), out var levels))
        {
            return network.Supply(plant, product, day);
        }

        var lowest = levels[day];
        foreach (var level in levels.AsSpan(day))
        {
            lowest = level < lowest ? level : lowest;
        }

        return lowest;
    }

    public void Add(Order order, Route route)
    {
        AddTrucks(order, route.Leaves);
        AddStock(order, route.Plant, route.Leaves);
    }

    /// <summary>At least as much as any one of these routes would take.</summary>
    public void AddMostOf(Order order, Route[] routes)
    {
        foreach (var day in routes.Select(route => route.Leaves).Distinct())
        {
            AddTrucks(order, day);
        }

        foreach (var plant in routes.GroupBy(route => route.Plant))
        {
            AddStock(order, plant.Key, plant.Min(route => route.Leaves));
        }
    }

    /// <summary>Only what every one of these routes would take.</summary>
    public void AddLeastOf(Order order, Route[] routes)
    {
        if (routes.All(route => route.Leaves == routes[0].Leaves))
        {
            AddTrucks(order, routes[0].Leaves);
        }

        if (routes.All(route => route.Plant == routes[0].Plant))
        {
            AddStock(order, routes[0].Plant, routes.Max(route => route.Leaves));
        }
    }

    private void AddTrucks(Order order, int day) => Trucks[day] += network.Problem.Fleet.TrucksFor(order.Pallets);

    private void AddStock(Order order, int plant, int leaves)
    {
        foreach (var line in order.Lines)
        {
            if (!projected.TryGetValue((plant, line.Product), out var levels))
            {
                levels = [.. Enumerable.Range(0, Trucks.Length).Select(day => network.Supply(plant, line.Product, day))];
                projected[(plant, line.Product)] = levels;
            }

            foreach (ref var level in levels.AsSpan(leaves))
            {
                level -= line.Pallets;
            }
        }
    }
}
