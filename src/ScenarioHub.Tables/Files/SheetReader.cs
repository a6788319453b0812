using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Rows;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

/// <summary>
/// Reads one sheet as one table, in two steps: the constructor finds its layout, and <see cref="Finish"/> cleans its cells.
/// Between them, the files of a scenario can settle each other's decimal marks and dates.
/// </summary>
internal sealed class SheetReader
{
    private readonly TableSchema schema;
    private readonly ReadOptions options;
    private readonly Remarks remarks;
    private readonly Table table;
    private readonly CellCleaner cleaner;
    private readonly List<string> headers;
    private readonly Dictionary<string, string> mapping;
    private readonly List<ColumnValues> values;
    private readonly Reconciliation rows;
    private readonly bool runsAcross;

    public SheetReader(Sheet sheet, TableSchema schema, ReadOptions options)
    {
        (this.schema, this.options, Separator, remarks) = (schema, options, sheet.Separator, new Remarks(schema.Name));
        remarks.Findings.AddRange(sheet.Findings.Select(finding => finding with { Table = schema.Name }));
        if (sheet.Question is { } question)
        {
            remarks.Ask(question);
        }

        var measure = Unstack(ref sheet, ref options);
        var known = new KnownNames(schema, options.Scenario);
        var grid = new HeaderFinder(sheet, schema, options).Split();
        if (schema.AddsUp is not null && StackedTables.Join(grid) is { } joined)
        {
            grid = new HeaderFinder(joined, schema, options).Split();
        }

        var map = new ColumnMap(grid, schema, options, known, remarks);
        var figures = new Figures(grid, FiguresIn(map), options.Decimals);
        var totals = new TotalRows(grid, schema, map, known, remarks);
        var blanks = new NamesWrittenOnce(grid, schema, map, options, remarks);
        new RowFilter(grid, schema, map, remarks).Run();
        map.TakeAddedColumns();
        totals.Remove();
        blanks.Fill();

        if (schema.AddsUp is not null)
        {
            CancelDates.Simplify(grid, map);
        }

        NumberSeries.AddColumn(grid, map, figures);
        new RowDoubts(grid, map, figures).AddColumn();
        var choices = new RowChoices(grid, schema, map, figures, options, remarks);
        values = choices.Apply();
        var hasGroups = new GroupRows(grid, schema, map, figures, known, remarks).Settle(options);
        if (!hasGroups && totals.Exceeded is { } row)
        {
            remarks.Error("The rows add up to a multiple of this total, so some must be subtotals. Export the table without them.", row);
        }

        blanks.Ask(figures);
        BlankDemand.Fill(grid, schema, map, remarks);
        var raw = RawTable.Of(grid, schema, map, options, remarks);
        if (remarks.Questions.Count == 0)
        {
            new RepeatedRows(grid, schema, map, choices, options, remarks).Check(raw);
        }

        var leftOut = grid.LeftOut.ConvertAll(part => new LeftOut(part.Reason, part.Lines.Count, part.HoldFigures ? part.Lines.Sum(figures.Of) : 0));
        var signs = choices.Subtracted is null ? null : $"with {choices.Subtracted} subtracted";
        rows = new Reconciliation(schema.AddsUp, grid.Lines.Count, 0, leftOut) { Signs = signs };
        runsAcross = map.Across is not null;
        (table, cleaner) = (raw.Table, new CellCleaner(raw, schema, options.Schema));
        headers = grid.InUse.ConvertAll(at => grid.Headers[at]);
        mapping = map.Sources.ToDictionary(s => s.Column.Name, s => grid.Headers[s.At]);
        if (map.Across is { } across)
        {
            mapping[across.Column.Name] = ReadOptions.Across;
        }

        if (measure is not null)
        {
            headers.AddRange(measure.Value.All);
            mapping[schema.AddsUp!] = measure.Value.Chosen;
        }
    }

    public char? Separator { get; }

    /// <summary>The table, whose names can be used already, but not its numbers and dates.</summary>
    public Table Unfinished => table;

    public Conventions Shown => cleaner.Shown;

    public TableRead Finish(Conventions otherFiles, TableSet? scenario)
    {
        cleaner.Clean(options, otherFiles, Separator == ',', remarks);
        var filled = FillOnlyNames(scenario);
        var figureAt = filled.IndexOf(schema.AddsUp ?? "");
        var hasReturns = figureAt >= 0 && filled.Rows.Any(row => row[figureAt].StartsWith('-'));
        var returns = new Returns(filled, schema, options, remarks);
        var settled = returns.Settle(mayFlip: rows.Signs is null);
        var unnetted = runsAcross ? returns.LeftOut with { Rows = 0 } : returns.LeftOut;
        var used = figureAt < 0 ? 0 : settled.Rows.Sum(row => Cells.TryNumber(row[figureAt], out var figure) ? figure : 0);
        var sign = returns.Flipped ? -1 : 1;
        var before = rows with
        {
            Quantity = used + unnetted.Quantity,
            LeftOut = [.. rows.LeftOut.Select(part => part with { Quantity = sign * part.Quantity })],
            Signs = returns.Flipped ? "with the signs reversed" : rows.Signs,
        };
        return new TableRead(settled, remarks.Findings.ToList())
        {
            Schema = schema,
            Questions = remarks.Questions,
            Headers = headers,
            Mapping = mapping,
            Reconciliation = before.Less(unnetted),
            Values = values,
            HasReturns = hasReturns,
        };
    }

    /// <summary>The file's columns that hold what adds up.</summary>
    private List<int> FiguresIn(ColumnMap map)
    {
        if (schema.AddsUp is null)
        {
            return [];
        }

        return map.Across?.Parts.ConvertAll(part => part.At) ?? [.. map.Sources.Where(s => s.Column.Name == schema.AddsUp).Select(s => s.At)];
    }

    /// <summary>Where each period has a header for each measure, leaves one measure, with which the figure's column is settled.</summary>
    private (string Chosen, List<string> All)? Unstack(ref Sheet sheet, ref ReadOptions told)
    {
        if (StackedHeader.Find(sheet, schema) is not { } header)
        {
            return null;
        }

        var figure = schema.Find(schema.AddsUp!)!;
        var measure = header.Choose(figure, told, remarks);
        sheet = header.Flatten(measure);
        told = told with { Map = told.Map.Where(entry => !Names.Same(entry.Key, figure.Name) || !Names.Same(entry.Value, measure)).ToDictionary() };
        remarks.Notice($"The header names periods and measures. Read {Cells.Quote(measure)} under each period as the {figure.Name}.");
        return (measure, header.Measures);
    }

    /// <summary>A file without a customer or product column is about the only one, where the scenario needs the column and has only one.</summary>
    private Table FillOnlyNames(TableSet? scenario)
    {
        var (filled, known) = (table, new KnownNames(schema, scenario));
        foreach (var column in schema.Columns.Where(c => c.Name is "customer" or "product" && schema.Key.Count > 1 && table.IndexOf(c.Name) < 0))
        {
            var needed = column.Required
                || (schema.AddsUp is not null && scenario?.Find(schema.Name)?.Values(column.Name).Any(name => name != "") == true);
            if (needed && table.Rows.Count > 0 && known.Of(column) is { Count: 1 } names && names.First() is var only)
            {
                remarks.Notice($"The file has no such column, so every row is for the only {column.Name}, {Cells.Quote(only)}.", null, column.Name);
                filled = new Table(
                    table.Name, [column.Name, .. filled.Columns], [.. filled.Rows.Select(string[] (row) => [only, .. row])], table.SourceRows);
            }
        }

        return filled;
    }
}
