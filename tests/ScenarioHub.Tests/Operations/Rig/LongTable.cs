using ScenarioHub.Tables;

namespace ScenarioHub.Tests.Operations;

/// <summary>A synthetic location scenario whose table of lanes is as long as asked.</summary>
internal static class LongTable
{
    public const string Name = "lanes";

    public static TableSet Scenario(int rows)
    {
        var random = new Random(7);
        var paper = TestApp.Case("location-paper");
        var sites = paper.Find("sites")!.Values("site").ToList();
        var customers = Enumerable.Range(1, rows / sites.Count).Select(number => $"Customer {number}").ToList();
        var lanes = customers.SelectMany(customer => sites.Select(site => new object?[] { site, customer, random.Next(1, 100_000) }));
        return paper
            .With(Table.Of("customers", ["customer", "mean_demand", "demand_sd"], customers.Select(name => new object?[] { name, 1, 1 })))
            .With(Table.Of(Name, ["origin", "destination", "unit_cost"], lanes));
    }

    /// <summary>Lengthens one cell, which shifts all that follows it.</summary>
    public static TableSet Edit(TableSet tables, int row)
    {
        var lanes = tables.Find(Name)!;
        return tables.With(lanes.WithRows(lanes.Rows.Select((cells, at) => at == row ? [cells[0], cells[1], $"{cells[2]}7"] : cells)));
    }
}
