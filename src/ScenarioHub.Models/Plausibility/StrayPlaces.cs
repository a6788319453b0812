using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Plausibility;

/// <summary>Sites and customers that lie thousands of km from all the rest, with the slip that would explain it.</summary>
internal static class StrayPlaces
{
    /// <summary>Places this close, directly or through others, belong to one region.</summary>
    private const double NearKm = 1_500;

    /// <summary>
    /// With no slip to explain it, a place is doubted only this far out, and further than its network is wide.
    /// </summary>
    private const double FarKm = 2_000;

    /// <summary>
    /// Places are first pooled in cells of this many degrees, so that thousands of them need few distances.
    /// </summary>
    private const double CellDegrees = 4;

    private static readonly (string Table, string Name)[] Tables = [("sites", "site"), ("customers", "customer")];

    private static readonly Slip Blank =
        new("latitude", "0, 0 is in the ocean, and most often stands for a blank.", at => at);

    private static readonly Slip[] Slips =
    [
        new("latitude", "Latitude and longitude seem to be swapped.", at => new GeoPoint(at.Longitude, at.Latitude)),
        new(
            "longitude",
            "The longitude seems to have the wrong sign: west is negative.",
            at => at with { Longitude = -at.Longitude }),
        new(
            "latitude",
            "The latitude seems to have the wrong sign: south is negative.",
            at => at with { Latitude = -at.Latitude }),
    ];

    private static readonly Slip Unexplained = new("latitude", "Check the latitude and longitude.", at => at);

    public static IEnumerable<Finding> Find(ScenarioSchema schema, ScenarioData data)
    {
        var places = Read(schema, data);
        var regions = Regions(places);
        if (regions.Count < 2)
        {
            return [];
        }

        var main = Main(regions);
        var landmarks = main.Select(cell => cell[0].At).ToList();
        var width = landmarks.Max(from => landmarks.Max(from.KmTo));
        var outside = regions.Where(region => region != main).SelectMany(region => region).SelectMany(cell => cell).ToList();
        var areFew = outside.Count <= Math.Max(1, places.Count / 10)
            || outside.Count == places.Count(place => place.Table == "customers");
        double KmOut(GeoPoint at) => landmarks.Min(at.KmTo);
        Slip? SlipOf(Place place)
        {
            if (place.At == default)
            {
                return Blank;
            }

            // A mirror image of a wide network covers much of the world, so a wrong sign explains only a few places.
            var candidates = areFew ? Slips : Slips[..1];
            var slip = candidates.FirstOrDefault(
                slip => Math.Abs(slip.Mend(place.At).Latitude) <= 90 && KmOut(slip.Mend(place.At)) < NearKm / 2);
            return slip ?? (areFew && KmOut(place.At) > Math.Max(FarKm, width) ? Unexplained : null);
        }

        return outside.GroupBy(place => (place.Table, Slip: SlipOf(place)))
            .Where(alike => alike.Key.Slip is not null)
            .Select(
                alike =>
                    Notice([.. alike.OrderBy(place => place.Row)], alike.Key.Slip!, alike.Min(place => KmOut(place.At))));
    }

    private static List<Place> Read(ScenarioSchema schema, ScenarioData data) =>
    [
        .. from table in Tables
           where schema.Find(table.Table)?.Find(Common.Latitude.Name) is not null
           from row in data.Rows(table.Table)
           let at = GeoPoint.Of(row)
           where at is not null
           select new Place(table.Table, row.RowNumber, row.Text(table.Name), at.Value),
    ];

    /// <summary>Single-linkage clusters of cells, each cell standing at its first place.</summary>
    private static List<List<List<Place>>> Regions(List<Place> places)
    {
        var cells = places.GroupBy(
            place => (Math.Floor(place.At.Latitude / CellDegrees), Math.Floor(place.At.Longitude / CellDegrees)))
            .Select(cell => cell.ToList())
            .ToList();
        var regions = new List<List<List<Place>>>();
        while (cells.Count > 0)
        {
            List<List<Place>> region = [cells[0]];
            cells.RemoveAt(0);
            for (var reached = 0; reached < region.Count; reached++)
            {
                var from = region[reached][0].At;
                var near = cells.FindAll(cell => from.KmTo(cell[0].At) < NearKm);
                region.AddRange(near);
                cells.RemoveAll(near.Contains);
            }

            regions.Add(region);
        }

        return regions;
    }

    /// <summary>The region with most places, of those that have a site. Places at 0, 0 do not count.</summary>
    private static List<List<Place>> Main(List<List<List<Place>>> regions)
    {
        static List<Place> Real(List<List<Place>> region) =>
            [.. region.SelectMany(cell => cell).Where(place => place.At != default)];
        return regions.MaxBy(region => (Real(region).Exists(place => place.Table == "sites"), Real(region).Count))!;
    }

    private static Finding Notice(List<Place> places, Slip slip, double km)
    {
        var names = Words.List(places.Select(place => place.Name), 3);
        var distance = $"about {Math.Round(km / 100) * 100:N0} km";
        var where = places.Count == 1 ? $"{names} lies {distance}" : $"{names} lie {distance} or more";
        return Finding.SeriousNotice(
            $"{where} from all the other places. {slip.Advice}", places[0].Table, places[0].Row, slip.Column);
    }

    private sealed record Place(string Table, int Row, string Name, GeoPoint At);

    private sealed record Slip(string Column, string Advice, Func<GeoPoint, GeoPoint> Mend);
}
