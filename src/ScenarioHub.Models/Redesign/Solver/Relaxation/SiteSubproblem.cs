namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// One site of the Lagrangian relaxation: its best stretch as a warehouse, with modules, and its other roles. The caller
/// fills in what each choice is worth, by interval; a gain is negative.
/// </summary>
internal sealed class SiteSubproblem(RedesignProblem problem, IntervalVolumes volumes, int index)
{
    private readonly Site site = problem.Sites[index];
    private readonly Horizon horizon = problem.Horizon;
    private readonly double peakStock = volumes.Stock.Max();

    /// <summary>What the best other roles cost before an interval, and from it on.</summary>
    private readonly double[] before = new double[problem.Horizon.Intervals + 1];
    private readonly double[] after = new double[problem.Horizon.Intervals + 1];

    public double[] AsWarehouse { get; } = new double[problem.Horizon.Intervals];

    public double[] AsCrossdock { get; } = new double[problem.Horizon.Intervals];

    /// <summary>
    /// Counts if the site is a warehouse both in the interval and after it, or at the end of the horizon.
    /// </summary>
    public double[] CarryingStock { get; } = new double[problem.Horizon.Intervals];

    /// <summary>What each m3 of own space earns.</summary>
    public double[] SpacePrice { get; } = new double[problem.Horizon.Intervals];

    public Role[] Roles { get; } = new Role[problem.Horizon.Intervals];

    /// <summary>The usable space in each interval of the solution.</summary>
    public double[] OwnSpace { get; } = new double[problem.Horizon.Intervals];

    /// <summary>Infinite if the scope leaves the site no roles that meet the rules.</summary>
    public double Solve(Scope scope)
    {
        var intervals = horizon.Intervals;
        for (var interval = 0; interval < intervals; interval++)
        {
            before[interval + 1] = before[interval] + OtherRole(scope, interval).Value;
            after[^(interval + 2)] = after[^(interval + 1)] + OtherRole(scope, intervals - 1 - interval).Value;
        }

        var best = default(Stretch);
        var least = before[^1] + best.CostOfChanges(site, horizon);
        for (var end = 1; end <= intervals; end++)
        {
            var (first, value) = BestStart(scope, end);
            if (value < least)
            {
                least = value;
                best = new Stretch(first, end);
            }
        }

        Record(scope, best);
        return least;
    }

    private double Usable(double capacity) => Math.Min(peakStock, capacity * problem.UsableCapacityShare);

    private (Role Role, double Value) OtherRole(Scope scope, int interval)
    {
        var closed = scope.May(index, interval, Role.None) ? 0 : double.PositiveInfinity;
        var crossdock = scope.May(index, interval, Role.Crossdock) ? AsCrossdock[interval] : double.PositiveInfinity;
        return crossdock < closed ? (Role.Crossdock, crossdock) : (Role.None, closed);
    }

    private (int First, double Value) BestStart(Scope scope, int end)
    {
        var best = (First: 0, Value: double.PositiveInfinity);
        var within = 0.0;
        var length = 0.0;
        var spacePrice = 0.0;
        for (var first = end - 1; first >= 0 && scope.May(index, first, Role.Warehouse); first--)
        {
            length += volumes.Length[first];
            spacePrice += SpacePrice[first];
            within += AsWarehouse[first] - (Usable(site.Capacity) * SpacePrice[first]);
            within += first + 1 < end || end == horizon.Intervals ? CarryingStock[first] : 0;
            within += BestModule(scope, first, length, spacePrice).Value;
            var value = before[first] + within + after[end] + new Stretch(first, end).CostOfChanges(site, horizon);
            if (value < best.Value && (first == 0 || site.CurrentRole != Role.Warehouse))
            {
                best = (first, value);
            }
        }

        return best;
    }

    /// <summary>The length and the price of space are of the rest of the stretch.</summary>
    private (double Space, double Value) BestModule(Scope scope, int interval, double length, double spacePrice)
    {
        var best = (Space: 0.0, Value: double.PositiveInfinity);
        foreach (var kind in scope.Modules[index][interval])
        {
            var module = kind is null ? null : site.Modules[kind.Value];
            var space = Usable(module?.Capacity ?? 0);
            var investment = (module?.Investment ?? 0) * horizon.Discount(horizon.FirstOf(interval));
            var value = investment + ((module?.RunningCost ?? 0) * length) - (space * spacePrice);
            best = value < best.Value ? (space, value) : best;
        }

        return best;
    }

    private void Record(Scope scope, Stretch stretch)
    {
        for (var interval = 0; interval < Roles.Length; interval++)
        {
            Roles[interval] = stretch.Has(interval) ? Role.Warehouse : OtherRole(scope, interval).Role;
            OwnSpace[interval] = stretch.Has(interval) ? Usable(site.Capacity) : 0;
        }

        var length = 0.0;
        var spacePrice = 0.0;
        for (var interval = stretch.End - 1; interval >= stretch.First; interval--)
        {
            length += volumes.Length[interval];
            spacePrice += SpacePrice[interval];
            var added = BestModule(scope, interval, length, spacePrice).Space;
            for (var later = interval; later < stretch.End; later++)
            {
                OwnSpace[later] += added;
            }
        }
    }
}
