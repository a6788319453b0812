using ScenarioHub.Models.Contract;
using static ScenarioHub.Models.Shipping.ShippingProblem;
using static ScenarioHub.Models.Shipping.ShippingWords;

namespace ScenarioHub.Models.Shipping;

/// <summary>The referee: prices a plan and lists the rules that it breaks.</summary>
public sealed class ShippingEvaluator
{
    private readonly ShippingProblem problem;
    private readonly ShippingPlan plan;
    private readonly List<BrokenRule> broken = [];

    private ShippingEvaluator(ShippingProblem problem, ShippingPlan plan)
    {
        this.problem = problem;
        this.plan = plan;
    }

    private IEnumerable<int> Days => Enumerable.Range(0, problem.Days);

    private IEnumerable<Delivery> ByTruck => plan.Deliveries.Where(d => d.Mode != Mode.Indirect);

    private IEnumerable<(int Day, long Trucks)> Departures =>
        ByTruck.Select(d => (Leaves(d), (long)d.Trucks)).Concat(plan.Restocks.Select(r => (r.Day, r.Trucks)));

    private IEnumerable<double> Quantities =>
        plan.Deliveries.SelectMany(d => d.Pallets).Concat(plan.Restocks.SelectMany(r => r.Loads).Select(l => l.Pallets));

    public static Evaluation Evaluate(ShippingProblem problem, ShippingPlan plan) =>
        new ShippingEvaluator(problem, plan).Evaluate();

    private Evaluation Evaluate()
    {
        // A shipment with no lane or no day cannot be followed through the stock, nor priced.
        if (!Holds(KnownLanes) || !Holds(WithinTheDays))
        {
            return new Evaluation(new Dictionary<string, double>(), broken);
        }

        var stock = new StockLedger(problem, plan);
        OrdersInFull();
        WholePallets();
        DirectAllowed();
        OrderDates();
        TruckLoads();
        FullTrucks();
        DispatchDays();
        FleetLimit();
        StockNeverNegative(stock);
        SiteCapacity(stock);
        ClosingStock(stock);
        return new Evaluation(Costs(stock), broken);
    }

    private Dictionary<string, double> Costs(StockLedger stock)
    {
        var by = plan.Deliveries.ToLookup(d => d.Mode);
        var shipments = by[Mode.Indirect].GroupBy(d => (d.Warehouse, d.Order));
        double ToDepot(int plant, int warehouse) => problem.DepotLanes[(plant, warehouse)].TruckCost;
        double Carrier(int warehouse, int order, double pallets) =>
            problem.Tariffs[(warehouse, problem.Orders[order].Customer)].Price(pallets);
        double PalletDays(int site) => Days.Sum(day => stock.Level(site, day));
        (string Key, double Cost)[] costs =
        [
            ("replenishment", plan.Restocks.Sum(r => r.Trucks * ToDepot(r.Plant, r.Warehouse))),
            ("direct", by[Mode.Direct].Sum(d => d.Trucks * problem.CustomerLanes[(d.Plant, OrderOf(d).Customer)].TruckCost)),
            ("two_step", by[Mode.TwoStep].Sum(d => d.Trucks * (ToDepot(d.Plant, d.Warehouse) + problem.Fleet.ExtraStopCost))),
            ("indirect", shipments.Sum(s => Carrier(s.Key.Warehouse, s.Key.Order, s.Sum(d => d.Total)))),
            ("holding", problem.Sites.Index().Sum(s => s.Item.HoldingCost * PalletDays(s.Index))),
            ("handling", problem.HandlingCost * by[Mode.Indirect].Sum(d => d.Total)),
        ];
        return costs.ToDictionary(c => c.Key, c => Math.Round(c.Cost, 8));
    }

    private void KnownLanes()
    {
        bool IsPlant(int site) => problem.Sites.ElementAtOrDefault(site)?.IsPlant == true;
        bool HasLanes(Delivery d, int customer) => d.Mode switch
        {
            Mode.Direct => IsPlant(d.Plant) && problem.CustomerLanes.ContainsKey((d.Plant, customer)),
            Mode.TwoStep => problem.DepotLanes.ContainsKey((d.Plant, d.Warehouse))
                && problem.CustomerLanes.ContainsKey((d.Warehouse, customer)),
            _ => problem.Tariffs.ContainsKey((d.Warehouse, customer)),
        };
        Break(nameof(KnownLanes), plan.Deliveries.Where(d => !HasLanes(d, OrderOf(d).Customer)),
            d => $"{Name(d)} takes a way that has no lane or no tariff.");
        Break(nameof(KnownLanes), plan.Restocks.Where(r => !problem.DepotLanes.ContainsKey((r.Plant, r.Warehouse))),
            _ => "Stock is sent where no lane runs.");
    }

    private void WithinTheDays()
    {
        Break(nameof(WithinTheDays), plan.Deliveries.Where(d => Leaves(d) < 0), d => $"{Name(d)} leaves before the first day.");
        Break(nameof(WithinTheDays), plan.Restocks.Where(r => r.Day < 0 || r.Day >= problem.Days),
            r => $"Stock leaves on {problem.LongDay(r.Day)}, outside the plan.");
    }

