namespace ScenarioHub.Slides.Maps;

/// <summary>
/// Finds each site's name a place that covers no other name and no site in use, as map-labels.js does on a page.
/// </summary>
internal sealed class MapLabels(Box frame, IEnumerable<Box> markers)
{
    private const double Gap = 1;

    private readonly List<Box> taken = [.. markers];

    /// <summary>Null if there is no such place.</summary>
    public Box? Place(Box marker, double width, double height)
    {
        var right = marker.Right + Gap;
        var left = marker.Left - Gap - width;
        var centre = marker.Left + ((marker.Width - width) / 2);
        var above = marker.Top - Gap - height;
        var below = marker.Bottom + Gap;
        var middle = marker.Top + ((marker.Height - height) / 2);
        Point[] corners =
        [
            new(right, middle), new(left, middle), new(centre, above), new(centre, below),
            new(right, above), new(right, below), new(left, above), new(left, below),
        ];
        foreach (var box in corners.Select(corner => new Box(corner.X, corner.Y, width, height)))
        {
            if (frame.Holds(box) && !taken.Exists(box.Overlaps))
            {
                taken.Add(box);
                return box;
            }
        }

        return null;
    }
}
