using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Reports;
using ScenarioHub.Models.Shipping.Baselines;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;

namespace ScenarioHub.Models.Shipping.Reporting;

/// <summary>One plan's tables, decisions and commitment.</summary>
internal sealed class PlanDescription(PlanView view)
{
    private readonly ShippingProblem problem = view.Problem;

    public PlanDetail Detail() => new(
        Structure(),
        [.. ThresholdDecisions(), .. OrderDecisions()],
        Commitment(),
        [Orders(), Deliveries(), Trucks(), TruckLoads(), CarrierShipments(), Stock(), .. view.FollowsRule ? [Thresholds()] : Array.Empty<Table>()]);

    private static double Round(double value) => Math.Round(value, 4);

    private string Structure() => view.TruckKinds.Any() ? $"Trucks: {Words.List(view.TruckKinds.Select(k => k.Kind))}" : "No trucks from the plants";

    private IEnumerable<Decision> ThresholdDecisions() => view.WeeksWithOrders.Where(_ => view.FollowsRule)
        .Select(week =>
            new Decision("Threshold", $"Week of {Cells.Of(problem.DateOf(problem.MondayOf(week)))}", ShippingWords.Pallets(view.Thresholds[week])));

    private IEnumerable<Decision> OrderDecisions() =>
        problem.Orders.Select((order, at) => new Decision("Order", $"{view.CustomerOf(at)}, {Cells.Of(problem.DateOf(order.Due))}", view.ModeOf(at)));

    /// <summary>A rule commits to its threshold. One that differs by week is held at the threshold that it uses most often.</summary>
    private Commitment? Commitment()
    {
        if (!view.FollowsRule)
        {
            return null;
        }

        var threshold = view.WeeksWithOrders.DefaultIfEmpty().CountBy(week => view.Thresholds[week]).MaxBy(t => t.Value).Key;
        return new Commitment(
            $"The rule of thumb with a threshold of {ShippingWords.Pallets(threshold)}{(view.ThresholdsInUse.Count > 1 ? ", that of most weeks" : "")}",
            [new SetSetting(ShippingSchema.RuleMinPallets, Cells.Of(threshold))],
            RuleApproaches.RuleOfThumbName);
    }

    private Table Orders()
    {
        var (modes, changed) = (view.Plan.Modes(problem.Orders.Count), view.ChangedOrders.ToHashSet());
        return Table.Of(
            "orders",
            [
                "customer", "delivery_date", "order_date", "pallets", "mode", "direct_pallets", "two_step_pallets", "indirect_pallets",
                "rule_mode", "rule_failed_tests", "forced_to_change",
            ],
            problem.Orders.Select(object?[] (order, at) =>
            [
                view.CustomerOf(at), problem.DateOf(order.Due), order.Placed is { } day ? problem.DateOf(day) : null,
                Round(order.Pallets), modes[at]?.Key() ?? "split",
                .. Enum.GetValues<Mode>().Select(object (mode) => Round(view.Parts[at].Where(d => d.Mode == mode).Sum(d => d.Total))),
                view.Verdicts[at].Mode.Key(), view.FailedTests(at), changed.Contains(at),
            ]));
    }

    private Table Deliveries() => Table.Of(
        "deliveries",
        ["customer", "delivery_date", "product", "pallets", "mode", "plant", "warehouse", "leaves"],
        from delivery in view.Parts.OrderBy(order => order.Key).SelectMany(order => order)
        let order = problem.Orders[delivery.Order]
        from line in order.Lines.Zip(delivery.Pallets)
        where line.Second > 0
        select new object[]
        {
            view.CustomerOf(delivery.Order), problem.DateOf(order.Due), problem.Products[line.First.Product], Round(line.Second), delivery.Mode.Key(),
            view.SiteName(delivery.Plant), view.SiteName(delivery.Warehouse), problem.DateOf(StockLedger.Leaves(problem, delivery)),
        });

    private Table Trucks() => Table.Of(
        "trucks",
        [
            "load", "leaves", "mode", "trucks", "plant", "warehouse", "at_warehouse", "customer", "at_customer",
            "customer_pallets_each", "stock_pallets_each", "cost",
        ],
        view.Trucks.Select(object?[] (truck, at) =>
        {
            var order = truck.Order is { } o ? problem.Orders[o] : null;
            var lane = truck.Mode == Mode.Direct
                ? problem.CustomerLanes[(truck.Plant, order!.Customer)]
                : problem.DepotLanes[(truck.Plant, truck.Warehouse)];
            return
            [
                at + 1, problem.DateOf(truck.Day), truck.Mode?.Key() ?? "replenishment",
                truck.Count, view.SiteName(truck.Plant), view.SiteName(truck.Warehouse),
                truck.Mode == Mode.Direct ? null : problem.DateOf(truck.Day + lane.LeadTime),
                order is null ? null : problem.Customers[order.Customer].Name, order is null ? null : problem.DateOf(order.Due),
                Round(truck.ForCustomer.Sum(l => l.Pallets)), Round(truck.ForStock.Sum(l => l.Pallets)),
                Round(truck.Count * (lane.TruckCost + (truck.Mode == Mode.TwoStep ? problem.Fleet.ExtraStopCost : 0))),
            ];
        }));

    private Table TruckLoads() => Table.Of(
        "truck_loads",
        ["load", "leaves", "destination", "product", "pallets_each"],
        view.Trucks.SelectMany((truck, at) => truck.ForCustomer.Select(load => (For: view.CustomerOf(truck.Order!.Value), Load: load))
            .Concat(truck.ForStock.Select(load => (For: view.SiteName(truck.Warehouse), Load: load)))
            .Select(object?[] (part) => [at + 1, problem.DateOf(truck.Day), part.For, problem.Products[part.Load.Product], Round(part.Load.Pallets)])));

    private Table CarrierShipments() => Table.Of(
        "carrier_shipments",
        ["leaves", "warehouse", "customer", "delivery_date", "pallets", "cost"],
        from delivery in view.Plan.Deliveries
        where delivery.Mode == Mode.Indirect
        let order = problem.Orders[delivery.Order]
        let day = StockLedger.Leaves(problem, delivery)
        orderby day, delivery.Warehouse, delivery.Order
        select new object[]
        {
            problem.DateOf(day), view.SiteName(delivery.Warehouse), view.CustomerOf(delivery.Order), problem.DateOf(order.Due),
            Round(delivery.Total), Round(problem.Tariffs[(delivery.Warehouse, order.Customer)].Price(delivery.Total)),
        });

    /// <summary>Each day of every product that a site ever holds.</summary>
    private Table Stock() => Table.Of(
        "stock",
        ["location", "product", "date", "pallets"],
        from item in view.Stock.Items
        let levels = Enumerable.Range(0, problem.Days).Select(day => Round(view.Stock.Level(item.Site, item.Product, day))).ToList()
        where levels.Exists(level => level > 0) || problem.Stock[item.Site][item.Product].Row is not null
        from day in levels.Index()
        select new object[] { view.SiteName(item.Site), problem.Products[item.Product], problem.DateOf(day.Index), day.Item });

    private Table Thresholds() => Table.Of(
        "thresholds",
        ["week_of", "rule_min_pallets"],
        view.WeeksWithOrders.Select(object?[] (week) => [problem.DateOf(problem.MondayOf(week)), view.Thresholds[week]]));
}
