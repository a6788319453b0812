namespace ScenarioHub.Models.Redesign.Input;

/// <summary>
/// Builds routes and trunk lanes from coordinates. Every site gets a route to every store within reach, and a lane from
/// every possible warehouse. A site's routes depend on no other candidate, so adding one removes nothing.
/// </summary>
internal sealed class RouteBuilder(RedesignProblem problem, double roadFactor, int maxStops)
{
    private const int CandidatesPerRoute = 40;
    private const int MostStopsWhenThin = 40;
    private const int PartnersTried = 3;

    /// <summary>
    /// No stop lies further along its route than this many times its direct distance, plus the allowance.
    /// </summary>
    private const double MostDetour = 1.3;
    private const double DetourAllowanceKm = 5;

    private readonly Site[] sites = problem.Sites;
    private readonly RoadMap map = new(problem, roadFactor);
    private readonly double leastLoad = problem.LeastLoad(double.PositiveInfinity);

    public Route[] Routes() => [.. sites.Positions().SelectMany(RoutesFrom)];

    public Lane[] Lanes() =>
    [
        .. from destination in sites.Positions().Where(MayServe)
           from origin in sites.Positions()
           where origin != destination && sites[origin].MayBeWarehouse
           select new Lane(
               origin, destination, Math.Round(map.Km(map.PlaceOfSite(origin), map.PlaceOfSite(destination)), 1), null),
    ];

    private bool MayServe(int site) => sites[site].MayBeWarehouse || sites[site].MayBeCrossdock;

    /// <summary>
    /// Today's stores get routes of their own, so that today's network does not depend on stores that it lacks.
    /// </summary>
    private IEnumerable<Route> RoutesFrom(int site)
    {
        var origin = map.PlaceOfSite(site);
        var direct = Arrays.Of(problem.Stores.Length, store => map.Km(origin, store));
        var isToday = Array.ConvertAll(problem.Stores, store => store.CurrentSite == site);
        var others = direct.Positions().Where(
            store => !isToday[store] && MayServe(site) && direct[store] <= problem.MaxDeliveryKm);
        var paths = MergeThin(Paths(origin, direct, direct.Positions().Where(store => isToday[store])));
        paths.AddRange(MergeThin(Paths(origin, direct, others)));

        // A path that is thin among its own kind is also offered together with one of the other.
        paths.AddRange([.. paths.Where(IsThin).Select(thin => WithPartner(thin, paths)?.Merged).OfType<RoutePath>()]);
        return paths.Select((path, position) => new Route(
            $"{sites[site].Name} route {position + 1}",
            site,
            [.. path.Stores.Zip(path.Km, (store, km) => new Stop(store, Rounded(km)))],
            double.PositiveInfinity,
            null));
    }

    /// <summary>Rounding must not carry a stop out of reach.</summary>
    private double Rounded(double km) =>
        km <= problem.MaxDeliveryKm ? Math.Min(Math.Round(km, 1), problem.MaxDeliveryKm) : Math.Round(km, 1);

    /// <summary>Sequential insertion: each path starts at the furthest store that is left.</summary>
    private List<RoutePath> Paths(int origin, double[] direct, IEnumerable<int> stores)
    {
        var left = stores.OrderByDescending(store => direct[store]).ToList();
        var paths = new List<RoutePath>();
        while (left.Count > 0)
        {
            var path = RoutePath.To(map, origin, left[0]);
            var candidates = NearestToFirst(left);
            while (path.Stores.Length < maxStops && BestInsertion(path, direct, candidates) is { } insertion)
            {
                path = path.With(insertion);
                candidates.Remove(insertion.Store);
            }

            Array.ForEach(path.Stores, store => left.Remove(store));
            paths.Add(path);
        }

        return paths;
    }

    private List<int> NearestToFirst(List<int> stores)
    {
        var furthestFirst = new PriorityQueue<int, double>();
        for (var position = 1; position < stores.Count; position++)
        {
            var priority = -map.Nearness(stores[0], stores[position]);
            if (furthestFirst.Count < CandidatesPerRoute)
            {
                furthestFirst.Enqueue(position, priority);
            }
            else
            {
                furthestFirst.EnqueueDequeue(position, priority);
            }
        }

        var nearestFirst = furthestFirst.UnorderedItems.OrderByDescending(item => item.Priority).ThenBy(
            item => item.Element);
        return [.. nearestFirst.Select(item => stores[item.Element])];
    }

    /// <summary>
    /// The store that saves the most km by sharing the path's trucks; null if each would be too much of a detour.
    /// </summary>
    private RoutePath.Insertion? BestInsertion(RoutePath path, double[] direct, List<int> candidates)
    {
        double Furthest(int store) => Math.Min((MostDetour * direct[store]) + DetourAllowanceKm, problem.MaxDeliveryKm);

        // By position: the delay that every stop from there on can bear.
        var slack = new double[path.Stores.Length + 1];
        slack[^1] = Furthest(path.Stores[^1]) >= path.Km[^1] ? double.PositiveInfinity : double.NegativeInfinity;
        for (var position = path.Stores.Length - 1; position >= 0; position--)
        {
            slack[position] = Math.Min(slack[position + 1], Furthest(path.Stores[position]) - path.Km[position]);
        }

        RoutePath.Insertion? best = null;
        var mostSaved = double.NegativeInfinity;
        foreach (var store in candidates)
        {
            var insertion = path.CheapestInsertion(store);
            var saved = direct[store] - (2 * insertion.AddedKm);
            if (saved > mostSaved && insertion.Km <= Furthest(store) && insertion.AddedKm <= slack[insertion.Position])
            {
                best = insertion;
                mostSaved = saved;
            }
        }

        return best;
    }

    /// <summary>In some period its demand cannot fill the trips that it must make.</summary>
    private bool IsThin(RoutePath path)
    {
        for (var period = 0; period < problem.Horizon.Periods && leastLoad > 0; period++)
        {
            var load = 0.0;
            foreach (var store in path.Stores)
            {
                load += problem.Demand[store][period];
            }

            if (load > 0 && load < leastLoad)
            {
                return true;
            }
        }

        return false;
    }

    private List<RoutePath> MergeThin(List<RoutePath> paths)
    {
        var waiting = new Queue<RoutePath>(paths);
        while (waiting.TryDequeue(out var path))
        {
            if (IsThin(path) && paths.Contains(path) && WithPartner(path, paths) is { } pair)
            {
                paths[paths.IndexOf(pair.Partner)] = pair.Merged;
                paths.Remove(path);
                waiting.Enqueue(pair.Merged);
            }
        }

        return paths;
    }

    /// <summary>The nearest path that a thin one can join within reach.</summary>
    private (RoutePath Partner, RoutePath Merged)? WithPartner(RoutePath thin, List<RoutePath> paths)
    {
        var partners = paths
            .Where(path => path != thin && path.Stores.Length + thin.Stores.Length <= MostStopsWhenThin)
            .OrderBy(path => path.Stores.Min(store => map.Nearness(store, thin.Stores[^1])));
        foreach (var partner in partners.Take(PartnersTried))
        {
            var merged = partner.With(thin);
            if (merged.Km[^1] <= problem.MaxDeliveryKm)
            {
                return (partner, merged);
            }
        }

        return null;
    }
}
