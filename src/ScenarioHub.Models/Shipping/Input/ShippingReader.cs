using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Shipping.Input;

/// <summary>Turns checked tables into a problem, and reports the rows that cannot be part of one.</summary>
internal sealed class ShippingReader(ScenarioData data, FindingList findings)
{
    private readonly Site[] sites = [.. data.Rows("sites").Select(r =>
        new Site(r.Text("site"), r.Choice("kind") == "plant", r.Number("holding_cost"), r.Limit("capacity"), GeoPoint.Of(r), r.RowNumber))];

    private readonly Customer[] customers = [.. data.Rows("customers").Select(r =>
        new Customer(r.Text("customer"), r.YesNo("direct_allowed"), r.YesNo("rule_excluded"), GeoPoint.Of(r)))];

    private readonly Dictionary<string, int> siteAt = Names.Index(data.Rows("sites").Select(r => r.Text("site")));
    private readonly Dictionary<string, int> customerAt = Names.Index(data.Rows("customers").Select(r => r.Text("customer")));
    private readonly Dictionary<(int Plant, int Warehouse), Lane> depotLanes = [];
    private readonly Dictionary<(int Site, int Customer), Lane> customerLanes = [];

    public ShippingProblem? Read()
    {
        var settings = data.Settings;
        var fleet = new Fleet(
            settings.Number("truck_capacity"), settings.Number("extra_stop_cost"),
            settings.Limit("trucks_per_day"), settings.Weekdays("no_dispatch_days"));
        string[] products = [.. ((string[])["stock", "production", "demand"])
            .SelectMany(data.Rows).Select(r => r.Text("product")).Where(p => p != "").Distinct(Names.Comparer)];
        if (!ShippingLimits.AllowsNetwork(sites.Length, products.Length, findings))
        {
            return null;
        }

        ReadLanes();
        var tariffs = ReadTariffs();
        RequireProducts(products.Length);
        var horizon = new HorizonReader(data, findings).Read(LongestLeadTime(), fleet);
        if (horizon is null || findings.HasErrors)
        {
            return null;
        }

        var (first, days) = horizon.Value;
        var productAt = Names.Index(products);
        var orders = ReadOrders(productAt, first);
        var stock = ReadStock(productAt);
        var production = ReadProduction(productAt, first, days);
        var quantities = orders.SelectMany(o => o.Lines).Select(l => l.Pallets)
            .Concat(stock.SelectMany(s => s).Select(s => s.Opening)).Concat(production.Select(b => b.Pallets)).Append(fleet.TruckCapacity);
        return new ShippingProblem
        {
            Fleet = fleet,
            Rule = new RuleSettings(settings.Number(ShippingSchema.RuleMinPallets),
                settings.Whole("rule_min_notice_days"), settings.Weekdays("rule_excluded_days")),
            HandlingCost = settings.Number("handling_cost"),
            RespectOrderDates = settings.YesNo("respect_order_dates"),
            FirstDay = first,
            Days = days,
            Sites = sites,
            Customers = customers,
            Products = products,
            Orders = orders,
            DepotLanes = depotLanes,
            CustomerLanes = customerLanes,
            Tariffs = tariffs,
            Stock = stock,
            Production = production,
            IsWhole = quantities.All(double.IsInteger),
        };
    }

    private static int DayOf(DateOnly date, DateOnly first) => date.DayNumber - first.DayNumber;

    private static int DayOf(Row row, DateOnly first) => DayOf(row.Date("period")!.Value, first);

    private void ReadLanes()
    {
        foreach (var row in data.Rows("lanes"))
        {
            var origin = siteAt[row.Text("origin")];
            var lane = new Lane(row.Whole("lead_time"), row.NumberOrNull("truck_cost") ?? data.Settings.Number("truck_cost"));
            var destination = row.Text("destination");
            if (customerAt.TryGetValue(destination, out var customer))
            {
                customerLanes[(origin, customer)] = lane;
            }
            else if (sites[origin].IsPlant && !sites[siteAt[destination]].IsPlant)
            {
                depotLanes[(origin, siteAt[destination])] = lane;
            }
            else
            {
                findings.Error(
                    $"No mode runs from {sites[origin].Name} to {sites[siteAt[destination]].Name}. "
                    + "A lane runs from a plant to a warehouse, or from a plant or warehouse to a customer.", "lanes", row.RowNumber, "destination");
            }

            if (!sites[origin].IsPlant && row.NumberOrNull("truck_cost") is not null)
            {
                findings.Notice(
                    "This cost is not used: trucks start at plants, and the carrier charges by its tariff.", "lanes", row.RowNumber, "truck_cost");
            }
        }
    }

