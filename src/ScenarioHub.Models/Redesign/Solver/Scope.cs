namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>A store's place on a route.</summary>
internal readonly record struct RouteOption(int Route, int Stop);

/// <summary>What an approach is free to choose. Roles and modules list the choices by site and interval, and options by store.</summary>
internal sealed record Scope(RedesignProblem Problem, Role[][][] Roles, int?[][][] Modules, RouteOption[][] Options)
{
    public Horizon Horizon => Problem.Horizon;

    /// <summary>All that the rules permit.</summary>
    public static Scope Whole(RedesignProblem problem)
    {
        T[][] BySite<T>(Func<Site, HeldDecision?, T> choices) =>
            Arrays.Of(problem.Sites.Length, problem.Horizon.Intervals, (s, i) => choices(problem.Sites[s], problem.Sites[s].HeldIn(i)));
        var options = (from r in problem.Routes.Positions()
                       let route = problem.Routes[r]
                       where problem.Trucks.Any(t => t.Capacity <= route.MaxTruckCapacity)
                       from stop in route.Stops.Positions()
                       where route.Stops[stop].Km <= problem.MaxDeliveryKm
                       select new RouteOption(r, stop)).ToLookup(o => problem.Routes[o.Route].Stops[o.Stop].Store);
        return new Scope(
            problem,
            BySite(Role[] (site, held) => held is null ? [.. Enum.GetValues<Role>().Where(site.May)] : [held.Role]),
            BySite(int?[] (site, held) => held is null ? [null, .. site.Modules.Positions()] : [held.Module]),
            Arrays.Of(problem.Stores.Length, store => options[store].ToArray()));
    }

    /// <summary>Today's roles, no modules, and each store on a route of its current site.</summary>
    public Scope AsIs() => WithRoles((site, _) => Problem.Sites[site].CurrentRole).WithModules((_, _) => null) with
    {
        Options = Arrays.Of(Options.Length, store => Array.FindAll(
            Options[store], o => Problem.Stores[store].CurrentSite is not { } today || SiteOf(o) == today)),
    };

    public Scope WithRoles(Func<int, int, Role> role) => this with { Roles = Keep(Roles, role) };

    public Scope WithModules(Func<int, int, int?> module) => this with { Modules = Keep(Modules, module) };

    /// <summary>Whether a design makes only choices of this scope.</summary>
    public bool Admits(Design design)
    {
        bool HasPermittedRoles(int interval) => Roles.Positions().All(site =>
            May(site, interval, design.Roles[site][interval]) && Modules[site][interval].Contains(design.Modules[site][interval]));
        bool IsPermitted(int store, int route) => route == Design.NoRoute || Options[store].Any(o => o.Route == route);
        return design.Routes.Positions().All(interval =>
            HasPermittedRoles(interval) && Options.Positions().All(store => IsPermitted(store, design.Routes[interval][store])));
    }

    public int SiteOf(RouteOption option) => Problem.Routes[option.Route].Site;

    public bool May(int site, int interval, Role role) => Array.IndexOf(Roles[site][interval], role) >= 0;

    /// <summary>The roles in which a site can deliver. A cross-dock needs a lane from a warehouse.</summary>
    public Role[] ServingRoles(int site, int interval) => Array.FindAll(Roles[site][interval], role => role == Role.Warehouse
        || (role == Role.Crossdock && Problem.Lanes.Any(l => l.Destination == site && May(l.Origin, interval, Role.Warehouse))));

    /// <summary>By store: the routes that can serve it in this interval; null for a store with no demand in it.</summary>
    public RouteOption[]?[] OptionsIn(int interval)
    {
        var serves = Arrays.Of(Roles.Length, site => ServingRoles(site, interval).Length > 0);
        return Arrays.Of(Options.Length, store => Problem.HasDemand(store, interval) ? Array.FindAll(Options[store], o => serves[SiteOf(o)]) : null);
    }

    private static T[][][] Keep<T>(T[][][] choices, Func<int, int, T> wanted) =>
        Arrays.Of(choices.Length, choices[0].Length, (site, interval) => choices[site][interval].Intersect([wanted(site, interval)]).ToArray());
}
