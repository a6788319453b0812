namespace ScenarioHub.Models.Shipping.Solver.Formulation;

/// <summary>The shipments that a <see cref="Window"/> holds as they are, and the stock and trucks that they take.</summary>
internal sealed class HeldShipments
{
    private readonly Window window;
    private readonly ShippingProblem problem;
    private readonly double[] trucks;

    /// <summary>
    /// By site and product, what the shipments have added to the stock by the end of each day; null for nothing.
    /// </summary>
    private readonly double[]?[,] moved;

    /// <summary>The room on held two-step trucks that the window has to fill.</summary>
    private readonly Dictionary<(int Plant, int Warehouse, int Day), double> room = [];

    public HeldShipments(Window window, ShippingPlan plan)
    {
        this.window = window;
        problem = window.Problem;
        Plan = plan;
        trucks = new double[problem.Days];
        moved = new double[]?[problem.Sites.Count, problem.Products.Count];
        foreach (var delivery in plan.Deliveries)
        {
            Book(delivery);
        }

        foreach (var restock in plan.Restocks)
        {
            Book(restock);
        }

        foreach (var days in moved)
        {
            for (var day = 1; day < days?.Length; day++)
            {
                days[day] += days[day - 1];
            }
        }
    }

    public ShippingPlan Plan { get; }

    public double TrucksFree(int day) => problem.Fleet.TrucksPerDay - trucks[day];

    /// <summary>The stock at the end of a day if the window shipped nothing. It may be negative.</summary>
    public double Stock(int site, int product, int day)
    {
        var shipped = day < 0 ? 0 : moved[site, product]?[day] ?? 0;
        return window.Network.Supply(site, product, day) + shipped;
    }

    public double Stock(int site, int day) =>
        Enumerable.Range(0, problem.Products.Count).Sum(product => Stock(site, product, day));

    public double Room(int plant, int warehouse, int day) => room.GetValueOrDefault((plant, warehouse, day));

    /// <summary>The room to fill on all of a plant's held trucks up to the end of a day.</summary>
    public double RoomBy(int plant, int day) => room.Where(r => r.Key.Plant == plant && r.Key.Day <= day).Sum(r => r.Value);

    private void Book(Delivery delivery)
    {
        var route = window.Network.Routes[delivery.Order].First(route => route.Carries(delivery));
        var day = route.Leaves;
        trucks[day] += delivery.Trucks;
        for (var line = 0; line < delivery.Pallets.Count; line++)
        {
            Move(route.Source, problem.Orders[delivery.Order].Lines[line].Product, day, -delivery.Pallets[line]);
        }

        if (delivery.Mode == Mode.TwoStep && window.Decides(delivery.Plant, delivery.Warehouse, day))
        {
            var free = (delivery.Trucks * problem.Fleet.TruckCapacity) - delivery.Total;
            room[(delivery.Plant, delivery.Warehouse, day)] = Room(delivery.Plant, delivery.Warehouse, day) + free;
        }
    }

    private void Book(Restock restock)
    {
        trucks[restock.Day] += restock.Trucks;
        var arrives = restock.Day + problem.DepotLanes[(restock.Plant, restock.Warehouse)].LeadTime;
        foreach (var load in restock.Loads)
        {
            Move(restock.Plant, load.Product, restock.Day, -load.Pallets);
            Move(restock.Warehouse, load.Product, arrives, load.Pallets);
        }
    }

    private void Move(int site, int product, int day, double pallets)
    {
        if (day < problem.Days)
        {
            moved[site, product] ??= new double[problem.Days];
            moved[site, product]![day] += pallets;
        }
    }
}
