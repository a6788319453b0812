namespace ScenarioHub.Models.Shipping;

/// <summary>
/// What a plan does to stock, day by day. Every shipment must be on a lane, and leave within the days planned.
/// </summary>
internal sealed class StockLedger
{
    private readonly ShippingProblem problem;

    /// <summary>By site, product and day: first the day's change, then the stock at its end.</summary>
    private readonly double[,,] levels;

    public StockLedger(ShippingProblem problem, ShippingPlan plan)
    {
        this.problem = problem;
        levels = new double[problem.Sites.Count, problem.Products.Count, problem.Days];
        foreach (var batch in problem.Production)
        {
            levels[batch.Site, batch.Product, batch.Day] += batch.Pallets;
        }

        foreach (var delivery in plan.Deliveries)
        {
            Book(delivery);
        }

        foreach (var restock in plan.Restocks)
        {
            Book(restock);
        }

        foreach (var (site, product) in Items)
        {
            var level = problem.Stock[site][product].Opening;
            for (var day = 0; day < problem.Days; day++)
            {
                level += levels[site, product, day];
                levels[site, product, day] = level;
            }
        }
    }

    /// <summary>Pallets that arrive at a warehouse after the last day.</summary>
    public double OnTheRoad { get; private set; }

    public IEnumerable<(int Site, int Product)> Items =>
        from site in Enumerable.Range(0, problem.Sites.Count)
        from product in Enumerable.Range(0, problem.Products.Count)
        select (site, product);

    /// <summary>The day on which a delivery leaves its plant, or for an indirect one its warehouse.</summary>
    public static int Leaves(ShippingProblem problem, Delivery delivery)
    {
        var order = problem.Orders[delivery.Order];
        var lastSite = delivery.Mode == Mode.Direct ? delivery.Plant : delivery.Warehouse;
        var toDepot = delivery.Mode == Mode.TwoStep ? problem.DepotLanes[(delivery.Plant, delivery.Warehouse)].LeadTime : 0;
        return order.Due - problem.CustomerLanes[(lastSite, order.Customer)].LeadTime - toDepot;
    }

    public double Level(int site, int product, int day) => levels[site, product, day];

    public double Level(int site, int day)
    {
        var total = 0.0;
        for (var product = 0; product < problem.Products.Count; product++)
        {
            total += levels[site, product, day];
        }

        return total;
    }

    private void Book(Delivery delivery)
    {
        var day = Leaves(problem, delivery);
        foreach (var (line, pallets) in problem.Orders[delivery.Order].Lines.Zip(delivery.Pallets))
        {
            levels[delivery.Source, line.Product, day] -= pallets;
        }
    }

    private void Book(Restock restock)
    {
        var arrives = restock.Day + problem.DepotLanes[(restock.Plant, restock.Warehouse)].LeadTime;
        foreach (var (product, pallets) in restock.Loads)
        {
            levels[restock.Plant, product, restock.Day] -= pallets;
            if (arrives < problem.Days)
            {
                levels[restock.Warehouse, product, arrives] += pallets;
            }
            else
            {
                OnTheRoad += pallets;
            }
        }
    }
}
