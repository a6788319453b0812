using ScenarioHub.Geography;

namespace ScenarioHub.Models.Orders;

/// <summary>A town in which a warehouse could open. Town is null for a point far from any.</summary>
internal sealed record CandidateTown(string Name, Town? Town, Coordinates At);

/// <summary>
/// Suggests where warehouses could go: the towns that are best by distance alone for each number of sites, and then others
/// that spread the choice. It adds sites greedily, and improves them by Maranzana's alternating of location and allocation.
/// </summary>
internal sealed class CandidateTowns
{
    public const int MostSuggested = 40;

    private const int MostSitesTried = 10;
    private const int MostInPool = 600;
    private const int MostAlternations = 8;

    /// <summary>A warehouse in a suburb is known by the name of its city.</summary>
    private const double MetropolisKm = 50;

    private readonly List<CandidateTown> pool;
    private readonly double[] amounts;

    /// <summary>By town of the pool, then place.</summary>
    private readonly double[][] km;

    private CandidateTowns(IReadOnlyList<DemandPlace> places)
    {
        var centre = Coordinates.CentreOf([.. places.Select(place => (place.At, place.Amount))]);
        var spread = places.Sum(place => place.Amount * place.At.KmTo(centre)) / places.Sum(place => place.Amount);

        // In a network of one city, its suburbs are the choice.
        Reach = Math.Min(MetropolisKm, spread / 10);
        pool = [.. places.Take(MostInPool).Select(LargestTownNear).DistinctBy(town => town.At)];
        amounts = [.. places.Select(place => place.Amount)];
        var directions = places.Select(place => Direction.Of(place.At)).ToArray();
        km = [.. pool.Select(town => Direction.Of(town.At)).Select(from => Array.ConvertAll(directions, from.ChordKmTo))];
    }

    private double Reach { get; }

    /// <param name="existing">Today's warehouses, beside which no town is suggested.</param>
    public static List<CandidateTown> Suggest(IReadOnlyList<DemandPlace> places, IReadOnlyList<Coordinates> existing) =>
        new CandidateTowns(places).Choose(existing);

    private CandidateTown LargestTownNear(DemandPlace place)
    {
        var town = Gazetteer.World.Within(Reach, place.At)
            .Where(near => !near.IsDistrict && (place.Town is null || near.Country == place.Town.Country))
            .MaxBy(near => near.Population) ?? place.Town;
        return new CandidateTown(town?.ShortLabel ?? place.Name, town, town?.At ?? place.At);
    }

    private List<CandidateTown> Choose(IReadOnlyList<Coordinates> existing)
    {
        var wanted = new List<int>();
        var open = new List<int>();
        while (open.Count < MostSitesTried && BestAddition(open) is { } added)
        {
            open.Add(added);
            Improve(open);
            wanted.AddRange(open.Except(wanted).ToList());
        }

        while (wanted.Count < MostSuggested + existing.Count && BestAddition(wanted) is { } added)
        {
            wanted.Add(added);
        }

        var chosen = new List<CandidateTown>();
        foreach (var town in wanted.Select(position => pool[position]))
        {
            if (existing.Concat(chosen.Select(other => other.At)).All(other => other.KmTo(town.At) > Reach))
            {
                chosen.Add(town);
            }
        }

        return [.. chosen.Take(MostSuggested).OrderBy(town => town.Name, StringComparer.Ordinal)];
    }

    /// <summary>The town that shortens deliveries most; null if all are open.</summary>
    private int? BestAddition(List<int> open)
    {
        var nearest =
            Arrays.Of(amounts.Length, place => open.Count == 0 ? double.MaxValue : open.Min(site => km[site][place]));
        double TotalWith(int town)
        {
            var total = 0.0;
            for (var place = 0; place < amounts.Length; place++)
            {
                total += amounts[place] * Math.Min(nearest[place], km[town][place]);
            }

            return total;
        }

        return open.Count == pool.Count ? null : km.Positions().Except(open).MinBy(TotalWith);
    }

    private void Improve(List<int> open)
    {
        for (var round = 0; round < MostAlternations; round++)
        {
            var served = amounts.Positions().ToLookup(place => open.MinBy(site => km[site][place]));
            var moved = served.Select(
                places =>
                    km.Positions().MinBy(town => places.Sum(place => amounts[place] * km[town][place]))).Distinct().ToList();
            if (moved.Count < open.Count || !moved.Except(open).Any())
            {
                return;
            }

            open.Clear();
            open.AddRange(moved);
        }
    }
}
