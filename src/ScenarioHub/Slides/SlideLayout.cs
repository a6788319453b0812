using ScenarioHub.Slides.Pieces;

namespace ScenarioHub.Slides;

/// <summary>
/// Fits a slide's rows into its body: first by the size of type, and then by leaving the longest pieces less room.
/// </summary>
internal static class SlideLayout
{
    private const double Gap = 14;

    /// <summary>The least height at which a chart or a map is worth showing.</summary>
    private const double LeastPicture = 200;

    private static readonly double[] Scales = [1.2, 1.1, 1, 0.9, 0.8, 0.7];

    public static void Draw(Canvas canvas, Box body, IReadOnlyList<Piece[]> rows)
    {
        var room = body.Height - (Gap * (rows.Count - 1));
        double[] Wanted(double scale) => [.. rows.Select(row => HeightOf(row, body, scale))];
        var pictures = rows.Count(row => row.Any(piece => piece.IsPicture));
        var scale = Scales.Where(scale => scale <= 1 || pictures == 0)
            .FirstOrDefault(scale => Wanted(scale).Sum() <= room, Scales[^1]);
        var heights = Share(Wanted(scale), room);

        var spare = room - heights.Sum();
        var top = body.Top;
        foreach (var (row, least) in rows.Zip(heights))
        {
            var height = row.Any(piece => piece.IsPicture) ? least + (spare / pictures) : least;
            foreach (var (position, piece) in row.Index())
            {
                piece.Draw(canvas, (body with { Top = top, Height = height }).Column(position, row.Length, Gap), scale);
            }

            top += height + Gap;
        }
    }

    private static double HeightOf(Piece[] row, Box body, double scale)
    {
        var width = body.Column(0, row.Length, Gap).Width;
        return row.Max(piece => piece.IsPicture ? LeastPicture : piece.HeightIn(width, scale));
    }

    /// <summary>Max-min fair shares: short rows get all that they want, and the long ones split the rest.</summary>
    private static double[] Share(double[] wanted, double room)
    {
        var heights = new double[wanted.Length];
        var left = wanted.Length;
        foreach (var (row, height) in wanted.Index().OrderBy(row => row.Item))
        {
            heights[row] = Math.Min(height, room / left);
            room -= heights[row];
            left--;
        }

        return heights;
    }
}
