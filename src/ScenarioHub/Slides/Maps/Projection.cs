using ScenarioHub.Models;

namespace ScenarioHub.Slides.Maps;

/// <summary>Mercator's projection, fitted so that some places fill a frame.</summary>
internal sealed class Projection
{
    private const double Margin = 22;
    private const double HighestLatitude = 85;

    /// <summary>A single place, or places in one town, are shown with this many degrees around them.</summary>
    private const double LeastSpan = 0.5;

    /// <summary>Points of an outline that are closer than this cannot be told apart.</summary>
    private const double Grain = 0.7;

    private readonly Box frame;
    private readonly Point centre;
    private readonly double scale;

    public Projection(IEnumerable<GeoPoint> places, Box frame)
    {
        var points = places.Select(Mercator).ToList();
        var low = new Point(points.Min(point => point.X), points.Min(point => point.Y));
        var high = new Point(points.Max(point => point.X), points.Max(point => point.Y));
        this.frame = frame;
        centre = new Point((low.X + high.X) / 2, (low.Y + high.Y) / 2);
        scale = Math.Min(
            (frame.Width - (2 * Margin)) / Math.Max(LeastSpan, high.X - low.X),
            (frame.Height - (2 * Margin)) / Math.Max(LeastSpan, high.Y - low.Y));
    }

    public Point Of(GeoPoint place)
    {
        var point = Mercator(place);
        return new Point(
            frame.Left + (frame.Width / 2) + ((point.X - centre.X) * scale),
            frame.Top + (frame.Height / 2) - ((point.Y - centre.Y) * scale));
    }

    /// <summary>The part of a ring that lies in the frame, by Sutherland and Hodgman's method. It may be empty.</summary>
    public List<Point> Clip(IEnumerable<GeoPoint> ring)
    {
        var points = new List<Point>();
        foreach (var point in ring.Select(Of))
        {
            if (points.Count == 0 || double.Hypot(point.X - points[^1].X, point.Y - points[^1].Y) >= Grain)
            {
                points.Add(point);
            }
        }

        points = Clip(points, point => point.X - frame.Left);
        points = Clip(points, point => frame.Right - point.X);
        points = Clip(points, point => point.Y - frame.Top);
        return Clip(points, point => frame.Bottom - point.Y);
    }

    /// <summary>In degrees of longitude, with north up.</summary>
    private static Point Mercator(GeoPoint place)
    {
        var latitude = double.DegreesToRadians(Math.Clamp(place.Latitude, -HighestLatitude, HighestLatitude));
        return new Point(place.Longitude, double.RadiansToDegrees(Math.Asinh(Math.Tan(latitude))));
    }

    /// <param name="depth">How far inside one edge a point lies; negative outside it.</param>
    private static List<Point> Clip(List<Point> ring, Func<Point, double> depth)
    {
        var inside = new List<Point>();
        foreach (var (at, to) in ring.Index())
        {
            var from = ring[(at + ring.Count - 1) % ring.Count];
            if (depth(from) < 0 != depth(to) < 0)
            {
                var share = depth(from) / (depth(from) - depth(to));
                inside.Add(new Point(from.X + (share * (to.X - from.X)), from.Y + (share * (to.Y - from.Y))));
            }

            if (depth(to) >= 0)
            {
                inside.Add(to);
            }
        }

        return inside;
    }
}
