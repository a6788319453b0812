namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Uncapacitated facility location by the add and drop heuristics of Kuehn and Hamburger.</summary>
/// <param name="unservedCosts">By store.</param>
internal sealed class FacilityLocation(double[] unservedCosts)
{
    private readonly List<Facility> facilities = [];

    public void Add(int site, double fixedCost, bool isForced, double[] storeCosts) =>
        facilities.Add(new Facility(site, fixedCost, isForced, storeCosts));

    /// <param name="thorough">Whether each facility that is dropped may be replaced by others.</param>
    public Allocation Solve(bool thorough)
    {
        var open = AddGreedily(facilities.FindAll(facility => facility.IsForced), barred: null);
        var best = Allocate(open);
        var isImproving = true;
        while (isImproving)
        {
            isImproving = false;
            foreach (var dropped in open.FindAll(facility => !facility.IsForced && facility.FixedCost > 0))
            {
                var others = open.FindAll(facility => facility != dropped);
                others = thorough ? AddGreedily(others, dropped) : others;
                var allocation = Allocate(others);
                if (allocation.Cost < best.Cost * (1 - 1e-12))
                {
                    open = others;
                    best = allocation;
                    isImproving = thorough;
                }
            }
        }

        return best;
    }

    /// <summary>
    /// A facility's saving only falls as others open, so an old saving is worked out again only when it leads.
    /// </summary>
    private List<Facility> AddGreedily(List<Facility> open, Facility? barred)
    {
        double[] costs = [.. unservedCosts];
        open.ForEach(facility => facility.Serve(costs));
        var closed = facilities.Except(open).Where(facility => facility != barred);
        var queue = new PriorityQueue<Facility, double>(
            closed.Select(facility => (facility, facility.ChangeIfOpened(costs))));
        while (queue.TryDequeue(out var facility, out var oldChange) && oldChange < 0)
        {
            var change = facility.ChangeIfOpened(costs);
            if (change > oldChange)
            {
                queue.Enqueue(facility, change);
            }
            else
            {
                open.Add(facility);
                facility.Serve(costs);
            }
        }

        return open;
    }

    private Allocation Allocate(List<Facility> open)
    {
        double[] costs = [.. unservedCosts];
        var sites = new int[costs.Length];
        Array.Fill(sites, -1);
        open.ForEach(facility => facility.Serve(costs, sites));
        return new Allocation(sites, costs.Sum() + open.Sum(facility => facility.FixedCost));
    }

    private sealed class Facility(int site, double fixedCost, bool isForced, double[] storeCosts)
    {
        public double FixedCost => fixedCost;

        public bool IsForced => isForced;

        public double ChangeIfOpened(double[] costs)
        {
            var change = fixedCost;
            for (var store = 0; store < costs.Length; store++)
            {
                change += storeCosts[store] < costs[store] ? storeCosts[store] - costs[store] : 0;
            }

            return change;
        }

        /// <summary>Takes over the stores that it serves for less.</summary>
        public void Serve(double[] costs, int[]? sites = null)
        {
            for (var store = 0; store < costs.Length; store++)
            {
                if (storeCosts[store] < costs[store])
                {
                    costs[store] = storeCosts[store];
                    sites?[store] = site;
                }
            }
        }
    }
}
