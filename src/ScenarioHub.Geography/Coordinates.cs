namespace ScenarioHub.Geography;

/// <summary>A point on the earth, in degrees.</summary>
internal readonly record struct Coordinates(double Latitude, double Longitude)
{
    public const double EarthRadiusKm = 6371.0088;

    public bool IsValid => Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 180;

    /// <summary>The centre of gravity, which is right across the date line too. Weightless points count alike.</summary>
    public static Coordinates CentreOf(IReadOnlyCollection<(Coordinates At, double Weight)> points)
    {
        var isWeighted = points.Any(point => point.Weight > 0);
        double x = 0, y = 0, z = 0;
        foreach (var (at, weight) in points)
        {
            var direction = Direction.Of(at);
            var pull = isWeighted ? weight : 1;
            x += pull * direction.X;
            y += pull * direction.Y;
            z += pull * direction.Z;
        }

        var latitude = double.RadiansToDegrees(Math.Atan2(z, double.Hypot(x, y)));
        var longitude = double.RadiansToDegrees(Math.Atan2(y, x));
        return new Coordinates(Math.Round(latitude, 5), Math.Round(longitude, 5));
    }

    /// <summary>The great-circle distance, by the haversine formula.</summary>
    public double KmTo(Coordinates other)
    {
        var from = double.DegreesToRadians(Latitude);
        var to = double.DegreesToRadians(other.Latitude);
        var north = Math.Sin((to - from) / 2);
        var east = Math.Sin(double.DegreesToRadians(other.Longitude - Longitude) / 2);
        var haversine = (north * north) + (Math.Cos(from) * Math.Cos(to) * east * east);
        return 2 * EarthRadiusKm * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }
}

/// <summary>A point as a unit vector, for comparing millions of distances without trigonometry.</summary>
internal readonly record struct Direction(double X, double Y, double Z)
{
    public static Direction Of(Coordinates at)
    {
        var north = double.DegreesToRadians(at.Latitude);
        var east = double.DegreesToRadians(at.Longitude);
        return new Direction(Math.Cos(north) * Math.Cos(east), Math.Cos(north) * Math.Sin(east), Math.Sin(north));
    }

    /// <summary>Straight through the earth. It orders points as the great circle does.</summary>
    public double ChordKmTo(Direction other)
    {
        var x = X - other.X;
        var y = Y - other.Y;
        var z = Z - other.Z;
        return Coordinates.EarthRadiusKm * Math.Sqrt((x * x) + (y * y) + (z * z));
    }
}
