using System.Text.RegularExpressions;
using ScenarioHub.Tables.Schemas;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Validations;
using SpreadCheetah.Worksheets;

namespace ScenarioHub.Tables.Files;

/// <summary>Streams tables into a workbook. Text is stored as text, so it needs no guard against formulas.</summary>
internal sealed partial class WorkbookWriter(Spreadsheet book, ScenarioSchema? schema)
{
    /// <summary>A table too long for one sheet goes on in "demand +2", "demand +3" and so on.</summary>
    public const string Continued = " +";

    public const int RowsPerSheet = 1_048_575;

    private readonly FreeNames names = new(longest: 31);
    private readonly StyleId heading = book.AddStyle(new Style { Font = { Bold = true } });
    private readonly StyleId text = book.AddStyle(new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) });
    private readonly StyleId date = book.AddStyle(new Style { Format = NumberFormat.Custom("yyyy-mm-dd") });

    public static async Task WriteAsync(IEnumerable<Table> tables, Stream stream, ScenarioSchema? schema)
    {
        await using var book = await Spreadsheet.CreateNewAsync(
            stream, new SpreadCheetahOptions { CompressionLevel = SpreadCheetahCompressionLevel.Fastest });
        var writer = new WorkbookWriter(book, schema);
        foreach (var table in (schema is null ? tables : tables.Append(Templates.Help(schema))).DefaultIfEmpty(new Table("empty", [], [])))
        {
            foreach (var (part, rows) in table.Rows.Chunk(RowsPerSheet).DefaultIfEmpty([]).Index())
            {
                await writer.WriteSheetAsync(part == 0 ? table.Name : $"{table.Name}{Continued}{part + 1}", table, rows);
            }
        }

        await book.FinishAsync();
    }

    private async Task WriteSheetAsync(string name, Table table, string[][] rows)
    {
        var columns = table.Columns.Select(c => schema?.Find(table.Name)?.Find(c)).ToArray();
        var isSettings = Names.Same(table.Name, TableSet.SettingsTable);
        var (nameAt, valueAt) = isSettings ? (table.IndexOf("name"), table.IndexOf("value")) : (-1, -1);
        await book.StartWorksheetAsync(names.Take(name), SheetOptions(table, columns, valueAt));
        await book.AddHeaderRowAsync(table.Columns.ToArray(), heading);
        OfferChoices(columns);

        var cells = new StyledCell[columns.Length];
        foreach (var row in rows)
        {
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = CellOf(row[i], i == valueAt && nameAt >= 0 ? schema?.FindSetting(row[nameAt]) : columns[i]);
            }

            await book.AddRowAsync(cells);
        }
    }

    private static WorksheetOptions SheetOptions(Table table, Column?[] columns, int valueAt)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (i, header) in table.Columns.Index())
        {
            var longest = table.Rows.Take(200).Select(row => row[i].Length).Append(header.Length).Max();
            options.Column(i + 1).Width = Math.Clamp(longest + 3, 12, 100);
            if (columns[i]?.Type == ColumnType.Text && i != valueAt)
            {
                // So that 00123 keeps its zeros when it is typed into a new row.
                options.Column(i + 1).DefaultStyle = new Style { Format = NumberFormat.Standard(StandardNumberFormat.Text) };
            }
        }

        return options;
    }

    private void OfferChoices(Column?[] columns)
    {
        foreach (var (i, column) in columns.Index().Where(c => c.Item?.Type is ColumnType.Choice or ColumnType.YesNo))
        {
            var letter = SpreadsheetUtility.GetColumnName(i + 1);
            if (DataValidation.TryCreateListValues(column!.Type == ColumnType.YesNo ? ["yes", "no"] : column.Choices, true, out var list))
            {
                book.AddDataValidation($"{letter}2:{letter}{RowsPerSheet + 1}", list);
            }
        }
    }

    /// <summary>Outside a column of numbers, a cell is a number only if it reads back as the same text, which 00123 and 1.50 would not.</summary>
    private StyledCell CellOf(string cell, Column? column) => column?.Type switch
    {
        _ when cell.Length == 0 => default,
        ColumnType.Text => new StyledCell(Escape(cell), text),
        ColumnType.Number or ColumnType.Whole when cell.Length <= 15 && Cells.TryNumber(cell, out var typed) => new StyledCell(typed, null),
        _ when Cells.TryNumber(cell, out var number) && Cells.Of(number) == cell => new StyledCell(number, null),
        _ when Cells.TryDate(cell, out var day) && day.Year > 1900 => new StyledCell(day.ToDateTime(default).ToOADate(), date),
        _ => new StyledCell(Escape(cell), null),
    };

    /// <summary>A workbook writes a character that XML would lose as _x000D_, and so must protect text that looks like that.</summary>
    private static string Escape(string cell) => LooksEscaped().Replace(cell, "_x005F_").Replace("\r", "_x000D_");

    /// <summary>The underscore that opens _xHHHH_, also where the closing one is that of an escaped line end.</summary>
    [GeneratedRegex(@"_(?=x[0-9A-Fa-f]{4}[_\r])")]
    private static partial Regex LooksEscaped();
}