    private void OrdersInFull()
    {
        var parts = plan.Deliveries.ToLookup(d => d.Order);
        bool InFull(int at, Order order) => parts[at].All(d => d.Pallets.Count == order.Lines.Count)
            && order.Lines.Index().All(
                line => Math.Abs(parts[at].Sum(d => d.Pallets[line.Index]) - line.Item.Pallets) <= Tolerance);
        Break(nameof(OrdersInFull), problem.Orders.Index().Where(o => !InFull(o.Index, o.Item)),
            o => $"{problem.NameOf(o.Item)} does not get what was ordered.");
    }

    private void WholePallets() =>
        Break(nameof(WholePallets), Quantities.Where(q => !(q >= 0) || (problem.IsWhole && !double.IsInteger(q))),
            q => $"A load of {q} pallets cannot be shipped.");

    private void DirectAllowed() => Break(
        nameof(DirectAllowed),
        ByTruck.Where(d => d.Mode == Mode.Direct && !problem.Customers[OrderOf(d).Customer].DirectAllowed),
        d => $"{Name(d)} goes direct, which that customer does not allow.");

    private void OrderDates() =>
        Break(nameof(OrderDates), plan.Deliveries.Where(d => problem.RespectOrderDates && Leaves(d) < OrderOf(d).Placed),
            d => $"{Name(d)} leaves before it is placed.");

    private void TruckLoads() => Break(
        nameof(TruckLoads),
        ByTruck.Where(d => d.Total > (d.Trucks * problem.Fleet.TruckCapacity) + Tolerance
            || (d.Mode == Mode.TwoStep && d.Total < d.Trucks - Tolerance)),
        d => $"{Name(d)} puts {Pallets(d.Total)} on {d.Trucks} truck(s).");

    /// <summary>
    /// Stock can be shared out among a day's trucks on one lane in any way, so each is full exactly when all are full
    /// together.
    /// </summary>
    private void FullTrucks()
    {
        var capacity = problem.Fleet.TruckCapacity;
        var room = ByTruck.Where(d => d.Mode == Mode.TwoStep)
            .Select(d => (Run: (d.Plant, d.Warehouse, Day: Leaves(d)), Free: (d.Trucks * capacity) - d.Total))
            .Concat(plan.Restocks.Select(r => (Run: (r.Plant, r.Warehouse, r.Day), Free: (r.Trucks * capacity) - r.Total)))
            .AggregateBy(r => r.Run, 0.0, (free, r) => free + r.Free);
        Break(nameof(FullTrucks), room.Where(r => Math.Abs(r.Value) > Tolerance), r =>
            $"The trucks from {problem.Sites[r.Key.Plant].Name} to {problem.Sites[r.Key.Warehouse].Name} "
            + $"on {problem.LongDay(r.Key.Day)} are not exactly full.");
        Break(nameof(FullTrucks), plan.Restocks.Where(r => r.Trucks < 0), _ => "A number of trucks is negative.");
    }

    private void DispatchDays()
    {
        bool IsClosed(int day) => problem.Fleet.NoDispatchDays.Contains(problem.FirstDay.AddDays(day).DayOfWeek);
        Break(nameof(DispatchDays), Departures.Where(d => d.Trucks > 0 && IsClosed(d.Day)),
            d => $"A truck leaves on {problem.LongDay(d.Day)}.");
    }

    private void FleetLimit() => Break(
        nameof(FleetLimit),
        Departures.AggregateBy(d => d.Day, 0L, (trucks, d) => trucks + d.Trucks)
            .Where(day => day.Value > problem.Fleet.TrucksPerDay),
        day => $"{day.Value} trucks leave on {problem.LongDay(day.Key)}, but there are {problem.Fleet.TrucksPerDay}.");

    private void StockNeverNegative(StockLedger stock) => Break(
        nameof(StockNeverNegative),
        stock.Items.SelectMany(
            i => Days.Where(day => stock.Level(i.Site, i.Product, day) < -Tolerance).Take(1), (i, day) => (i, day)),
        s => $"{problem.Sites[s.i.Site].Name} runs out of {problem.Products[s.i.Product]} on {problem.LongDay(s.day)}.");

    private void SiteCapacity(StockLedger stock) => Break(
        nameof(SiteCapacity),
        problem.Sites.Index().Where(s => double.IsFinite(s.Item.Capacity))
            .SelectMany(s => Days.Where(day => stock.Level(s.Index, day) > s.Item.Capacity + Tolerance),
                (s, day) => (s.Item.Name, day)),
        s => $"{s.Name} holds more than its capacity on {problem.LongDay(s.day)}.");

    private void ClosingStock(StockLedger stock)
    {
        static bool Within(StockItem item, double level) =>
            (item.MinClosing == 0 || level >= item.MinClosing - Tolerance) && level <= item.MaxClosing + Tolerance;
        Break(
            nameof(ClosingStock),
            stock.Items.Where(i => !Within(problem.Stock[i.Site][i.Product], stock.Level(i.Site, i.Product, problem.Days - 1))),
            i => $"{problem.Sites[i.Site].Name} ends outside its closing limits for {problem.Products[i.Product]}.");
    }

    private bool Holds(Action rule)
    {
        rule();
        return broken.Count == 0;
    }

    private void Break<T>(string rule, IEnumerable<T> offenders, Func<T, string> message) =>
        broken.AddRange(offenders.Select(o => new BrokenRule(rule, message(o))));

    private Order OrderOf(Delivery delivery) => problem.Orders[delivery.Order];

    private string Name(Delivery delivery) => problem.NameOf(OrderOf(delivery));

    private int Leaves(Delivery delivery) => StockLedger.Leaves(problem, delivery);
}
