namespace ScenarioHub.Models.Redesign.Input;

/// <summary>
/// Road distances between sites and stores: great circles times the road factor. Stores come first among its places.
/// </summary>
internal sealed class RoadMap
{
    private static readonly double EarthRadius = new GeoPoint(0, 0).KmTo(new GeoPoint(0, 90)) / (Math.PI / 2);

    private readonly int stores;
    private readonly double roadFactor;

    /// <summary>Points on the unit sphere, which spare the trigonometry of the many distances that are compared.</summary>
    private readonly (double X, double Y, double Z)[] points;

    public RoadMap(RedesignProblem problem, double roadFactor)
    {
        this.roadFactor = roadFactor;
        stores = problem.Stores.Length;
        var places = problem.Stores.Select(store => store.At).Concat(problem.Sites.Select(site => site.At));
        points = [.. places.Select(at => OnSphere(at!.Value))];
    }

    public int PlaceOfSite(int site) => stores + site;

    public double Km(int from, int to) =>
        2 * EarthRadius * roadFactor * Math.Asin(Math.Min(1, Math.Sqrt(Nearness(from, to)) / 2));

    /// <summary>Orders pairs of places as their distances do: the square of the chord.</summary>
    public double Nearness(int from, int to)
    {
        var x = points[from].X - points[to].X;
        var y = points[from].Y - points[to].Y;
        var z = points[from].Z - points[to].Z;
        return (x * x) + (y * y) + (z * z);
    }

    private static (double X, double Y, double Z) OnSphere(GeoPoint at)
    {
        var latitude = double.DegreesToRadians(at.Latitude);
        var longitude = double.DegreesToRadians(at.Longitude);
        return (Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude));
    }
}
