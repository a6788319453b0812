using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// A report may write each customer on a line of its own over that customer's rows, and "Total Alder" under them.
/// A name with no figures looks the same, so the rest of the file must bear that out.
/// </summary>
internal sealed class Headings
{
    private const int MostLevels = 8;

    private readonly Grid grid;
    private readonly ColumnMap map;
    private readonly List<int> names;
    private readonly HashSet<int> closed = [];
    private List<Line> lone;

    private Headings(Grid grid, ColumnMap map, Predicate<Line> isAlone)
    {
        this.grid = grid;
        this.map = map;
        names = [.. map.Sources.Where(source => source.Column.Type == ColumnType.Text).Select(source => source.At)];
        var figures = map.Across?.Parts.ConvertAll(part => part.At)
            ?? [.. map.Sources.Where(source => source.Column.IsNumeric).Select(source => source.At)];
        var lastRow = grid.Lines.FindLast(line => !isAlone(line)).Number;
        lone = grid.Lines.FindAll(line => line.Number < lastRow && isAlone(line) && !figures.Contains(PlaceOf(line)));
        Nest();
    }

    /// <summary>The rows at which the headings change, each with those that hold from there on, the outermost first.</summary>
    public List<(int Row, Line[] Open)> Blocks { get; } = [];

    public HashSet<int> TitleRows { get; private set; } = [];

    /// <summary>The rows that end a block with its total.</summary>
    public HashSet<int> ClosingRows { get; } = [];

    /// <summary>"Customer", where each heading reads "Customer: ...".</summary>
    public string? Label { get; private set; }

    /// <summary>Whether the headings stand in columns of names that the rows under them leave blank.</summary>
    public bool AreNamesOfRows { get; private set; }

    /// <summary>Null if the file has none.</summary>
    public static Headings? Find(Grid grid, ColumnMap map, Predicate<Line> isAlone)
    {
        var headings = grid.Lines.Count > 0 && isAlone(grid.Lines[0]) ? new Headings(grid, map, isAlone) : null;
        return headings is { lone.Count: > 0 } && headings.AreBorneOut() ? headings : null;
    }

    public string TitleOf(Line heading) => Label is null ? TextOf(heading) : PartsOf(heading)[^1];

    /// <summary>Writes the headings into their rows. A row with no other part of the key is a total, and stays blank.</summary>
    public void FillNames()
    {
        var starts = Blocks.ConvertAll(block => block.Row);
        var others = map.Sources.Where(source => !source.Column.IsNumeric).Select(source => source.At)
            .Except(lone.Select(PlaceOf)).ToList();
        for (var i = 0; i < grid.Lines.Count; i++)
        {
            var line = grid.Lines[i];
            var block = ~starts.BinarySearch(line.Number) - 1;
            var isData = block >= 0 && (others.Count == 0 || others.Exists(at => line[at] != ""));
            foreach (var heading in isData ? Enumerable.Reverse(Blocks[block].Open) : [])
            {
                if (line[PlaceOf(heading)] == "")
                {
                    grid.Set(i, PlaceOf(heading), TitleOf(heading));
                }
            }
        }
    }

    private static int PlaceOf(Line line) => Array.FindIndex(line.Cells, cell => cell != "");

    private static string TextOf(Line line) => Sheets.RawCell.Text(line[PlaceOf(line)]);

    private static string[] PartsOf(Line line) => TextOf(line).Split(':', 2, StringSplitOptions.TrimEntries);

    private void Nest()
    {
        Blocks.Clear();
        ClosingRows.Clear();
        TitleRows = [.. lone.Select(line => line.Number)];
        var open = new List<Line>();
        foreach (var line in grid.Lines)
        {
            var text = TextOf(line);
            var level = TotalRows.MentionsTotal(text)
                ? open.FindLastIndex(heading => TotalRows.IsTotalOf(PartsOf(heading)[^1], text)
                    || TotalRows.IsTotalOf(TextOf(heading), text))
                : -1;
            if (level >= 0)
            {
                closed.Add(open[level].Number);
                ClosingRows.Add(line.Number);
                TitleRows.Remove(line.Number);
                open.RemoveRange(level, open.Count - level);
            }
            else if (TitleRows.Contains(line.Number))
            {
                // The outermost stays, so that its total is still known after many names with no figures.
                if (open.Count == MostLevels)
                {
                    open.RemoveAt(1);
                }

                open.Add(line);
            }
            else
            {
                continue;
            }

            Blocks.Add((line.Number, [.. open]));
        }
    }

    private bool AreBorneOut()
    {
        var rows = grid.Lines.FindAll(line => !TitleRows.Contains(line.Number) && !TotalRows.MentionsTotal(TextOf(line))
            && line.Cells.Count(cell => cell != "") > 1);
        var places = lone.Select(PlaceOf).Distinct().ToList();
        var standApart = rows.Count > 0 && rows.TrueForAll(line => places.TrueForAll(at => line[at] == ""));
        AreNamesOfRows = standApart && places.TrueForAll(names.Contains);
        var parts = lone.Where(line => TitleRows.Contains(line.Number)).Select(PartsOf).ToList();
        if (parts.TrueForAll(part => part.Length == 2 && part[0] == parts[0][0] && part[1] != ""))
        {
            Label = parts[0][0];
            return true;
        }

        if (closed.Count > 0 && !standApart && map.Across is not null)
        {
            lone = lone.FindAll(line => closed.Contains(line.Number));
            Nest();
        }

        return closed.Count > 0 || standApart || AreNoNames(rows);
    }

    /// <summary>
    /// Whether none of the headings is a name in the rows. With periods across, where a row needs no figure, some names
    /// must also come again under another heading.
    /// </summary>
    private bool AreNoNames(List<Line> rows)
    {
        var titles = lone.Select(TextOf).ToHashSet(Names.Comparer);
        if (names.Count == 0 || lone.Count < 2 || rows.Exists(line => names.Exists(at => titles.Contains(line[at]))))
        {
            return false;
        }

        var starts = lone.ConvertAll(line => line.Number);
        return map.Across is null || rows.GroupBy(line => line, new SameCells([.. names]))
            .Any(same => starts.BinarySearch(same.First().Number) != starts.BinarySearch(same.Last().Number));
    }
}
