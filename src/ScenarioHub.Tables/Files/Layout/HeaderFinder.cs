using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>Finds the header under any titles: the row near the top that names most of the table's columns.</summary>
internal sealed class HeaderFinder(Sheet sheet, TableSchema schema, ReadOptions options)
{
    private const int RowsSearched = 60;

    /// <summary>The number of the table's columns that the sheet's header names.</summary>
    public int Fit => Best().Score;

    public Grid Split()
    {
        var (index, header, score) = Best();
        if (score > 0)
        {
            return new Grid(sheet, header, index + 1);
        }

        // No known header. A first row with a figure in it is data, and must not be lost by being taken for one.
        var first = FirstWideRow();
        var isData = schema.Name == TableSet.SettingsTable ? sheet.Rows.Exists(row => Names.Same(row[0], "model"))
            : sheet.Rows[first].Any(cell => WrittenNumber.Parse(cell) is { IsNumber: true, Unit: "" });
        return isData ? new Grid(sheet, null, first) : new Grid(sheet, sheet.Rows[first], first + 1);
    }

    private static int Width(string[] row) => row.Count(cell => cell != "");

    private int FirstWideRow()
    {
        var widest = sheet.Rows.Take(RowsSearched).Max(Width);
        return sheet.Rows.FindIndex(row => 2 * Width(row) > widest);
    }

    private (int Index, string[] Header, int Score) Best()
    {
        (int Index, string[] Header, int Score) best = (0, [], 0);
        var firstWide = sheet.Rows.Count == 0 ? 0 : FirstWideRow();
        for (var i = 0; i < Math.Min(RowsSearched, sheet.Rows.Count); i++)
        {
            var header = WithUpperHalf(i);
            var named = header.SelectMany(cell => ColumnsNamedBy(cell).Take(1)).Distinct().ToList();
            var across = AcrossPeriods.CouldHead(schema, header, named.Count > 0, i == firstWide);
            var score = across ? named.Count(c => c.Type == ColumnType.Text) + 2 : named.Count;
            if (score > best.Score || (score > 0 && score == best.Score && Width(header) > Width(best.Header)))
            {
                best = (i, header, score);
            }

            if (named.Count > 1 && schema.Columns.Any(column => column.Required) && schema.Columns.All(column => !column.Required || named.Contains(column)))
            {
                break;
            }
        }

        return best;
    }

    /// <summary>
    /// In a header of several rows, "Customer" or "2027 Total" may stand in an upper one while the months stand in the lowest.
    /// </summary>
    private string[] WithUpperHalf(int index)
    {
        var header = sheet.Rows[index];
        for (var upper = index - 1; upper >= Math.Max(0, index - 2); upper--)
        {
            var above = sheet.Rows[upper];
            if (sheet.RowNumbers[upper] != sheet.RowNumbers[upper + 1] - 1 || Width(above) < 2)
            {
                break;
            }

            var isNext = upper == index - 1;
            bool Heads(string cell) => TotalRows.MentionsTotal(cell)
                || (isNext && ColumnsNamedBy(cell).Any(column => column.Type == ColumnType.Text));
            var width = Math.Max(header.Length, Array.FindLastIndex(above, TotalRows.MentionsTotal) + 1);
            header = [.. header.Concat(Enumerable.Repeat("", width - header.Length))
                .Select((cell, at) => cell == "" && at < above.Length && Heads(above[at]) ? above[at] : cell)];
        }

        return header;
    }

    private IEnumerable<Column> ColumnsNamedBy(string cell)
    {
        if (cell == "")
        {
            return [];
        }

        var heading = new Heading(cell);
        return schema.Columns
            .Select(column => (Column: column, Rank: options.Map.Any(m => Names.Same(m.Key, column.Name) && Names.Same(m.Value, cell))
                ? -1
                : Vocabulary.Rank(column, heading, schema.Key.SequenceEqual([column.Name]))))
            .Where(match => match.Rank is not null && (match.Rank <= 2 || heading.Words.Count <= 3))
            .OrderBy(match => match.Rank).Select(match => match.Column);
    }
}
