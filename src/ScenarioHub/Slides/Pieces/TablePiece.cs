using System.Xml.Linq;
using ScenarioHub.Models.Reports;
using ScenarioHub.Reports;
using static ScenarioHub.Slides.Ooxml;

namespace ScenarioHub.Slides.Pieces;

/// <summary>A grid as a native table. Its last rows give way where there is no room, but a total stays.</summary>
internal sealed class TablePiece(Grid grid) : Piece
{
    /// <summary>More than this cannot be read from across a room.</summary>
    public const int MostRows = 14;

    private const string TableKind = "http://schemas.openxmlformats.org/drawingml/2006/table";
    private const double TypeSize = 14;
    private const double Across = 8;
    private const double Down = 4;
    private const int MostLines = 3;

    private readonly bool[] isNumeric = GridColumns.Numeric(grid);

    private int BodyRows => grid.Rows.Count - (grid.LastRowIsTotal ? 1 : 0);

    public override double HeightIn(double width, double scale)
    {
        var rows = Rows(scale);
        var widths = Widths(rows, width);
        return rows.Sum(row => HeightOf(row, widths)) + (BodyRows > MostRows ? NoteHeight(width, scale) : 0);
    }

    public override void Draw(Canvas canvas, Box box, double scale)
    {
        var rows = Rows(scale);
        var widths = Widths(rows, box.Width);
        double Height() => rows.Sum(row => HeightOf(row, widths));
        var shown = Math.Min(BodyRows, MostRows);
        var noteHeight = NoteHeight(box.Width, scale);
        while (shown > 1 && Height() + (shown < BodyRows ? noteHeight : 0) > box.Height + 1)
        {
            rows.RemoveAt(shown);
            shown--;
        }

        var table = A(
            "tbl",
            A("tblPr", Set("firstRow", 1), Set("lastRow", grid.LastRowIsTotal ? 1 : 0)),
            A("tblGrid", widths.Select(width => A("gridCol", Set("w", Emu(width))))),
            rows.Select(row => A("tr", Set("h", Emu(HeightOf(row, widths))), row.Zip(widths, Cell))));
        canvas.Frame(
            grid.Title ?? $"Table of {string.Join(", ", grid.Headers)}", box with { Height = Height() }, TableKind, table);
        if (shown < BodyRows)
        {
            var note =
                TextPiece.Note($"And {Words.Count(BodyRows - shown, "more row")}, which the page lists.").Scaled(scale);
            canvas.Text(box with { Top = box.Top + Height() + Down, Height = noteHeight - Down }, [note]);
        }
    }

    private static double NoteHeight(double width, double scale) => TextPiece.Note("…").Scaled(scale).HeightIn(width) + Down;

    private static Paragraph Fitted(Paragraph cell, double width) => cell.CutTo(MostLines, width - (2 * Across));

    private static double HeightOf(Paragraph[] row, double[] widths) =>
        (2 * Down) + row.Zip(widths, (cell, width) => Fitted(cell, width).HeightIn(width - (2 * Across))).Max();

    /// <summary>Each column gets its longest word, and the rest goes to those that would wrap.</summary>
    private static double[] Widths(List<Paragraph[]> rows, double width)
    {
        double[] Widest(Func<Paragraph, double> measure, double most) =>
            [.. rows[0].Select((_, column) => Math.Min(most, rows.Max(row => measure(row[column])) + (2 * Across) + 1))];
        var least = Widest(cell => cell.WidestWord, width / 4);
        var whole = Widest(cell => cell.Width, width);
        if (whole.Sum() <= width || least.Sum() >= width)
        {
            var wanted = whole.Sum() <= width ? whole : least;
            return [.. wanted.Select(column => column * width / wanted.Sum())];
        }

        var share = (width - least.Sum()) / (whole.Sum() - least.Sum());
        return [.. least.Zip(whole, (narrow, wide) => narrow + (share * (wide - narrow)))];
    }

    private static XElement Cell(Paragraph text, double width)
    {
        string[] unruled = ["lnL", "lnR", "lnT"];
        return A(
            "tc",
            A("txBody", A("bodyPr"), Fitted(text, width).ToXml()),
            A(
                "tcPr",
                Set("marL", Emu(Across)),
                Set("marR", Emu(Across)),
                Set("marT", Emu(Down)),
                Set("marB", Emu(Down)),
                Set("anchor", "ctr"),
                unruled.Select(side => A(side, Set("w", 0), Fill(null))),
                A("lnB", Set("w", Emu(0.5)), Fill(Palette.Rule)),
                Fill(text.Bold ? Palette.Tint : null)));
    }

    /// <summary>The header, the body and any total.</summary>
    private List<Paragraph[]> Rows(double scale)
    {
        var size = scale * (grid.Headers.Count > 6 ? TypeSize - 2 : TypeSize);
        Paragraph[] Row(IEnumerable<string> cells, bool bold) =>
        [
            .. cells.Select((cell, column) =>
                new Paragraph(
                    cell,
                    size,
                    isNumeric[column] ? Palette.OfSigned(cell) : Palette.Text) { Bold = bold,
                    Align = isNumeric[column] ? "r" : "l" }),
        ];
        return
        [
            Row(grid.Headers, bold: true),
            .. grid.Rows.Take(Math.Min(BodyRows, MostRows)).Select(row => Row(row, bold: false)),
            .. grid.Rows.Skip(BodyRows).Select(row => Row(row, bold: true)),
        ];
    }
}
