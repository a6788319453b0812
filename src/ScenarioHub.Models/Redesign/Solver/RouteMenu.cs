namespace ScenarioHub.Models.Redesign.Solver;

/// <summary>
/// A route in one interval: the stores that have no other route, those that have, and its site's serving roles.
/// </summary>
internal sealed record RouteChoice(int Route, int Interval, StopSet Required, StopSet Optional, Role[] Roles)
{
    public StopSet All => Required | Optional;
}

/// <summary>Every choice of stores that a scope leaves to the routes.</summary>
internal sealed class RouteMenu
{
    private const int MostOptionalStops = 13;

    public RouteMenu(Scope scope)
    {
        for (var interval = 0; interval < scope.Horizon.Intervals; interval++)
        {
            AddChoices(scope, interval);
        }
    }

    /// <summary>In order of interval.</summary>
    public List<RouteChoice> Choices { get; } = [];

    /// <summary>The stores with demand that no route can serve.</summary>
    public List<(int Interval, int Store)> Unserved { get; } = [];

    /// <summary>The size of a formulation that lists the patterns of routes with up to this many optional stops.</summary>
    public long Columns(int mostOptional) =>
        Choices.Sum(c => c.Roles.Length * (c.Optional.Count <= mostOptional ? 1L << c.Optional.Count : c.All.Count));

    /// <summary>The most optional stops for which patterns can be listed within this many columns.</summary>
    public int MostOptional(long columns) =>
        Enumerable.Range(0, MostOptionalStops + 1).TakeWhile(most => Columns(most) <= columns).LastOrDefault();

    public bool IsListedInFull(int mostOptional) => Choices.TrueForAll(c => c.Optional.Count <= mostOptional);

    private void AddChoices(Scope scope, int interval)
    {
        var routes = scope.Problem.Routes;
        var required = new StopSet[routes.Length];
        var optional = new StopSet[routes.Length];
        foreach (var (store, options) in scope.OptionsIn(interval).Index())
        {
            if (options is [])
            {
                Unserved.Add((interval, store));
            }

            foreach (var option in options ?? [])
            {
                var stops = options!.Length == 1 ? required : optional;
                stops[option.Route] |= StopSet.Of(option.Stop);
            }
        }

        var roles = scope.ServingRoles(interval);
        Choices.AddRange(routes.Positions()
            .Select(route => new RouteChoice(route, interval, required[route], optional[route], roles[routes[route].Site]))
            .Where(choice => !choice.All.IsEmpty));
    }
}
