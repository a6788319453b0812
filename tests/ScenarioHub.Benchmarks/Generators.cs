using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Benchmarks;

/// <summary>Seeded synthetic scenarios that are too large to keep in the repository.</summary>
internal static class Generators
{
    public static Dictionary<string, Func<TableSet>> All { get; } = new()
    {
        ["redesign-monthly"] = RedesignGenerator.Monthly,
        ["redesign-ten-times"] = () => RedesignGenerator.TimesStores(10),
        ["redesign-coordinates"] = () => RedesignGenerator.FromCoordinates(1),
        ["redesign-ten-times-coordinates"] = () => RedesignGenerator.FromCoordinates(10),
        ["location-200x10000"] = () => new LocationGenerator(new LocationShape(200, 10_000)).Tables(),
        ["location-orders"] = () => new LocationGenerator(LocationShape.Uncapacitated(60, 400) with { SitesToday = 3 }).Tables(),
        ["location-candidates"] = () => new LocationGenerator(LocationShape.Uncapacitated(200, 1000)).Tables(),
        ["location-candidates-free"] = () => new LocationGenerator(LocationShape.Uncapacitated(200, 1000) with { FixedCostFactor = 0 }).Tables(),
        ["location-service"] = () => new LocationGenerator(LocationShape.Uncapacitated(200, 1000) with
        {
            Settings = [("site_count", 8), ("service_km", 200), ("service_share", 0.85)],
        }).Tables(),
        ["workforce-100x500"] = () => new WorkforceGenerator(stores: 100, products: 500, periods: 5).Tables(),
        ["workforce-network"] = () => new WorkforceGenerator(stores: 15, products: 60, periods: 8, sites: 3).Tables(),
        ["workforce-year"] = () => new WorkforceGenerator(stores: 10, products: 50, periods: 52).Tables(),
        ["workforce-part-loads"] = () => new WorkforceGenerator(stores: 10, products: 30, periods: 10, truckCapacity: 3000, truckCost: 150).Tables(),
        ["shipping-year"] = () => new ShippingGenerator(new ShippingShape(Weeks: 52, Orders: 6000)).Tables(),
        ["shipping-quarter"] = () => new ShippingGenerator(new ShippingShape(Weeks: 13, Orders: 1500)).Tables(),
    };

    public static int Write(TableSet tables, string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var table in tables.Tables)
        {
            using var file = File.Create(Path.Combine(folder, $"{table.Name}.csv"));
            TableWriter.WriteCsv(table, file);
        }

        return 0;
    }
}
