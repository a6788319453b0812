using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

/// <summary>Cells that were typed or pasted into a grid, cleaned as those of a file are.</summary>
internal sealed record TypedCells(IReadOnlyList<string[]> Rows, IReadOnlyList<Finding> Findings, Question? Question)
{
    /// <summary>
    /// Splits what a spreadsheet puts on the clipboard into rows of one width. Empty rows keep their place.
    /// </summary>
    public static List<string[]> Split(string text)
    {
        const int FirstRow = 2;
        var sheet = CsvParser.Parse("", $"sep=\t\n{text}", new Intake(new ReadOptions()));
        if (sheet.Findings.Count > 0)
        {
            throw new BadInputException(sheet.Findings[0].Message);
        }

        var width = sheet.Rows.Select(row => row.Length).DefaultIfEmpty(1).Max();
        var height = sheet.RowNumbers.DefaultIfEmpty(FirstRow).Max() - FirstRow + 1;
        if ((long)width * height > FileLimits.MostCells)
        {
            throw Intake.TooManyCells();
        }

        var rows = Enumerable.Range(0, height).Select(_ => Enumerable.Repeat("", width).ToArray()).ToList();
        foreach (var (number, cells) in sheet.RowNumbers.Zip(sheet.Rows))
        {
            cells.CopyTo(rows[number - FirstRow], 0);
        }

        return rows;
    }

    /// <summary>
    /// The column that each cell of a block's first row names, or -1. Null unless that row is a header of several columns.
    /// </summary>
    public static int[]? PlacesOf(IReadOnlyList<string[]> rows, IReadOnlyList<Column> columns)
    {
        var places = Enumerable.Repeat(-1, rows[0].Length).ToArray();
        var matches =
            from cell in rows[0].Index()
            from column in columns.Index()
            let rank = Vocabulary.Rank(column.Item, new Heading(cell.Item), false)
            where rank is not null
            orderby rank
            select (From: cell.Index, To: column.Index, IsExact: rank <= 1);
        var isExact = true;
        foreach (var match in matches.Where(match => places[match.From] < 0 && !places.Contains(match.To)))
        {
            places[match.From] = match.To;
            isExact &= match.IsExact;
        }

        // Among names alone, "Store" and "Item" may be a row like the others.
        var named = places.Where(place => place >= 0).ToList();
        var isHeader = rows.Count > 1 && named.Count > 1 && 2 * named.Count >= places.Length
            && (isExact || named.Exists(place => columns[place].Type != ColumnType.Text))
            && !rows[0].Any(cell => WrittenNumber.Parse(cell).IsNumber);
        return isHeader ? places : null;
    }

    /// <summary>
    /// Each row has a cell for each column. A first row that names the columns is their header, and is skipped.
    /// </summary>
    public static TypedCells Clean(IReadOnlyList<string[]> rows, IReadOnlyList<Column> columns, ReadOptions options)
    {
        bool Heads(string cell, Column column) => Vocabulary.Rank(column, new Heading(cell), false) is { } rank
            && (rank <= 1 || columns.Any(other => other.Type != ColumnType.Text));
        var skipped = rows.Count > 1 && rows[0].Zip(columns).All(pair => Heads(pair.First, pair.Second)) ? 1 : 0;
        var cells = rows.Skip(skipped).Select(row => Array.ConvertAll(row, RawCell.Tidy)).ToList();
        var table = new Table(
            "cells", [.. columns.Select(column => column.Name)], cells, [.. Enumerable.Range(skipped + 1, cells.Count)]);
        var remarks = new Remarks(table.Name);
        new CellCleaner(new RawTable(table, null, [], []), new TableSchema(table.Name, "", columns), null)
            .Clean(options, Conventions.None, commaSeparated: false, remarks);
        return new TypedCells(cells, remarks.Findings.ToList(), remarks.Questions.FirstOrDefault());
    }
}
