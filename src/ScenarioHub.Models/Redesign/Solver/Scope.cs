namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>A store's place on a route.</summary>
internal readonly record struct RouteOption(int Route, int Stop);

/// <summary>What a search is free to choose.</summary>
/// <param name="Roles">By site and interval.</param>
/// <param name="Modules">By site and interval; null is the choice to add none.</param>
/// <param name="Options">By store.</param>
internal sealed record Scope(RedesignProblem Problem, Role[][][] Roles, int?[][][] Modules, RouteOption[][] Options)
{
    public Horizon Horizon => Problem.Horizon;

    /// <summary>All that the rules permit.</summary>
    public static Scope Whole(RedesignProblem problem)
    {
        T[][] BySite<T>(Func<Site, HeldDecision?, T> choices) => Arrays.Of(
            problem.Sites.Length, problem.Horizon.Intervals, (s, i) =>
                choices(problem.Sites[s], problem.Sites[s].HeldIn(i)));
        var smallestTruck = problem.Trucks.Min(truck => truck.Capacity);
        var options = Arrays.Of(problem.Stores.Length, _ => new List<RouteOption>());
        foreach (var (r, route) in problem.Routes.Index().Where(route => smallestTruck <= route.Item.MaxTruckCapacity))
        {
            foreach (var (position, stop) in route.Stops.Index().Where(stop => stop.Item.Km <= problem.MaxDeliveryKm))
            {
                options[stop.Store].Add(new RouteOption(r, position));
            }
        }

        return new Scope(
            problem,
            BySite(Role[] (site, held) => held is null ? [.. Enum.GetValues<Role>().Where(site.May)] : [held.Role]),
            BySite(int?[] (site, held) => held is null ? [null, .. site.Modules.Positions()] : [held.Module]),
            Array.ConvertAll(options, list => list.ToArray()));
    }

    /// <summary>Today's roles, no modules, and each store on a route of its current site.</summary>
    public Scope AsIs()
    {
        RouteOption[] OfToday(int store) => Problem.Stores[store].CurrentSite is { } today
            ? Array.FindAll(Options[store], option => SiteOf(option) == today)
            : Options[store];
        var unchanged = WithRoles((site, _) => Problem.Sites[site].CurrentRole).WithModules((_, _) => null);
        return unchanged with { Options = Arrays.Of(Options.Length, OfToday) };
    }

    public Scope WithRoles(Func<int, int, Role> role) => this with { Roles = Keep(Roles, role) };

    /// <summary>With other choices for one site and interval.</summary>
    public Scope WithRoles(int site, int interval, Role[] roles)
    {
        Role[][][] changed = [.. Roles];
        changed[site] = [.. Roles[site]];
        changed[site][interval] = roles;
        return this with { Roles = changed };
    }

    public Scope WithModules(Func<int, int, int?> module) => this with { Modules = Keep(Modules, module) };

    /// <summary>Whether a design makes only choices of this scope.</summary>
    public bool Admits(Design design)
    {
        bool HasPermittedSites(int interval) => Roles.Positions().All(site =>
            May(site, interval, design.Roles[site][interval])
                && Modules[site][interval].Contains(design.Modules[site][interval]));
        bool HasPermittedRoutes(int interval) => design.Routes[interval].Index().All(store =>
            store.Item == Design.NoRoute || Options[store.Index].Any(option => option.Route == store.Item));
        return design.Routes.Positions().All(interval => HasPermittedSites(interval) && HasPermittedRoutes(interval));
    }

    public int SiteOf(RouteOption option) => Problem.Routes[option.Route].Site;

    public bool May(int site, int interval, Role role) => Roles[site][interval].AsSpan().Contains(role);

    /// <summary>By site: the roles in which it can deliver. A cross-dock needs a lane from a warehouse.</summary>
    public Role[][] ServingRoles(int interval)
    {
        var isSupplied = new bool[Roles.Length];
        foreach (var lane in Problem.Lanes)
        {
            isSupplied[lane.Destination] = isSupplied[lane.Destination] || May(lane.Origin, interval, Role.Warehouse);
        }

        return Arrays.Of(Roles.Length, site => Array.FindAll(
            Roles[site][interval], role => role == Role.Warehouse || (role == Role.Crossdock && isSupplied[site])));
    }

    /// <summary>By store: the routes that can serve it in this interval; null for a store with no demand in it.</summary>
    public RouteOption[]?[] OptionsIn(int interval)
    {
        var roles = ServingRoles(interval);
        var allServe = roles.All(serving => serving.Length > 0);
        RouteOption[] Serving(RouteOption[] options) =>
            allServe ? options : Array.FindAll(options, option => roles[SiteOf(option)].Length > 0);
        return Arrays.Of(Options.Length, store => Problem.HasDemand(store, interval) ? Serving(Options[store]) : null);
    }

    private static T[][][] Keep<T>(T[][][] choices, Func<int, int, T> wanted) => Arrays.Of(
        choices.Length,
        choices[0].Length,
        (site, interval) => choices[site][interval].Intersect([wanted(site, interval)]).ToArray());
}
