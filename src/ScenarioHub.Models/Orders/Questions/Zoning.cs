using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Reports;

namespace ScenarioHub.Models.Orders.Questions;

/// <summary>Places near one town that one warehouse serves.</summary>
/// <param name="Places">Positions in the history, each with its share of the zone's demand.</param>
internal sealed record Zone(
    string Name, Town? Town, Coordinates At, int Site, IReadOnlyList<(int Place, double Share)> Places)
{
    public object?[] PlaceCells => ScenarioDraft.PlaceCells(Town, At);

    public double Sum(Func<int, double> ofPlace) => Places.Sum(part => ofPlace(part.Place));

    public double Mean(Func<int, double> ofPlace) => Places.Sum(part => part.Share * ofPlace(part.Place));
}

/// <summary>
/// Groups places into zones for a model that takes few. The leaders are picked from the gazetteer's towns by population, and not
/// by demand, and the form keeps the radius. So the next month's orders fall into the same zones, under the same names.
/// </summary>
internal sealed class Zoning
{
    private const int MostLargeTowns = 2_000;

    /// <summary>Large towns this far beyond the furthest place may still lead a zone.</summary>
    private const double MarginKm = 500;

    /// <summary>In the company's unit of distance.</summary>
    private static readonly double[] Radii =
        [5_000, 2_000, 1_000, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 10, 5, 2];

    private readonly StartInputs inputs;
    private readonly ServingNetwork network;
    private readonly IReadOnlyList<DemandPlace> places;

    /// <summary>The possible leaders: large towns, and then the places.</summary>
    private readonly List<DemandPlace> towns;

    private readonly List<Direction> directions;

    private Zoning(StartInputs inputs, ServingNetwork network)
    {
        this.inputs = inputs;
        this.network = network;
        places = inputs.History.Places;
        var byPopulation = places.OrderByDescending(place => place.Town?.Population)
            .ThenBy(place => place.Name, StringComparer.Ordinal);
        towns = [.. LargeTowns().Select(town => new DemandPlace(town.Label, town, town.At, 0)), .. byPopulation];
        directions = towns.ConvertAll(town => Direction.Of(town.At));
    }

    /// <param name="most">Sets the radius that the form starts from.</param>
    public static List<Zone> Of(StartInputs inputs, ScenarioDraft draft, ServingNetwork network, int most) =>
        new Zoning(inputs, network).Group(draft, most);

    private IEnumerable<Town> LargeTowns()
    {
        var countries = places.Select(place => place.Town?.Country).ToHashSet();
        var centre = Coordinates.CentreOf([.. places.Select(place => (place.At, 1.0))]);
        return Gazetteer.World.Within(MarginKm + places.Max(place => place.At.KmTo(centre)), centre)
            .Where(town => !town.IsDistrict && countries.Contains(town.Country))
            .OrderByDescending(town => town.Population).ThenBy(town => town.Name, StringComparer.Ordinal)
            .Take(MostLargeTowns);
    }

    private List<Zone> Group(ScenarioDraft draft, int most)
    {
        var unit = inputs.Company.DistanceUnit;
        bool AreFewEnough(double radius) => Members(unit.ToKm(radius)).Count <= most;
        var start = places.Count <= most ? 0 : Radii.TakeWhile(AreFewEnough).LastOrDefault(Radii[0]);
        const string Why = "Near places are planned together, which keeps the search short. At 0, each place stands alone.";
        var radius =
            inputs.Form.Ask(new StartingValue("zone_radius", "Radius of a zone", start, unit.Name, Why) { Max = 20_000 });

        var year = inputs.Demand.FirstYear();
        var zones = Members(unit.ToKm(radius.Value))
            .OrderBy(members => members.Key.Leader.Name, StringComparer.Ordinal)
            .ThenBy(members => members.Key.Leader.At.Latitude)
            .ThenBy(members => members.Key.Site)
            .Select(members => ToZone(members, year, isGrouped: radius.Value > 0))
            .ToList();
        if (radius.Value > 0)
        {
            draft.Shapes(radius, "customers", "customer");
            inputs.Conversions.Add(
                $"The {places.Count:N0} places are grouped into {Words.Count(zones.Count, "zone")}: around towns at least "
                + $"{Words.Number(radius.Value)} {unit.Name} apart, and by the warehouse that serves them. "
                + "Freight is still measured to each place.");
        }

        return zones;
    }

    private ILookup<(DemandPlace Leader, int Site), int> Members(double radiusKm)
    {
        var leaders = radiusKm > 0 ? PlaceGrouping.Leaders(directions, radiusKm, towns.Count) : null;
        DemandPlace LeaderOf(DemandPlace place)
        {
            var direction = Direction.Of(place.At);
            return leaders is null ? place : towns[leaders.MinBy(leader => directions[leader].ChordKmTo(direction))];
        }

        return Enumerable.Range(0, places.Count).ToLookup(place => (LeaderOf(places[place]), network.SiteOf[place]));
    }

    /// <summary>The part that the nearest warehouse serves has the plain name.</summary>
    private Zone ToZone(IGrouping<(DemandPlace Leader, int Site), int> members, double[] year, bool isGrouped)
    {
        var (leader, site) = members.Key;
        var total = members.Sum(place => year[place]);
        var shares =
            members.Select(place => (Place: place, Share: total > 0 ? year[place] / total : 1.0 / members.Count())).ToList();
        if (!isGrouped)
        {
            return new Zone(network.Names.Take(leader.Name, leader.Town?.FullLabel), leader.Town, leader.At, site, shares);
        }

        var isNearest = network.Sites.MinBy(other => other.At.KmTo(leader.At)) == network.Sites[site];
        var name = isNearest ? $"{leader.Name} area" : $"{leader.Name} area ({network.Sites[site].Name})";
        var centre = Coordinates.CentreOf([.. shares.Select(part => (places[part.Place].At, part.Share))]);
        return new Zone(network.Names.Take(name), null, centre, site, shares);
    }
}
