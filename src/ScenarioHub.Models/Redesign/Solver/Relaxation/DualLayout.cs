namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>The rows that the Lagrangian relaxation prices, and where each one's multiplier lies in the vector.</summary>
internal sealed class DualLayout
{
    private readonly int stores;
    private readonly int sites;
    private readonly int firstEndStock;
    private readonly int firstSource;
    private readonly int firstSupply;
    private readonly int firstWarehouseCount;
    private readonly int firstSpace;

    public DualLayout(RedesignProblem problem)
    {
        stores = problem.Stores.Length;
        sites = problem.Sites.Length;
        var intervals = problem.Horizon.Intervals;
        firstEndStock = intervals * stores;
        firstSource = firstEndStock + intervals;
        firstSupply = firstSource + (intervals * sites * stores);
        firstWarehouseCount = firstSupply + (intervals * sites);
        firstSpace = firstWarehouseCount + intervals;
        OpeningStock = firstSpace + problem.Horizon.Periods;
    }

    public int Count => OpeningStock + 1;

    /// <summary>The rows before this one are equations, whose multipliers may be negative.</summary>
    public int FirstInequality => firstSource;

    /// <summary>The warehouses start with no more stock than the network has.</summary>
    public int OpeningStock { get; }

    /// <summary>The store is served once.</summary>
    public int OneRoute(int interval, int store) => (interval * stores) + store;

    /// <summary>The warehouses' stocks at the end of the interval add up to the network's.</summary>
    public int EndStock(int interval) => firstEndStock + interval;

    /// <summary>
    /// The store's goods leave this site last, directly or through a cross-dock, only if it is a warehouse.
    /// </summary>
    public int Source(int interval, int site, int store) => firstSource + (((interval * sites) + site) * stores) + store;

    /// <summary>No more goods start from a site than its stock and its share of the purchases.</summary>
    public int Supply(int interval, int site) => firstSupply + (interval * sites) + site;

    /// <summary>There are enough warehouses for their receipt shares to add up to 1.</summary>
    public int WarehouseCount(int interval) => firstWarehouseCount + interval;

    /// <summary>Own and rented space together hold the network's stock.</summary>
    public int Space(int period) => firstSpace + period;
}
