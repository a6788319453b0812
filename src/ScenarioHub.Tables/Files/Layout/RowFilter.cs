using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Takes the rows that are no data out of a grid, and says which: titles, units, repeated headers and notes.</summary>
internal sealed partial class RowFilter(Grid grid, TableSchema schema, ColumnMap map, Remarks remarks)
{
    private readonly List<int> names = [.. map.Sources.Where(s => s.Column.Type == ColumnType.Text).Select(s => s.At)];
    private readonly List<int> figures =
        [.. map.Sources.Where(s => s.Column.Type != ColumnType.Text).Select(s => s.At), .. map.Across?.Parts.Select(p => p.At) ?? []];

    /// <summary>Whether a row with only one cell cannot be data.</summary>
    private readonly bool needsSeveralCells = map.Sources.Count(s => s.Column.Required) > 1 || map.Across is not null;

    public void Run()
    {
        remarks.Skipped("a title above the header", grid.Titles.ConvertAll(line => line.Number));
        FillMergedNames();
        if (grid.Lines is [var first, _, ..] && IsUnits(first))
        {
            Skip("a row of units", line => line == first);
        }

        var sections = schema.AddsUp is null ? null : new Sections(grid, map, IsHeader, CouldBeTitle);
        if (sections is { TitleRows.Count: > 0 })
        {
            Skip("the title of a block", line => sections.TitleRows.Contains(line.Number));
        }

        if (sections is { ClosingRows.Count: > 0 })
        {
            var totals = grid.LeaveOut("totals", line => sections.ClosingRows.Contains(line.Number));
            remarks.Skipped("the total of a block", totals.ConvertAll(line => line.Number));
        }

        Skip("a repeat of the header", IsHeader);
        Skip("a ruled line", line => Array.TrueForAll(line.Cells, cell => cell == "" || (cell.Length > 2 && cell.AsSpan().Trim("-=_:").IsEmpty)));

        if (map.Across is not null && grid.Lines.Find(IsAnotherHeader) is { Cells: not null } second)
        {
            remarks.Error("A second table, with other columns, seems to begin here. Put the two side by side, or upload them one by one and merge.",
                second.Number);
            grid.Lines.RemoveAll(line => line.Number >= second.Number);
        }

        var footer = FooterStart();
        Skip("a note", line => line.Number >= footer || (CouldBeTitle(line) && IsNoteBetweenRows(line)));
        if (grid.Sheet.Separator is { } separator && grid.HeaderRow is not null)
        {
            new RowWidths(grid, map, separator, remarks).Check();
        }

        sections?.AddColumn();
        if (sections is not null)
        {
            TitleYear.AddColumn(grid, map);
        }
    }

    private static bool IsAlone(Line line) => line.Cells.Length - line.Cells.AsSpan().Count("") == 1;

    private static bool IsNoteBetweenRows(Line line) => line[0] is ['#', ' ', ..] || line.Cells.Any(PageNumber().IsMatch);

    private bool CouldBeTitle(Line line) => needsSeveralCells && IsAlone(line);

    private void Skip(string what, Predicate<Line> isSkipped) =>
        remarks.Skipped(what, grid.LeaveOut(what, isSkipped, holdFigures: false).ConvertAll(line => line.Number));

    /// <summary>A name or period merged down over several rows holds for each. A figure does not: it would count several times.</summary>
    private void FillMergedNames()
    {
        var labels = map.Sources.Where(s => !s.Column.IsNumeric).Select(s => s.At).Concat(map.Free).ToList();
        foreach (var line in grid.Sheet.Merged.Count == 0 ? [] : grid.Lines)
        {
            foreach (var at in labels.Where(at => grid.Sheet.Merged.ContainsKey((line.Number, at))))
            {
                line.Cells[at] = grid.Sheet.Merged[(line.Number, at)];
            }
        }
    }

    private bool IsUnits(Line line) => figures.Exists(at => line[at] != "")
        && !figures.Exists(at => WrittenNumber.Parse(line[at]).IsNumber || WrittenPeriod.Parse(line[at]) is not null)
        && names.TrueForAll(at => line[at] == "" || Vocabulary.IsUnit(line[at]));

    private bool IsHeader(Line line) => figures.Count > 0 && (names.Count > 0 || map.Across is null) && Repeats(line, figures) && Repeats(line, names);

    private bool Repeats(Line line, List<int> columns)
    {
        foreach (var at in columns)
        {
            if (!Names.Same(line[at], grid.WrittenAt(at)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Its periods, such as 202801, would be taken for figures.</summary>
    private bool IsAnotherHeader(Line line) => names.Count > 0 && line[names[0]] != "" && Repeats(line, names);

    /// <summary>The number of the first of the notes under the table: lone cells that read like one, or that stand apart from it.</summary>
    private int FooterStart()
    {
        var start = int.MaxValue;
        for (var i = grid.Lines.Count - 1; i > 0 && figures.Count > 0; i--)
        {
            var line = grid.Lines[i];
            var text = Array.Find(line.Cells, cell => cell != "")!;
            if (line.Cells.Count(cell => cell != "") > 2 || (!IsAlone(line) && !text.EndsWith(':')))
            {
                break;
            }

            if (Note().IsMatch(text) || (needsSeveralCells && line.Number > grid.Lines[i - 1].Number + 1 && text.Contains(' ')))
            {
                start = line.Number;
            }
        }

        return start;
    }

    [GeneratedRegex(
        @"^(\*+ ?\p{L}|\(?[0-9,.]+ (rows?|records?)\b|(source|notes?|quelle|fuente|nota|applied filters)\s?:"
        + @"|(generated|exported|printed|created|prepared) (on|by|at|from)\b"
        + @"|(generated|exported|printed)[: ]+[0-9]|end of (report|data|file)|page [0-9]+ of )", RegexOptions.IgnoreCase)]
    private static partial Regex Note();

    [GeneratedRegex(@"^(page|seite|p[aá]gina) [0-9]+( ?(of|von|de|di|sur|/) ?[0-9]+)?$", RegexOptions.IgnoreCase)]
    private static partial Regex PageNumber();
}
