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
    private string? label;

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

        if (blocks.Count == 1)
        {
            StartAtHeadings(couldBeTitle);
        }

        if (grid.Lines.Count > 0 && blocks is [_, var second, ..] && second.Row == grid.Lines[0].Number)
        {
            blocks.RemoveAt(0);
        }
    }

    public HashSet<int> TitleRows { get; } = [];

    /// <summary>Gives the grid a column that tells the blocks apart, unless they are only the pages of one list.</summary>
    public void AddColumn()
    {
        var years = blocks.ConvertAll(block => YearIn(block.Title));
        var areYears = !years.Contains(null) && years.Distinct().Count() > 1;
        var areTitled = blocks.DistinctBy(block => block.Title).Count() > 1
            && !blocks.Exists(block => Page().IsMatch(block.Title));
        areTitled |= label is not null;
        if (!areYears && !areTitled && (blocks.Count < 2 || map.Across is null))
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

        grid.SectionAt = grid.AddColumn(areYears ? "Year" : label ?? "Block", CellOf);
        if (!areYears
            && map.MissingNames.Find(
                column => Vocabulary.Rank(column, new Heading(label ?? ""), false) is not null) is { } named)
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

    /// <summary>
    /// A report may write each customer on a line of its own, over that customer's rows. A name with no figures looks
    /// the same.
    /// </summary>
    private void StartAtHeadings(Predicate<Line> couldBeTitle)
    {
        if (grid.Lines.Count == 0 || !couldBeTitle(grid.Lines[0]) || (!map.LacksKey && map.Across is null))
        {
            return;
        }

        var headings = grid.Lines.Zip(grid.Lines.Skip(1))
            .Where(pair => couldBeTitle(pair.First) && !couldBeTitle(pair.Second)).Select(pair => pair.First).ToList();
        var parts = headings.ConvertAll(line => TextOf(line).Split(':', 2, StringSplitOptions.TrimEntries));
        var isLabelled = parts.Count > 0
            && parts.TrueForAll(part => part.Length == 2 && part[0] == parts[0][0] && part[1] != "");
        if (!isLabelled && !NamesComeAgain(headings, couldBeTitle))
        {
            return;
        }

        label = isLabelled ? parts[0][0] : null;
        blocks.AddRange(headings.Select((line, i) => (line.Number, isLabelled ? parts[i][1] : TextOf(line))));
        TitleRows.UnionWith(headings.Select(line => line.Number));
    }

    /// <summary>
    /// Whether some names stand under more than one of these headings, none of which is such a name itself.
    /// </summary>
    private bool NamesComeAgain(List<Line> headings, Predicate<Line> couldBeTitle)
    {
        var columns =
            map.Sources.Where(source => source.Column.Type == Schemas.ColumnType.Text).Select(source => source.At).ToArray();
        var starts = headings.ConvertAll(line => line.Number);
        var titles = headings.Select(TextOf).ToHashSet(Names.Comparer);
        var rows = grid.Lines.FindAll(line => !couldBeTitle(line));
        return columns.Length > 0 && !rows.Exists(line => columns.Any(at => titles.Contains(line[at])))
            && rows.GroupBy(line => line, new Rows.SameCells(columns))
                .Any(same => starts.BinarySearch(same.First().Number) != starts.BinarySearch(same.Last().Number));
    }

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
