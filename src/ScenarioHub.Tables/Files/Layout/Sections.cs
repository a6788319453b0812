using System.Text.RegularExpressions;
using ScenarioHub.Tables.Files.Values;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>
/// Blocks of one table under titles of their own, such as one for each year. A title becomes a cell of its block's
/// rows.
/// </summary>
internal sealed partial class Sections
{
    private readonly Grid grid;
    private readonly ColumnMap map;

    /// <summary>The row at which each block begins, with its title.</summary>
    private readonly List<(int Row, string Title)> blocks = [];

    /// <summary>"Customer", where each title reads "Customer: ...".</summary>
    private readonly string? label;

    private readonly Headings? headings;

    public Sections(Grid grid, ColumnMap map, Predicate<Line> isHeader, Predicate<Line> couldBeTitle)
    {
        this.grid = grid;
        this.map = map;
        var above = grid.Titles.Select(TextOf).Reverse().ToList();
        blocks.Add((0, above.Find(title => YearIn(title) is not null) ?? above.FirstOrDefault() ?? ""));
        for (var i = 0; i < grid.Lines.Count; i++)
        {
            var line = grid.Lines[i];
            if (isHeader(line))
            {
                StartAtHeader(i, couldBeTitle);
            }
            else if (i + 1 < grid.Lines.Count && couldBeTitle(line) && IsYearTitle(TextOf(line)))
            {
                blocks.Add((line.Number, TextOf(line)));
                TitleRows.Add(line.Number);
            }
        }

        headings = blocks.Count == 1 ? Headings.Find(grid, map, couldBeTitle) : null;
        if (headings is not null)
        {
            label = headings.Label;
            blocks.AddRange(headings.Blocks.Where(block => block.Open.Length > 0)
                .Select(block => (block.Row, headings.TitleOf(block.Open[^1]))));
            TitleRows.UnionWith(headings.TitleRows);
        }

        if (grid.Lines.Count > 0 && blocks is [_, var second, ..] && second.Row == grid.Lines[0].Number)
        {
            blocks.RemoveAt(0);
        }
    }

    public HashSet<int> TitleRows { get; } = [];

    /// <summary>The rows that end a block with its name and total.</summary>
    public HashSet<int> ClosingRows => headings?.ClosingRows ?? [];

    /// <summary>Gives the grid a column that tells the blocks apart, unless they are only the pages of one list.</summary>
    public void AddColumn()
    {
        if (headings is { AreNamesOfRows: true })
        {
            headings.FillNames();
            return;
        }

        var years = blocks.ConvertAll(block => headings is null || label is not null ? YearIn(block.Title) : null);
        var areYears = !years.Contains(null) && years.Distinct().Count() > 1;
        var areTitled = blocks.DistinctBy(block => block.Title).Count() > 1
            && !blocks.Exists(block => Page().IsMatch(block.Title));
        areTitled |= headings is not null;
        var areOneTable = grid.Sheet.HasJoinedTables ? areYears || !areTitled : !areYears && !areTitled && map.Across is null;
        if (areOneTable || (blocks.Count < 2 && !areTitled))
        {
            return;
        }

        var starts = blocks.ConvertAll(block => block.Row);
        string CellOf(Line line)
        {
            var block = Math.Max(0, ~starts.BinarySearch(line.Number) - 1);
            if (areYears)
            {
                return $"{years[block]}";
            }

            return areTitled && blocks[block].Title != "" ? blocks[block].Title : $"block {block + 1}";
        }

        if (headings is not null && map.Sources.Any(source => grid.Lines.TrueForAll(
            line => line[source.At] == "" || Names.Same(line[source.At], CellOf(line)))))
        {
            return;
        }

        grid.SectionAt = grid.AddColumn(areYears ? "Year" : label ?? "Block", CellOf);
        grid.SectionsHaveNames = areTitled && !areYears;
        var subject = new Heading(label ?? GroupedBy() ?? "");
        if (grid.SectionsHaveNames
            && map.MissingNames.Find(column => Vocabulary.Rank(column, subject, false) is not null) is { } named)
        {
            map.Assign(named, grid.SectionAt);
        }

        if (areYears && map.Across is { } across)
        {
            // The year above the first header is that of the first block alone.
            for (var i = 0; i < across.Parts.Count; i++)
            {
                var written = grid.WrittenAt(across.Parts[i].At);
                across.Parts[i] = WrittenPeriod.Parse(written) is WrittenPeriod.Counted
                    ? (across.Parts[i].At, written)
                    : across.Parts[i];
            }
        }
    }

    private static string TextOf(Line line) => string.Join(' ', line.Cells.Where(cell => cell != ""));

    private static int? YearIn(string title) =>
        Year().Matches(title) is [var only] ? int.Parse(only.Value) : AcrossPeriods.YearOf(title);

    /// <summary>"2028" or "Forecast 2028", but not a customer called "Store 2028" that has no figures.</summary>
    private static bool IsYearTitle(string text) => YearIn(text) is not null && Wording.Words(text).TrueForAll(word =>
        char.IsAsciiDigit(word[0]) || Vocabulary.QuantityWords.Contains(word) || PeriodWords.Step(word) is not null
            || word is "budget" or "for");

    /// <summary>"Customer", for a report whose title is "Sales by Customer Detail".</summary>
    private string? GroupedBy() => grid.Titles.Select(title => Wording.Words(TextOf(title)))
        .SelectMany(words => words.Zip(words.Skip(1)))
        .FirstOrDefault(pair => pair.First is "by" or "nach" or "je" or "par" or "por" or "per").Second;

    private void StartAtHeader(int index, Predicate<Line> couldBeTitle)
    {
        var titles = new List<string>();
        var header = grid.Lines[index].Number;
        var most = Math.Max(grid.Titles.Count, 1);
        for (var i = index - 1; i >= 0 && titles.Count < most && couldBeTitle(grid.Lines[i]); i--)
        {
            titles.Add(TextOf(grid.Lines[i]));
            TitleRows.Add(grid.Lines[i].Number);
            blocks.RemoveAll(block => block.Row == grid.Lines[i].Number);
        }

        blocks.Add((header, titles.Find(title => YearIn(title) is not null) ?? titles.FirstOrDefault() ?? ""));
    }

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}(?![0-9])")]
    private static partial Regex Year();

    [GeneratedRegex(@"\b(page|seite|pagina)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Page();
}
