namespace ScenarioHub.Workspace.Sharing;

/// <summary>
/// All that a link without the input data may show of a report: names, decisions, and sums over a site or the network. Nothing here
/// may repeat a figure of the input, or give one of a single customer, order or lane. A new section stays withheld until it is listed.
/// </summary>
internal static class AllowList
{
    private const string Any = Allowance.Any;

    public static IReadOnlyList<Allowance> Comparison { get; } =
    [
        new("Totals$") { Lead = true, Grids = "Result", Columns = "Total cost|Difference|In %|Saved by|How sure|Structure" },
        new("On the map$") { Lead = true, Maps = true },
        new("Costs by kind$") { Charts = "What each cost does", Grids = "Cost$", Columns = Any },
        new("Decisions that differ$") { Grids = "(Site|Modules|Customer|Store|Permanent staff|Leased space)$", Columns = Any },
    ];

    private static Allowance[] Location { get; } =
    [
        new("What changes$")
        {
            Figures = "Open sites|Customers that move|Safety stock|Mean distance|CO2",
            Lines = @"(.+ (closes\. Its|opens|grows from|shrinks from|serves) |.+ opens,|Safety stock falls|Nothing changes|The same sites).*",
        },
        new("Map$") { Maps = true },
        new("Distance to customers$") { Grids = "Plan$", Columns = "Warehouses|Mean |CO2", Charts = "Demand by distance" },
        new("Sites and their stock$") { Grids = "Site$", Columns = "Size|Customers|Capacity used|Safety stock" },
        new("The paper's heuristic") { Charts = "Best plan and lower bound" },

        // For its sentence on the first screen, which only counts and names them.
        new("Assumed figures$"),
    ];

    private static Allowance[] Redesign { get; } =
    [
        new("What changes$")
        {
            Lead = true,
            Figures = "Payback|Paid back by|Running cost a year|Cost per m3",
            Lines = ".+: .+ (closes|(opens as|becomes) a (warehouse|cross-dock)|adds its .+ module)"
                + "|(.+: .+ moves? from .+ to |Later, |Every site keeps|No store changes).*",
        },
        new("The network, today and as proposed$") { Maps = true },
        new("Each site over time$") { Timelines = true },
        new("Costs by year$") { Grids = "Year$", Columns = "Running cost|Cost per m3", Charts = "Cost per m3" },
        new("Payback$") { Lead = true, Charts = "Saving so far" },
    ];

    private static Allowance[] Shipping { get; } =
    [
        new("What changes$")
        {
            Figures = "Pallets trucked|Trucks that carry|Saving per year",
            Lines = @"The plan sends [^.]*|(Send |The number of trucks|Split \d|The comparison is fair|The plans end differently|The [\d,]+ days).*",
        },
        new("Pallets by mode$") { Charts = "Share of the pallets" },
        new("Trucks, day by day$") { Charts = "Trucks leaving" },
        new("Map$") { Lead = true, Maps = true },
    ];

    private static Allowance[] Workforce { get; } =
    [
        new("(What changes|The plan in brief)$")
        {
            Figures = "Peak workers|Workload variation|Permanent staff|Cross-docked|Orders|Trucks",
            Lines = "((Staff|Lease|Cross-dock|Place|Hold on average|Overtime comes) |.+ handles no goods).*",
        },
        new("Workers per ")
        {
            Charts = "Workers needed|.+: who does the work",
            Grids = "Warehouse$",
            Columns = "Approach|Permanent|Average needed|Peak|Variation|Leased space",
        },
        new("Work by activity$") { Charts = ".+: work by activity", Grids = "Activity$", Columns = Any },
        new("Stock and trucks$") { Charts = "Stock in (warehouses|stores)", Maps = true },
    ];

    public static IReadOnlyList<Allowance> Of(string? model) => model switch
    {
        "location-inventory" => Location,
        "network-redesign" => Redesign,
        "shipping-modes" => Shipping,
        "warehouse-workforce" => Workforce,
        _ => [],
    };
}
