using System.Runtime.InteropServices;
using ScenarioHub.Models.Redesign.Solver.Heuristics;

namespace ScenarioHub.Models.Redesign.Solver.Relaxation;

/// <summary>
/// The volume algorithm's running average of the relaxed solutions, which nears the linear programme's optimum.
/// </summary>
internal sealed class PrimalEstimate(RedesignProblem problem)
{
    private readonly int intervals = problem.Horizon.Intervals;
    private readonly double[][] warehouses = Arrays.Zeros(problem.Sites.Length, problem.Horizon.Intervals);
    private readonly double[][] crossdocks = Arrays.Zeros(problem.Sites.Length, problem.Horizon.Intervals);
    private readonly Dictionary<(int Interval, RouteOption Option), double> served = [];

    /// <summary>The amounts are kept as multiples of this, so that fading all of them takes one step.</summary>
    private double unit = 1;

    public double Share(Role role, int site, int interval) =>
        unit * (role == Role.Warehouse ? warehouses : crossdocks)[site][interval];

    /// <summary>Gives the relaxation's last solution this weight, and the estimate so far the rest.</summary>
    public void Add(LagrangianRelaxation relaxation, double weight)
    {
        unit *= 1 - weight;
        if (unit < 1e-100)
        {
            Rescale();
        }

        var amount = weight / unit;
        foreach (var site in warehouses.Positions())
        {
            for (var interval = 0; interval < intervals; interval++)
            {
                warehouses[site][interval] += relaxation.RoleOf(site, interval) == Role.Warehouse ? amount : 0;
                crossdocks[site][interval] += relaxation.RoleOf(site, interval) == Role.Crossdock ? amount : 0;
            }
        }

        foreach (var stop in relaxation.Served)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(served, stop, out _) += amount;
        }
    }

    /// <summary>
    /// Each site takes its likeliest roles, and each store the likeliest route of a site in use. Null if the scope
    /// forbids it.
    /// </summary>
    public Design? Round(Scope scope)
    {
        var stretches = Arrays.Of(
            warehouses.Length, site => Stretch.Around(intervals, i => Share(Role.Warehouse, site, i) > 0.5));
        if (stretches.Index().Any(stretch => !stretch.Item.IsPermitted(scope, stretch.Index)))
        {
            return null;
        }

        var design = Designs.Of(
            scope, stretches, (site, i) => Share(Role.Crossdock, site, i) + Share(Role.Warehouse, site, i) > 0.5);
        foreach (var ((interval, option), _) in served.OrderBy(stop => stop.Value))
        {
            var route = problem.Routes[option.Route];
            if (design.Roles[route.Site][interval] != Role.None)
            {
                design.Routes[interval][route.Stops[option.Stop].Store] = option.Route;
            }
        }

        return design;
    }

    private void Rescale()
    {
        foreach (var shares in warehouses.Concat(crossdocks))
        {
            foreach (ref var share in shares.AsSpan())
            {
                share *= unit;
            }
        }

        foreach (var stop in served.Keys.ToList())
        {
            served[stop] *= unit;
        }

        unit = 1;
    }
}
