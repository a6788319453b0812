namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>
/// Estimates modules and rent for given warehouses, as if their space were one pool. Modules are added greedily.
/// </summary>
internal sealed class SpaceEstimate
{
    private readonly Scope scope;
    private readonly RedesignProblem problem;
    private readonly Horizon horizon;
    private readonly IntervalVolumes volumes;
    private readonly Stretch[] stretches;
    private readonly bool isFree;

    /// <summary>For each m3 and period above all space and max_rent.</summary>
    private readonly double overflowCost;

    /// <summary>By interval.</summary>
    private readonly double[] space;
    private readonly double[] mostRent;
    private readonly List<(int Site, int Interval, int Kind)> added = [];

    /// <param name="isFree">Modules and rent cost nothing, so that only their limits count.</param>
    public SpaceEstimate(Scope scope, IntervalVolumes volumes, Stretch[] stretches, bool isFree, double penalty)
    {
        this.scope = scope;
        this.volumes = volumes;
        this.stretches = stretches;
        this.isFree = isFree;
        problem = scope.Problem;
        horizon = scope.Horizon;
        overflowCost = penalty / Math.Max(1e-9, volumes.Stock.Max());
        space = new double[horizon.Intervals];
        mostRent = new double[horizon.Intervals];
        AddWarehouses();
        for (var interval = 0; interval < space.Length; interval++)
        {
            AddModules(interval);
        }

        Cost += space.Positions().Sum(interval => Rent(interval, 0));
    }

    public double Cost { get; private set; }

    public void WriteModules(Design design)
    {
        foreach (var (site, interval, kind) in added)
        {
            design.Modules[site][interval] = kind;
        }
    }

    private void AddWarehouses()
    {
        foreach (var (site, stretch) in stretches.Index())
        {
            for (var interval = stretch.First; interval < stretch.End; interval++)
            {
                space[interval] += problem.Sites[site].Capacity * problem.UsableCapacityShare;
                mostRent[interval] += problem.Sites[site].MaxRent;
                if (scope.Modules[site][interval] is [{ } forced])
                {
                    Add(site, interval, forced);
                }
            }
        }
    }

    /// <summary>Adds the modules that pay, and that would not pay more if they came an interval later.</summary>
    private void AddModules(int interval)
    {
        var free = stretches.Positions().Where(
            s => stretches[s].Has(interval) && scope.Modules[s][interval].Length > 1).ToList(
            );
        while (Rent(interval, 0) > 0)
        {
            var best = (Site: -1, Kind: -1, Gain: 0.0);
            foreach (var site in free)
            {
                foreach (var kind in scope.Modules[site][interval].OfType<int>())
                {
                    var gain = Gain(site, interval, kind);
                    best = gain > best.Gain ? (site, kind, gain) : best;
                }
            }

            if (best.Site < 0 || Gain(best.Site, interval + 1, best.Kind) > best.Gain)
            {
                return;
            }

            Add(best.Site, interval, best.Kind);
            free.Remove(best.Site);
        }
    }

    private void Add(int site, int interval, int kind)
    {
        added.Add((site, interval, kind));
        Cost += ModuleCost(site, interval, kind);
        for (var later = interval; later < stretches[site].End; later++)
        {
            space[later] += problem.Sites[site].Modules[kind].Capacity * problem.UsableCapacityShare;
        }
    }

    private double Gain(int site, int interval, int kind)
    {
        var more = problem.Sites[site].Modules[kind].Capacity * problem.UsableCapacityShare;
        var saved = 0.0;
        for (var later = interval; later < stretches[site].End; later++)
        {
            saved += Rent(later, 0) - Rent(later, more);
        }

        return saved > 0 ? saved - ModuleCost(site, interval, kind) : 0;
    }

    private double ModuleCost(int site, int interval, int kind)
    {
        var module = problem.Sites[site].Modules[kind];
        var investment = module.Investment * horizon.Discount(horizon.FirstOf(interval));
        return isFree ? 0 : investment + (module.RunningCost * volumes.Length[interval..stretches[site].End].Sum());
    }

    private double Rent(int interval, double moreSpace)
    {
        var cost = 0.0;
        for (var period = horizon.FirstOf(interval); period < horizon.EndOf(interval); period++)
        {
            var rented = Math.Max(0, volumes.Stock[period] - space[interval] - moreSpace);
            cost += isFree ? 0 : rented * problem.RentCost * horizon.Discount(period);
            cost += overflowCost * Math.Max(0, rented - mostRent[interval]);
        }

        return cost;
    }
}
