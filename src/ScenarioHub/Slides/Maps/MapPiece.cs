using ScenarioHub.Models.Reports;
using ScenarioHub.Reports;
using ScenarioHub.Slides.Pieces;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides.Maps;

/// <summary>A map's last frame as one group of shapes, so that it stays sharp and a label can be moved.</summary>
internal sealed class MapPiece(Map map) : Piece
{
    private const double TitleHeight = 22;
    private const double LegendLine = 14;
    private const double LegendLines = 3;
    private const double MarkerSize = 9;
    private const int MostLabels = 40;
    private const int MostGroupsInLegend = 12;
    private const int Crowd = 150;

    private readonly MapFrame shown = map.Frames[^1];
    private readonly List<string> groups = map.Groups();
    private readonly PlaceKind[] kinds = KindsIn(map);

    public override bool IsPicture => true;

    private bool IsCrowded => map.Places.Count > Crowd;

    public override void Draw(Canvas canvas, Box box, double scale) => canvas.Group($"Map: {map.Title}", box, () =>
    {
        var frame = box.WithoutTop(TitleHeight) with { Height = box.Height - TitleHeight - (LegendLine * LegendLines) };
        var projection = new Projection(map.Places.Select(place => place.At), frame);
        var points = map.Places.Select(place => projection.Of(place.At)).ToList();
        canvas.Text(box with { Height = TitleHeight }, [new Paragraph(map.Title, 14) { Bold = true }.CutTo(1, box.Width)]);
        DrawLand(canvas, frame, projection);
        DrawLinks(canvas, frame, points);
        DrawCustomers(canvas, points);
        DrawSites(canvas, frame, points);
        DrawLegend(canvas, box with { Top = frame.Bottom + 4, Height = box.Bottom - frame.Bottom });
    });

    private static PlaceKind[] KindsIn(Map map)
    {
        var kinds = map.Places.Select(place => place.Kind).ToArray();
        foreach (var state in map.Frames[^1].States)
        {
            kinds[state.Place] = state.Kind;
        }

        return kinds;
    }

    private static void DrawLand(Canvas canvas, Box frame, Projection projection)
    {
        canvas.Shape("Sea", "rect", frame, "map-sea");
        foreach (var country in Countries.All)
        {
            var rings = country.Rings.Select(projection.Clip).Where(ring => ring.Count > 2).ToList();
            if (rings.Count > 0)
            {
                canvas.Freeform(country.Name, frame, rings, "map-land", Line(Palette.Rule, 0.5));
            }
        }
    }

    private static void DrawMarker(Canvas canvas, string name, PlaceKind kind, Point at)
    {
        var edge = Line(Palette.Surface, 0.75);
        switch (kind)
        {
            case PlaceKind.Customer:
                canvas.Shape(name, "ellipse", Box.Around(at, MarkerSize - 2), Palette.Muted);
                break;
            case PlaceKind.Closed:
                canvas.Shape(name, "rect", Box.Around(at, MarkerSize - 3), Palette.Surface, Line(Palette.Muted));
                break;
            case PlaceKind.Crossdock:
                canvas.Shape(name, "diamond", Box.Around(at, MarkerSize + 2), "series-5", edge);
                break;
            default:
                canvas.Shape(
                    name, kind == PlaceKind.Plant ? "triangle" : "rect", Box.Around(at, MarkerSize), Palette.Text, edge);
                break;
        }
    }

    private static string NameOf(PlaceKind kind) => kind switch
    {
        PlaceKind.Crossdock => "Cross-dock",
        PlaceKind.Closed => "Not in use",
        _ => kind.ToString(),
    };

    private string ColourOf(string group) => Colours.Of(map.GroupKeys.GetValueOrDefault(group), groups.IndexOf(group));

    private void DrawLinks(Canvas canvas, Box frame, List<Point> points)
    {
        foreach (var alike in shown.Links.GroupBy(link => (link.Group, link.Trunk)))
        {
            var width = alike.Key.Trunk ? 2 : IsCrowded ? 0.4 : 0.9;
            var lines = alike.Select(Point[] (link) => [points[link.From], points[link.To]]);
            canvas.Freeform(alike.Key.Group, frame, lines, null, Line(ColourOf(alike.Key.Group), width));
        }
    }

    /// <summary>A dot's area grows with its customer's demand, and its colour is that of the link that serves it.</summary>
    private void DrawCustomers(Canvas canvas, List<Point> points)
    {
        var customers = map.Places.Index().Where(place => kinds[place.Index] == PlaceKind.Customer).ToList();
        var heaviest = customers.Select(customer => customer.Item.Weight).Append(double.Epsilon).Max();
        var servedBy = shown.Links.ToLookup(link => link.To, link => link.Group);
        foreach (var (at, customer) in customers)
        {
            var size = (IsCrowded ? 2 : 4) * (1 + (1.6 * Math.Sqrt(Math.Max(0, customer.Weight) / heaviest)));
            var colour = servedBy[at].LastOrDefault() is { } group ? ColourOf(group) : Palette.Muted;
            canvas.Shape(customer.Name, "ellipse", Box.Around(points[at], size), colour, Line(Palette.Surface, 0.25));
        }
    }

    private void DrawSites(Canvas canvas, Box frame, List<Point> points)
    {
        var sites = Enumerable.Range(0, kinds.Length).Where(at => kinds[at] != PlaceKind.Customer).ToList();
        foreach (var site in sites.OrderBy(site => kinds[site] != PlaceKind.Closed))
        {
            DrawMarker(canvas, map.Places[site].Name, kinds[site], points[site]);
        }

        var inUse = sites.FindAll(site => kinds[site] != PlaceKind.Closed);
        var labels = new MapLabels(frame, inUse.Select(site => Box.Around(points[site], MarkerSize)));
        foreach (var site in inUse.Count <= MostLabels ? inUse : [])
        {
            var name = new Paragraph(map.Places[site].Name, 10) { Bold = true, Align = "ctr" }.CutTo(1, frame.Width / 3);
            if (labels.Place(Box.Around(points[site], MarkerSize), name.Width + 4, LegendLine - 1) is { } place)
            {
                canvas.Text(place, [name], Palette.Surface, anchor: "ctr");
            }
        }
    }

    private void DrawLegend(Canvas canvas, Box box)
    {
        const double KeyWidth = 16;
        var next = new Point(box.Left, box.Top);
        void Entry(string label, Action<Point> drawKey)
        {
            var text = new Paragraph(label, 10, Palette.Muted).CutTo(1, box.Width - (2 * KeyWidth));
            var width = KeyWidth + text.Width + 10;
            if (next.X + width > box.Right)
            {
                next = new Point(box.Left, next.Y + LegendLine);
            }

            if (next.Y + LegendLine <= box.Bottom + 1)
            {
                drawKey(new Point(next.X + (KeyWidth / 2) - 2, next.Y + (LegendLine / 2)));
                canvas.Text(new Box(next.X + KeyWidth, next.Y, width - KeyWidth, LegendLine), [text], anchor: "ctr");
                next = next with { X = next.X + width };
            }
        }

        foreach (var kind in kinds.Distinct().Order())
        {
            Entry(NameOf(kind), at => DrawMarker(canvas, NameOf(kind), kind, at));
        }

        var used = shown.Links.Select(link => link.Group).Distinct().ToList();
        foreach (var group in used.Count <= MostGroupsInLegend ? used : [])
        {
            Entry(group, at => canvas.Shape(group, "rect", new Box(at.X - 6, at.Y - 1, 12, 2), ColourOf(group)));
        }
    }
}
