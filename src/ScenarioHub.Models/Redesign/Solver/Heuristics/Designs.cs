namespace ScenarioHub.Models.Redesign.Solver.Heuristics;

/// <summary>Designs to start from, and the tidying that each gets.</summary>
internal static class Designs
{
    /// <summary>Today's network as far as the scope permits. Stores that have no route yet get one later.</summary>
    public static Design Today(Scope scope) => From(scope, site => site.CurrentRole);

    /// <summary>For when today's network cannot do the job: a warehouse wherever there may be one.</summary>
    public static Design AllOpen(Scope scope) => From(scope, _ => Role.Warehouse);

    /// <summary>Opens the cross-docks that have stores, and closes idle ones where the scope permits.</summary>
    public static Design WithCrossdocksInUse(this Design design, Scope scope)
    {
        var used = Array.ConvertAll(
            design.Routes, routes => routes.Where(r => r != Design.NoRoute).Select(r => scope.Problem.Routes[r].Site).ToHashSet());
        return design with
        {
            Roles = Arrays.Of(design.Roles.Length, used.Length, (site, i) => design.Roles[site][i] switch
            {
                Role.None when used[i].Contains(site) => Role.Crossdock,
                Role.Crossdock when !used[i].Contains(site) && scope.May(site, i, Role.None) => Role.None,
                var role => role,
            }),
        };
    }

    /// <summary>Designs in which one site's stretch as a warehouse differs: gone, for the whole horizon, or longer or shorter at one end.</summary>
    public static IEnumerable<Design> Neighbours(this Design design, Scope scope)
    {
        var (intervals, step) = (scope.Horizon.Intervals, Math.Max(1, scope.Horizon.Intervals / 10));
        var moves = design.Roles.Index().SelectMany(site =>
        {
            var (first, end) = (Array.IndexOf(site.Item, Role.Warehouse), Array.LastIndexOf(site.Item, Role.Warehouse) + 1);
            (int First, int End)[] stretches = first < 0
                ? [(0, intervals), (intervals / 2, intervals), (0, intervals / 2)]
                : [(0, 0), (first, end - step), (first, end + step), (first + step, end), (first - step, end)];
            return stretches.Select(
                (stretch, rank) => (Rank: rank, Site: site.Index, Roles: WithStretch(scope, site.Index, stretch.First, stretch.End)));
        });
        return from move in moves
               where move.Roles is not null
                   && move.Roles.Zip(design.Roles[move.Site]).Any(r => (r.First == Role.Warehouse) != (r.Second == Role.Warehouse))
               orderby move.Rank
               select design with { Roles = [.. design.Roles.Select((roles, site) => site == move.Site ? move.Roles! : roles)] };
    }

    public static bool AreSame<T>(T[][] some, T[][]? others) =>
        others is not null && some.Zip(others).All(rows => rows.First.SequenceEqual(rows.Second));

    /// <summary>Null if the scope, or the rule of one stretch, forbids it.</summary>
    private static Role[]? WithStretch(Scope scope, int site, int first, int end)
    {
        var roles = Arrays.Of(
            scope.Horizon.Intervals, i => i >= first && i < end ? Role.Warehouse : scope.May(site, i, Role.None) ? Role.None : Role.Crossdock);
        var reopens = scope.Problem.Sites[site].CurrentRole == Role.Warehouse && first > 0;
        return reopens || roles.Index().Any(role => !scope.May(site, role.Index, role.Item)) ? null : roles;
    }

    private static Design From(Scope scope, Func<Site, Role> wanted)
    {
        var (problem, intervals) = (scope.Problem, scope.Horizon.Intervals);
        int[] routes = [.. problem.Stores.Select((store, s) => scope.Options[s].Where(o => scope.SiteOf(o) == store.CurrentSite)
            .OrderBy(o => problem.Routes[o.Route].Stops[o.Stop].Km).Select(o => o.Route).FirstOrDefault(Design.NoRoute))];
        return new Design(
            Arrays.Of(problem.Sites.Length, intervals,
                (s, i) => scope.May(s, i, wanted(problem.Sites[s])) ? wanted(problem.Sites[s]) : scope.Roles[s][i][0]),
            Arrays.Of(problem.Sites.Length, intervals, (s, i) => scope.Modules[s][i][0]),
            Arrays.Of(intervals, _ => routes));
    }
}
