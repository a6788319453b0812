using ScenarioHub.Geography;

namespace ScenarioHub.Models.Orders.Questions;

/// <param name="YearlyCost">Null where no file gives it.</param>
internal sealed record NetworkSite(string Name, Town? Town, Coordinates At, double? YearlyCost = null)
{
    public object?[] PlaceCells => ScenarioDraft.PlaceCells(Town, At);

    public static NetworkSite Of(CandidateTown town) => new(town.Name, town.Town, town.At);

    public static NetworkSite Of(Origin origin) => new(origin.Name, origin.Match.Town, origin.At!.Value, origin.YearlyCost);

    public static NetworkSite Of(KeptSite site) => Of(site.AsCandidate()) with { YearlyCost = site.YearlyCost };
}

/// <summary>The warehouses that a question is asked of, and which of them serves each place.</summary>
internal sealed class ServingNetwork
{
    private ServingNetwork(IReadOnlyList<NetworkSite> siteOfPlace)
    {
        var inUse = siteOfPlace.Distinct().OrderBy(site => site.Name, StringComparer.Ordinal).ToList();
        SiteOf = [.. siteOfPlace.Select(site => inUse.IndexOf(site))];
        Sites = inUse.ConvertAll(site => site with { Name = Names.Take(site.Name) });
    }

    /// <summary>Holds the sites' names, so that the scenario's other places get different ones.</summary>
    public UniqueNames Names { get; } = new([]);

    /// <summary>Those that serve a place, by name.</summary>
    public IReadOnlyList<NetworkSite> Sites { get; }

    /// <summary>For each place, a position among the sites.</summary>
    public int[] SiteOf { get; }

    /// <summary>The network of a location result or, with none, today's.</summary>
    public static ServingNetwork Chosen(StartInputs inputs, ScenarioDraft draft)
    {
        if (inputs.Network is not { Sites.Count: > 0 } chosen)
        {
            return Today(inputs, draft);
        }

        var sites = chosen.Sites.Select(NetworkSite.Of).ToList();
        var taken = new HashSet<string>(Tables.Names.Comparer);
        NetworkSite SiteOf(DemandPlace place)
        {
            // A location scenario calls a place by its full label where a site or an earlier place has the plain one.
            var name = taken.Add(place.Name) ? chosen.SiteOfPlace.GetValueOrDefault(place.Name) : null;
            name ??= chosen.SiteOfPlace.GetValueOrDefault(place.Town?.FullLabel ?? place.Name);
            return sites.Find(site => name is not null && Tables.Names.Same(site.Name, name)) ?? Nearest(sites, place);
        }

        return new ServingNetwork([.. inputs.History.Places.Select(SiteOf)]);
    }

    /// <summary>Where the files show none, it is the warehouses that they place, or else one central warehouse.</summary>
    public static ServingNetwork Today(StartInputs inputs, ScenarioDraft draft)
    {
        var history = inputs.History;
        if (history.Today is { } today)
        {
            if (today.AssumedPlaces > 0)
            {
                var why = $"No known origin served {Reports.Words.Count(today.AssumedPlaces, "place")} of "
                    + $"{history.Places.Count:N0}.";
                draft.Assumes("Who serves whom today", "the nearest warehouse", "customers", "customer", why);
            }

            return new ServingNetwork([.. today.SiteOf.Select(NetworkSite.Of)]);
        }

        var sites = history.Warehouses.Select(NetworkSite.Of).ToList();
        var takenAs = "the warehouses that could be placed, each serving the places nearest to it";
        if (sites.Count == 0)
        {
            sites.Add(CentralTown(inputs));
            takenAs = $"one invented warehouse at {sites[0].Name}, the most central town";
        }

        draft.Invents("Today's network", takenAs, "sites", "site", "The files show no network of today.");
        return new ServingNetwork([.. history.Places.Select(place => Nearest(sites, place))]);
    }

    /// <summary>
    /// Of the candidates and today's warehouses, the one nearest to the history's demand. It is the same for any
    /// network.
    /// </summary>
    public static NetworkSite CentralTown(StartInputs inputs)
    {
        var places = inputs.History.Places;
        var towns = inputs.Candidates.Select(NetworkSite.Of).Concat(inputs.History.Warehouses.Select(NetworkSite.Of));
        return towns.MinBy(town => places.Sum(place => place.Amount * place.At.KmTo(town.At)))
            ?? new NetworkSite(places[0].Town?.ShortLabel ?? places[0].Name, places[0].Town, places[0].At);
    }

    private static NetworkSite Nearest(List<NetworkSite> sites, DemandPlace place) =>
        sites.MinBy(site => site.At.KmTo(place.At))!;
}
