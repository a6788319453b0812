namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>A route in one interval: the stores that have no other route, and those that have.</summary>
internal sealed record RouteChoice(int Route, int Interval, StopSet Required, StopSet Optional, Role[] Roles);

/// <summary>Every choice of stores that a scope leaves to the routes.</summary>
internal sealed class RouteMenu
{
    private const int MostOptionalStops = 13;

    public RouteMenu(Scope scope)
    {
        var routes = scope.Problem.Routes;
        for (var interval = 0; interval < scope.Horizon.Intervals; interval++)
        {
            var (required, optional) = (new StopSet[routes.Length], new StopSet[routes.Length]);
            foreach (var options in scope.OptionsIn(interval).OfType<RouteOption[]>())
            {
                ServesEveryStore &= options.Length > 0;
                foreach (var option in options)
                {
                    (options.Length == 1 ? required : optional)[option.Route] |= StopSet.Of(option.Stop);
                }
            }

            var roles = Arrays.Of(scope.Roles.Length, site => scope.ServingRoles(site, interval));
            Choices.AddRange(routes.Positions().Where(r => !(required[r] | optional[r]).IsEmpty)
                .Select(r => new RouteChoice(r, interval, required[r], optional[r], roles[routes[r].Site])));
        }
    }

    /// <summary>In order of interval.</summary>
    public List<RouteChoice> Choices { get; } = [];

    public bool ServesEveryStore { get; } = true;

    /// <summary>The size of a formulation that lists the subsets of routes with up to this many optional stops.</summary>
    public long Columns(int mostOptional) =>
        Choices.Sum(c => c.Roles.Length * (c.Optional.Count <= mostOptional ? 1L << c.Optional.Count : (c.Required | c.Optional).Count));

    /// <summary>The most optional stops for which subsets can be listed within this many columns.</summary>
    public int MostOptional(long columns) => Enumerable.Range(0, MostOptionalStops + 1).LastOrDefault(most => Columns(most) <= columns);

    public bool IsListedInFull(int mostOptional) => Choices.TrueForAll(c => c.Optional.Count <= mostOptional);
}
