using ScenarioHub.Tables;

namespace ScenarioHub.Models.Tests.Location;

/// <param name="Limits">With some of the limits on sites and service, and every fourth time no capacities.</param>
/// <param name="RoundNumbers">With so few different fixed and transport costs that the sequential first stage often ties.</param>
/// <param name="Today">With a current site for every customer.</param>
/// <param name="Regions">Lanes stay within this many regions.</param>
internal sealed record CaseKind(bool Limits = false, bool RoundNumbers = false, bool Today = false, int Regions = 1);

/// <summary>Seeded problems with tight capacities, missing lanes, forced sites, zeros and very different scales.</summary>
internal sealed class RandomLocationCase
{
    private readonly Random random;
    private readonly int sites;
    private readonly CaseKind kind;
    private readonly int digits;
    private readonly double money;
    private readonly double[] means;

    private RandomLocationCase(int seed, int sites, int customers, CaseKind kind)
    {
        random = new Random(seed);
        this.sites = sites;
        this.kind = kind;
        digits = random.Next(3);
        money = Math.Pow(10, random.Next(-1, 2) * 3);
        means = Arrays.Of(customers, _ => kind.RoundNumbers ? 10 * random.Next(1, 4) : Draw(30));
    }

    public static TableSet Create(int seed, int sites, int customers, CaseKind? kind = null)
    {
        var scenario = new RandomLocationCase(seed, sites, customers, kind ?? new CaseKind());
        return new TableSet([scenario.Settings(), scenario.Sites(), scenario.Sizes(), scenario.Customers(), scenario.Lanes()]);
    }

    /// <summary>No stock, whole demands, and fixed costs so high that the open sites run full.</summary>
    public static TableSet Tight(int seed, int sites, int customers)
    {
        var random = new Random(seed);
        var capacity = 35 * customers / sites;
        var lanes = Arrays.Of(sites, customers, object?[] (site, customer) => [$"S{site}", $"C{customer}", random.Next(50) / 10.0]);
        return new TableSet(
        [
            Table.Of("settings", ["name", "value"], [["model", "location-inventory"], ["horizon", 1], ["service_level", 0.5]]),
            Table.Of("sites", ["site", "holding_cost", "ordering_cost", "lead_time"],
                Arrays.Of(sites, object?[] (site) => [$"S{site}", 0, 0, 0])),
            Table.Of("sizes", ["site", "size", "capacity", "fixed_cost"],
                Arrays.Of(sites, object?[] (site) => [$"S{site}", "only", random.Next(capacity / 2, 2 * capacity), random.Next(500, 2000)])),
            Table.Of("customers", ["customer", "mean_demand", "demand_sd"],
                Arrays.Of(customers, object?[] (customer) => [$"C{customer}", random.Next(10, 30), 0])),
            Table.Of("lanes", ["origin", "destination", "unit_cost"], lanes.SelectMany(site => site)),
        ]);
    }

    public static TableSet Shuffled(TableSet tables, int seed)
    {
        var random = new Random(seed);
        return new TableSet([.. tables.Tables.Select(table => table.WithRows([.. table.Rows.OrderBy(_ => random.Next())]))]);
    }

    private double Draw(double most, double chanceOfZero = 0.05) =>
        random.NextDouble() < chanceOfZero ? 0 : Math.Round(most * (0.1 + (0.9 * random.NextDouble())), digits);

    private double FirstStageCost(double most) => money * (kind.RoundNumbers ? most * random.Next(3) / 2 : Draw(most));

    private Table Settings()
    {
        List<object?[]> rows =
            [["model", "location-inventory"], ["horizon", 1 + random.Next(3)], ["service_level", 0.5 + (0.099 * random.Next(6))]];
        if (kind.Limits)
        {
            var count = 1 + random.Next(sites);
            object?[][] limits =
            [
                [random.Next(2) == 0 ? "site_count" : "max_sites", count],
                ["max_delivery_km", 10 * random.Next(6, 10)],
                ["service_share", random.Next(4, 11) / 10.0],
            ];
            var chosen = random.Next(1, 8);
            rows.AddRange(limits.Where((_, bit) => ((chosen >> bit) & 1) == 1));
            rows.Add(["service_km", 10 * random.Next(3, 7)]);
        }

        return Table.Of("settings", ["name", "value"], rows);
    }

    private Table Sites()
    {
        var withStock = random.Next(5) > 0;
        object?[] Row(int site) =>
        [
            $"S{site}", withStock ? Draw(8) * money : 0, Draw(60) * money, Draw(5), kind.RoundNumbers ? 0 : Draw(2) * money,
            random.Next(12) switch { 0 => "open", 1 => "closed", _ => "" },
        ];
        return Table.Of("sites", ["site", "holding_cost", "ordering_cost", "lead_time", "inbound_cost", "status"], Arrays.Of(sites, Row));
    }

    private Table Sizes()
    {
        var capacity = means.Sum() / sites * (1.5 + (3 * random.NextDouble()));
        var unlimited = kind.Limits && random.Next(4) == 0;
        object?[] Row(int site, int size) =>
            [$"S{site}", $"size {size}", unlimited || random.Next(15) == 0 ? null : Draw(capacity, 0.02), FirstStageCost(400)];
        var rows = Arrays.Of(sites, site => Arrays.Of(1 + random.Next(3), size => Row(site, size)));
        return Table.Of("sizes", ["site", "size", "capacity", "fixed_cost"], rows.SelectMany(site => site));
    }

    private Table Customers() => Table.Of(
        "customers",
        ["customer", "mean_demand", "demand_sd", "current_site"],
        means.Select(object?[] (mean, customer) => [$"C{customer}", mean, Draw(25, 0.15), kind.Today ? $"S{random.Next(sites)}" : null]));

    private Table Lanes() => Table.Of(
        "lanes",
        ["origin", "destination", "unit_cost", "km"],
        from site in Enumerable.Range(0, sites)
        from customer in Enumerable.Range(0, means.Length)
        where site + customer == 0 || (site % kind.Regions == customer % kind.Regions && random.Next(8) > 0)
        select new object?[] { $"S{site}", $"C{customer}", FirstStageCost(10), 10 * random.Next(1, 11) });
}
