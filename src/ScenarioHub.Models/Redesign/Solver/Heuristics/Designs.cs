namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Designs to start from, and the tidying that each gets. Stores that have no route yet get one later.</summary>
internal static class Designs
{
    /// <summary>Today's network as far as the scope permits.</summary>
    public static Design Today(Scope scope) => From(scope, site => site.CurrentRole);

    /// <summary>For when today's network cannot do the job: a warehouse wherever there may be one.</summary>
    public static Design AllOpen(Scope scope) => From(scope, _ => Role.Warehouse);

    /// <summary>These warehouses, the cross-docks that are wanted or forced, only forced modules, and no routes.</summary>
    public static Design Of(Scope scope, Stretch[] stretches, Func<int, int, bool> wantsCrossdock)
    {
        Role RoleOf(int site, int interval)
        {
            if (stretches[site].Has(interval))
            {
                return Role.Warehouse;
            }

            var isWanted = wantsCrossdock(site, interval) && scope.May(site, interval, Role.Crossdock);
            return isWanted || !scope.May(site, interval, Role.None) ? Role.Crossdock : Role.None;
        }

        return new Design(
            Arrays.Of(stretches.Length, scope.Horizon.Intervals, RoleOf),
            ForcedModules(scope),
            Arrays.Of(scope.Horizon.Intervals, scope.Options.Length, (_, _) => Design.NoRoute));
    }

    /// <summary>Opens the cross-docks that have stores, and closes idle ones where the scope permits.</summary>
    public static Design WithCrossdocksInUse(this Design design, Scope scope)
    {
        HashSet<int> SitesOf(int[] routes) =>
            [.. routes.Where(route => route != Design.NoRoute).Select(route => scope.Problem.Routes[route].Site)];
        var used = Array.ConvertAll(design.Routes, SitesOf);
        return design with
        {
            Roles = Arrays.Of(design.Roles.Length, used.Length, (site, interval) => design.Roles[site][interval] switch
            {
                Role.None when used[interval].Contains(site) => Role.Crossdock,
                Role.Crossdock when !used[interval].Contains(site) && scope.May(site, interval, Role.None) => Role.None,
                _ => design.Roles[site][interval],
            }),
        };
    }

    /// <summary>Whether each store with demand is on a route of a site in use.</summary>
    public static bool ServesEveryStore(this Design design, RedesignProblem problem)
    {
        bool IsServed(int interval, int store, int route) => route == Design.NoRoute
            ? !problem.HasDemand(store, interval)
            : design.Roles[problem.Routes[route].Site][interval] != Role.None;
        return design.Routes.Index().All(
            routes => routes.Item.Index().All(store => IsServed(routes.Index, store.Index, store.Item)));
    }

    public static bool AreSame<T>(T[][] some, T[][]? others) =>
        others is not null && some.Zip(others).All(rows => rows.First.SequenceEqual(rows.Second));

    private static int?[][] ForcedModules(Scope scope) =>
        Arrays.Of(scope.Roles.Length, scope.Horizon.Intervals, (site, interval) => scope.Modules[site][interval][0]);

    private static Design From(Scope scope, Func<Site, Role> wanted)
    {
        var problem = scope.Problem;
        Role RoleOf(int site, int interval) =>
            scope.May(site, interval, wanted(problem.Sites[site]))
                ? wanted(problem.Sites[site])
                : scope.Roles[site][interval][0];
        int RouteOf(int store) => scope.Options[store]
            .Where(option => scope.SiteOf(option) == problem.Stores[store].CurrentSite)
            .OrderBy(option => problem.Routes[option.Route].Stops[option.Stop].Km)
            .Select(option => option.Route)
            .FirstOrDefault(Design.NoRoute);
        var routes = Arrays.Of(problem.Stores.Length, RouteOf);
        var intervals = scope.Horizon.Intervals;
        return new Design(
            Arrays.Of(problem.Sites.Length, intervals, RoleOf), ForcedModules(scope), Arrays.Of(intervals, _ => routes));
    }
}
