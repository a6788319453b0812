using ScenarioHub.Geography;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Orders;

/// <summary>A town, or a group of near ones, and all that went there.</summary>
/// <param name="Town">Null for a point far from any town.</param>
internal sealed record DemandPlace(string Name, Town? Town, Coordinates At, double Amount);

/// <summary>What grouping did to the mean straight-line distance from the nearest of some sites.</summary>
internal sealed record GroupingEffect(int Before, int After, double RadiusKm, double MeanKmBefore, double MeanKmAfter)
{
    public double Change => MeanKmBefore > 0 ? (MeanKmAfter / MeanKmBefore) - 1 : 0;

    public string InWords =>
        $"The {Before:N0} places were grouped into {After:N0}, each with those within {Math.Ceiling(RadiusKm):N0} km. "
        + $"That changes the mean distance by {Words.Percent(Math.Abs(Change))}.";
}

/// <summary>
/// Keys demand by town, and not by account or spelling. Past <see cref="MostPlaces"/>, small places join a near,
/// larger one.
/// </summary>
internal sealed class PlaceGrouping
{
    public const int MostPlaces = 1_500;

    private const int Bisections = 14;

    private readonly List<DemandPlace> towns;
    private readonly double radiusKm;

    public PlaceGrouping(OrderFile file, PlaceMatch[] matches)
    {
        var amounts = new double?[file.Addresses.Count];
        foreach (var line in file.Lines.Where(line => line.Kind == LineKind.Demand && matches[line.Address].At is not null))
        {
            amounts[line.Address] = (amounts[line.Address] ?? 0) + line.Amount;
        }

        var byTown = amounts.Positions().Where(address => amounts[address] is not null)
            .GroupBy(address => (object?)matches[address].Town ?? matches[address].At!)
            .Select(
                same => (
                    Addresses: same,
                    Place: ToPlace([.. same.Select(a => (file.Addresses[a], matches[a], amounts[a]!.Value))])))
            .OrderByDescending(town => town.Place.Amount).ThenBy(town => town.Place.Name, StringComparer.Ordinal)
            .ToList();
        towns = byTown.ConvertAll(town => town.Place);

        var directions = towns.ConvertAll(town => Direction.Of(town.At));
        radiusKm = towns.Count > MostPlaces ? SmallestRadius(directions) : 0;
        var leaders = towns.Count > MostPlaces ? Leaders(directions, radiusKm)! : [.. Enumerable.Range(0, towns.Count)];
        var grouped = new double[leaders.Count];
        PlaceOf = new int[file.Addresses.Count];
        foreach (var (t, town) in byTown.Index())
        {
            var place = towns.Count > MostPlaces ? Nearest(directions, leaders, t) : t;
            grouped[place] += town.Place.Amount;
            foreach (var address in town.Addresses)
            {
                PlaceOf[address] = place;
            }
        }

        Places = [.. leaders.Select((leader, place) => towns[leader] with { Amount = grouped[place] })];
    }

    public IReadOnlyList<DemandPlace> Places { get; }

    /// <summary>For each address that has a line in use.</summary>
    public int[] PlaceOf { get; }

    /// <summary>Measured from today's sites or, with none, from the centre of demand. Null if nothing was grouped.</summary>
    public GroupingEffect? Effect(IReadOnlyList<Coordinates> sites)
    {
        if (towns.Count == Places.Count)
        {
            return null;
        }

        var from = sites.Count > 0 ? sites : [Coordinates.CentreOf([.. towns.Select(town => (town.At, town.Amount))])];
        double MeanKm(IReadOnlyList<DemandPlace> places) =>
            places.Sum(place => place.Amount * from.Min(site => site.KmTo(place.At))) / places.Sum(place => place.Amount);
        return new GroupingEffect(towns.Count, Places.Count, radiusKm, MeanKm(towns), MeanKm(Places));
    }

    /// <summary>A place lies at its town, unless the user gave every point of it.</summary>
    private static DemandPlace ToPlace(List<(Address Address, PlaceMatch Match, double Amount)> addresses)
    {
        var town = addresses[0].Match.Town;
        var at = town is null || addresses.TrueForAll(address => address.Match.Kind == MatchKind.Given)
            ? Coordinates.CentreOf([.. addresses.Select(address => (address.Match.At!.Value, address.Amount))])
            : town.At;
        var written = addresses[0].Address.Town;
        var name = town?.Label ?? (written == "" ? $"Point {at.Latitude:0.00} {at.Longitude:0.00}" : written);
        return new DemandPlace(name, town, at, addresses.Sum(address => address.Amount));
    }

    private static double SmallestRadius(List<Direction> towns)
    {
        var tooSmall = 0.0;
        var enough = 2.0;
        while (Leaders(towns, enough) is null)
        {
            tooSmall = enough;
            enough *= 2;
        }

        for (var step = 0; step < Bisections && enough - tooSmall > 0.01 * enough; step++)
        {
            var middle = (tooSmall + enough) / 2;
            if (Leaders(towns, middle) is null)
            {
                tooSmall = middle;
            }
            else
            {
                enough = middle;
            }
        }

        return enough;
    }

    /// <summary>Hartigan's leader clustering, the largest town first. Null if it takes too many leaders.</summary>
    internal static List<int>? Leaders(List<Direction> towns, double radiusKm, int most = MostPlaces)
    {
        var leaders = new List<int>();
        for (var t = 0; t < towns.Count && leaders.Count <= most; t++)
        {
            var town = towns[t];
            if (!leaders.Exists(leader => towns[leader].ChordKmTo(town) <= radiusKm))
            {
                leaders.Add(t);
            }
        }

        return leaders.Count <= most ? leaders : null;
    }

    private static int Nearest(List<Direction> towns, List<int> leaders, int town) =>
        Enumerable.Range(0, leaders.Count).MinBy(place => towns[leaders[place]].ChordKmTo(towns[town]));
}
