using System.Text;
using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Models.Tests.Orders;

/// <summary>Order exports for tests, all synthetic.</summary>
internal static class Exports
{
    private static readonly Lazy<OrderHistory> Sample = new(() => History(
        File.ReadAllText(Repository.PathOf("samples", "orders-usa", "orders.csv")),
        File.ReadAllText(Repository.PathOf("samples", "orders-usa", "warehouses.csv"))));

    public static OrderHistory Usa => Sample.Value;

    public static string Lines(params IEnumerable<string> lines) => string.Join('\n', lines);

    public static OrderHistory History(
        string orders, string? warehouses = null, FreightSplit? split = null, PlaceOptions? placing = null)
    {
        static MemoryStream Open(string text) => new(Encoding.UTF8.GetBytes(text));
        var listed = warehouses is null ? [] : PlaceReader.ReadWarehouses(Open(warehouses), new ReadOptions()).OrRefuse();
        return new OrderHistory(
            OrderReader.Read(Open(orders), new ReadOptions()).OrRefuse(), listed, placing ?? new PlaceOptions(), split);
    }

    /// <summary>Each given value is NAME=VALUE.</summary>
    public static StartedScenario Start(this OrderHistory history, params string[] given) =>
        ScenarioStarter.Start(history, new LocationModel(), new StartChoices(GivenValues.Parse(given)));

    public static double[] Numbers(this TableSet tables, string table, string column) =>
        [.. tables.Find(table)!.Values(column).Select(double.Parse)];

    public static Finding Refusal(string orders) =>
        Assert.Throws<BadInputException>(() => History(orders)).Findings.First(f => f.IsError);
}
