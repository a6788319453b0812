namespace ScenarioHub.Models.Redesign.Input;

/// <summary>Builds routes and trunk lanes from coordinates. The same input always gives the same routes.</summary>
internal sealed class RouteBuilder(RedesignProblem problem, double roadFactor, int maxStops)
{
    private const int NearbySites = 2;
    private const int NearbySuppliers = 3;
    private const int CandidatesPerRoute = 40;
    private const int MostStopsWhenThin = 40;

    /// <summary>No stop lies further along its route than this many times its direct distance.</summary>
    private const double MostDetour = 1.3;

    private readonly Site[] sites = problem.Sites;

    /// <summary>The likeliest source of goods. It gets a route to every store, so that any other site can close.</summary>
    private readonly int[] hub =
    [
        .. problem.Sites.Positions().Where(s => problem.Sites[s].MayBeWarehouse)
            .OrderByDescending(s => problem.Sites[s] is var site
                ? (site.MaxReceiptShare, !site.MayClose, site.CurrentRole == Role.Warehouse, site.Capacity)
                : default)
            .Take(1),
    ];

    public Route[] Routes()
    {
        var storesOf = problem.Stores.Positions().SelectMany(store => SitesFor(store).Select(site => (site, store)))
            .ToLookup(p => p.site, p => p.store);
        return [.. sites.Positions().SelectMany(site => RoutesFrom(site, storesOf[site]))];
    }

    /// <summary>Each site can be supplied from the hub and from the nearest possible warehouses.</summary>
    public Lane[] Lanes() =>
    [
        .. from destination in sites.Positions().Where(MayServe)
           let at = sites[destination].At!.Value
           from origin in Nearest(at, s => s != destination && sites[s].MayBeWarehouse).Take(NearbySuppliers).Union(hub)
           where origin != destination
           orderby origin, destination
           select new Lane(origin, destination, Math.Round(Km(sites[origin].At!.Value, at), 1), null),
    ];

    private bool MayServe(int site) => sites[site].MayBeWarehouse || sites[site].MayBeCrossdock;

    private IEnumerable<int> Nearest(GeoPoint at, Func<int, bool> wanted) => sites.Positions().Where(wanted).OrderBy(s => Km(sites[s].At!.Value, at));

    private IEnumerable<int> SitesFor(int store)
    {
        var at = At(store);
        var nearby = Nearest(at, MayServe).Take(NearbySites).Union(Nearest(at, s => sites[s].MayBeWarehouse).Take(1));
        var others = nearby.Union(hub).Where((site, rank) => rank == 0 || Km(sites[site].At!.Value, at) <= problem.MaxDeliveryKm);
        return problem.Stores[store].CurrentSite is { } today ? others.Union([today]) : others;
    }

    /// <summary>Today's stores get routes of their own, so that today's network does not depend on stores that it lacks.</summary>
    private IEnumerable<Route> RoutesFrom(int site, IEnumerable<int> stores)
    {
        var origin = sites[site].At!.Value;
        return stores.GroupBy(s => problem.Stores[s].CurrentSite == site).OrderByDescending(g => g.Key)
            .SelectMany(group => MergeThin(origin, Paths(origin, group)))
            .Select((path, i) => new Route(
                $"{sites[site].Name} route {i + 1}", site,
                [.. path.Zip(Along(origin, path), (store, km) => new Stop(store, Math.Round(km, 1)))], double.PositiveInfinity, null));
    }

    /// <summary>Starts each path at the furthest store left, and adds the stores that save the most km by sharing its trucks.</summary>
    private List<List<int>> Paths(GeoPoint origin, IEnumerable<int> stores)
    {
        var direct = stores.ToDictionary(s => s, s => Km(origin, At(s)));
        var left = direct.Keys.OrderByDescending(s => direct[s]).ThenBy(s => s).ToList();
        var paths = new List<List<int>>();
        bool IsDirectEnough(List<int> path) =>
            Along(origin, path).Zip(path).All(p => p.First <= Math.Min((MostDetour * direct[p.Second]) + 5, problem.MaxDeliveryKm));
        while (left.Count > 0)
        {
            List<int> path = [left[0]];
            var candidates = left.Skip(1).OrderBy(s => Km(At(s), At(left[0]))).Take(CandidatesPerRoute).ToList();
            while (path.Count < maxStops)
            {
                var best = candidates.Select(store => (Store: store, Path: Insert(origin, path, store))).Where(c => IsDirectEnough(c.Path))
                    .OrderByDescending(c => direct[c.Store] - (2 * Along(origin, c.Path).Last())).FirstOrDefault();
                if (best.Path is null)
                {
                    break;
                }

                path = best.Path;
                candidates.Remove(best.Store);
            }

            left.RemoveAll(path.Contains);
            paths.Add(path);
        }

        return paths;
    }

    /// <summary>A path whose demand cannot fill the trips that it must make joins its nearest neighbour.</summary>
    private List<List<int>> MergeThin(GeoPoint origin, List<List<int>> paths)
    {
        var least = problem.LeastLoad(double.PositiveInfinity);
        bool IsThin(List<int> path) =>
            problem.Purchases.Positions().Select(t => path.Sum(s => problem.Demand[s][t])).Any(load => load > 0 && load < least);
        var waiting = new Queue<List<int>>(least > 0 ? paths : []);
        while (waiting.TryDequeue(out var thin))
        {
            if (!paths.Contains(thin) || !IsThin(thin))
            {
                continue;
            }

            var (other, merged) = paths.Where(p => p != thin && p.Count + thin.Count <= MostStopsWhenThin)
                .OrderBy(p => p.Min(s => Km(At(s), At(thin[^1])))).Take(3)
                .Select(p => (Other: p, Merged: thin.Aggregate(p, (path, store) => Insert(origin, path, store))))
                .FirstOrDefault(m => Along(origin, m.Merged).Last() <= problem.MaxDeliveryKm);
            if (merged is not null)
            {
                paths[paths.IndexOf(other)] = merged;
                paths.Remove(thin);
                waiting.Enqueue(merged);
            }
        }

        return paths;
    }

    /// <summary>The path with the store where it adds the fewest km.</summary>
    private List<int> Insert(GeoPoint origin, List<int> path, int store)
    {
        double Added(int position)
        {
            var before = position == 0 ? origin : At(path[position - 1]);
            return Km(before, At(store)) + (position == path.Count ? 0 : Km(At(store), At(path[position])) - Km(before, At(path[position])));
        }

        var best = Enumerable.Range(0, path.Count + 1).MinBy(Added);
        return [.. path[..best], store, .. path[best..]];
    }

    private IEnumerable<double> Along(GeoPoint origin, List<int> path)
    {
        var (last, km) = (origin, 0.0);
        foreach (var at in path.Select(At))
        {
            yield return km += Km(last, at);
            last = at;
        }
    }

    private GeoPoint At(int store) => problem.Stores[store].At!.Value;

    private double Km(GeoPoint from, GeoPoint to) => from.KmTo(to) * roadFactor;
}