    private Dictionary<(int Warehouse, int Customer), Tariff> ReadTariffs()
    {
        var tariffs = new Dictionary<(int Warehouse, int Customer), Tariff>();
        foreach (var rows in data.Rows("tariffs").GroupBy(r => (Site: siteAt[r.Text("origin")], Customer: customerAt[r.Text("destination")])))
        {
            var site = sites[rows.Key.Site];
            var customer = customers[rows.Key.Customer];
            var row = rows.First().RowNumber;
            if (site.IsPlant)
            {
                findings.Error($"{site.Name} is a plant, but the carrier starts at a warehouse.", "tariffs", row, "origin");
            }
            else if (!customerLanes.ContainsKey(rows.Key))
            {
                findings.Notice($"This tariff is not used: there is no lane from {site.Name} to {customer.Name}.", "tariffs", row, "destination");
            }
            else if (ShippingLimits.AllowsBands(rows.Count(), row, findings))
            {
                var bands = rows.Select(r => new Band(r.Number("pallets"), r.Number("cost")));
                tariffs[rows.Key] = new Tariff([.. bands.OrderBy(b => b.Pallets).ThenBy(b => b.Cost).DistinctBy(b => b.Pallets)]);
            }
        }

        return tariffs;
    }

    private void RequireProducts(int products)
    {
        foreach (var row in data.Rows("demand").Where(r => products > 1 && r.Text("product") == ""))
        {
            findings.Error("The product is needed, because the scenario has more than one.", "demand", row.RowNumber, "product");
        }
    }

    private int LongestLeadTime()
    {
        var intoSite = depotLanes.ToLookup(l => l.Key.Warehouse, l => l.Value.LeadTime).ToDictionary(g => g.Key, g => g.Max());
        return customerLanes.Select(l => l.Value.LeadTime + intoSite.GetValueOrDefault(l.Key.Site)).DefaultIfEmpty().Max();
    }

    private Order[] ReadOrders(Dictionary<string, int> productAt, DateOnly first)
    {
        var orders = new List<Order>();
        var wanted = data.Rows("demand").Where(r => r.Number("quantity") > 0);
        foreach (var rows in wanted.GroupBy(r => (Due: DayOf(r, first), Customer: customerAt[r.Text("customer")])).OrderBy(g => g.Key))
        {
            var placed = rows.Select(r => r.Date("order_date")).OfType<DateOnly>().Distinct().ToList();
            if (placed.Count > 1)
            {
                findings.Notice(
                    $"The lines of this order have different order dates. It takes the latest, {Cells.Of(placed.Max())}.",
                    "demand", rows.First().RowNumber, "order_date");
            }

            var lines = rows.GroupBy(r => productAt.GetValueOrDefault(r.Text("product")))
                .Select(line => new OrderLine(line.Key, Math.Round(line.Sum(r => r.Number("quantity")), 9), line.First().RowNumber));
            orders.Add(new Order(rows.Key.Customer, rows.Key.Due, placed.Count > 0 ? DayOf(placed.Max(), first) : null, [.. lines]));
        }

        return [.. orders];
    }

    private StockItem[][] ReadStock(Dictionary<string, int> productAt)
    {
        var stock = Array.ConvertAll(sites, _ => Enumerable.Repeat(StockItem.None, productAt.Count).ToArray());
        foreach (var row in data.Rows("stock"))
        {
            stock[siteAt[row.Text("location")]][productAt[row.Text("product")]] =
                new StockItem(row.Number("quantity"), row.Number("min_closing"), row.Limit("max_closing"), row.RowNumber);
        }

        return stock;
    }

    private Batch[] ReadProduction(Dictionary<string, int> productAt, DateOnly first, int days)
    {
        var batches = data.Rows("production")
            .Select(r => new Batch(siteAt[r.Text("site")], productAt[r.Text("product")], DayOf(r, first), r.Number("quantity")))
            .Where(b => b.Pallets > 0).ToLookup(b => b.Day >= 0 && b.Day < days);
        if (batches[false].Any())
        {
            findings.Notice(
                $"{batches[false].Count():N0} row(s) lie outside {Cells.Of(first)} to {Cells.Of(first.AddDays(days - 1))} and are not used. "
                + "What was made earlier belongs in the opening stock.", "production", null, "period");
        }

        return [.. batches[true]];
    }
}
