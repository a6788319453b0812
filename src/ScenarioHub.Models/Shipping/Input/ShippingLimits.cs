using ScenarioHub.Tables;

namespace ScenarioHub.Models.Shipping.Input;

/// <summary>The largest scenario that is planned. Past these, models would not fit the memory of a small server.</summary>
internal static class ShippingLimits
{
    public const int MostDays = 800;
    public const int MostSites = 100;
    public const int MostProducts = 2_000;
    public const int MostBands = 200;
    public const int MostOrders = 50_000;
    public const int MostTruckloads = 100_000;

    /// <summary>Sites and lanes to warehouses, times products, times days.</summary>
    public const int MostStockCells = 2_000_000;

    /// <summary>Order lines, each counted once for every way that it could take.</summary>
    public const int MostLineRoutes = 2_000_000;

    public static bool AllowsNetwork(int sites, int products, FindingList findings) =>
        Allows(sites, MostSites, "sites", findings, "sites", null, "site")
        & Allows(products, MostProducts, "products", findings, "stock", null, "product");

    public static bool AllowsBands(int bands, int row, FindingList findings) =>
        Allows(bands, MostBands, "bands on this lane", findings, "tariffs", row, "pallets");

    public static long StockCells(ShippingProblem problem) =>
        (long)(problem.Sites.Count + problem.DepotLanes.Count) * problem.Products.Count * problem.Days;

    public static long LineRoutes(ShippingProblem problem)
    {
        var lanesInto = problem.DepotLanes.Keys.CountBy(l => l.Warehouse).ToDictionary();
        var ways = problem.CustomerLanes.Keys.AggregateBy(l => l.Customer, 0L, (sum, l) => sum + 1 + lanesInto.GetValueOrDefault(l.Site))
            .ToDictionary();
        return problem.Orders.Sum(o => o.Lines.Count * ways.GetValueOrDefault(o.Customer));
    }

    private static bool Allows(int count, int most, string what, FindingList findings, string table, int? row, string column)
    {
        if (count > most)
        {
            findings.Error($"There are {count:N0} {what}, but the limit is {most:N0}.", table, row, column);
        }

        return count <= most;
    }
}
