using ScenarioHub.Tables.Files.Layout;
using ScenarioHub.Tables.Files.Sheets;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files;

/// <summary>One table as it was understood; null if the file could not be read at all. It is fit to use only if no finding is an error.</summary>
public sealed record TableRead(Table? Table, IReadOnlyList<Finding> Findings)
{
    /// <summary>The schema that the file was read by.</summary>
    public TableSchema? Schema { get; init; }

    /// <summary>What the file leaves open. Each stands among the findings as an error too.</summary>
    public IReadOnlyList<Question> Questions { get; init; } = [];

    /// <summary>The file's headers, as <see cref="ReadOptions.Map"/> names them.</summary>
    public IReadOnlyList<string> Headers { get; init; } = [];

    /// <summary>The same for files of one layout, whichever periods run across them.</summary>
    public string Layout => string.Join('\n', Headers.Where(header => !AcrossPeriods.IsPeriod(header)).Select(header => header.ToLowerInvariant()));

    /// <summary>The header that each column was read from, in the form of <see cref="ReadOptions.Map"/>.</summary>
    public IReadOnlyDictionary<string, string> Mapping { get; init; } = new Dictionary<string, string>();

    /// <summary>What became of the file's rows.</summary>
    internal Reconciliation? Reconciliation { get; init; }

    /// <summary>The columns that rows can be chosen by, if <see cref="ReadOptions.ListsValues"/> asks for them.</summary>
    internal IReadOnlyList<ColumnValues> Values { get; init; } = [];

    /// <summary>Whether any figure was negative, so that a roll-up changes how they are netted.</summary>
    internal bool HasReturns { get; init; }
}

/// <summary>
/// Reads one table from CSV, TSV, a workbook or a zip, and never throws on bad input. Run <see cref="SchemaCheck"/> on it
/// next: a cell that could not be read keeps its text, and an unknown column stays, for that check to report.
/// </summary>
public static class TableReader
{
    public static TableRead Read(Stream content, TableSchema schema, ReadOptions? options = null) => Read(content, [schema], options);

    /// <summary>For a table that several models have: reads it by the first schema that fits its header best.</summary>
    public static TableRead Read(Stream content, IReadOnlyList<TableSchema> schemas, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        var (intake, remarks) = (new Intake(options), new Remarks(schemas[0].Name));
        try
        {
            var sheets = new SheetSource(intake).Read("", SheetSource.ReadAll(content));
            RefuseIfUnread(sheets, options.Sheet ?? schemas[0].Name);
            remarks.Findings.AddRange(
                sheets.Where(s => s.Rows.Count == 0).SelectMany(s => s.Findings.Select(f => f with { Severity = Severity.Notice, Table = s.Name })));
            if (Choose(sheets.FindAll(s => s.Rows.Count > 0 && !Templates.IsHelp(s.Name, s.Rows[0])), schemas[0], options, remarks) is not { } sheet)
            {
                return new TableRead(null, remarks.Findings.ToList()) { Questions = remarks.Questions };
            }

            sheet = CsvParser.SplitIfOneColumn(sheet, intake);
            var schema = schemas.Count == 1 ? schemas[0] : schemas.MaxBy(s => new HeaderFinder(sheet, s, options).Fit)!;
            var reader = new SheetReader(sheet, schema, options);
            intake.Report(0.85);
            var read = reader.Finish(Conventions.None, options.Scenario);
            intake.Report(1);
            return read with { Findings = [.. remarks.Findings.ToList(), .. read.Findings] };
        }
        catch (BadInputException e)
        {
            return new TableRead(null, [.. remarks.Findings.ToList(), .. e.Findings.Select(finding => finding with { Table = schemas[0].Name })]);
        }
    }

    /// <summary>A sheet that could not be read is a fault if it is the one wanted, or if no other has rows.</summary>
    private static void RefuseIfUnread(List<Sheet> sheets, string wanted)
    {
        var hasOthers = sheets.Exists(sheet => sheet.Rows.Count > 0);
        var unread = sheets.Find(sheet => sheet is { Rows.Count: 0, Findings.Count: > 0 } && (!hasOthers || Names.Same(sheet.Name, wanted)));
        if (unread is not null)
        {
            throw new BadInputException(unread.Findings);
        }
    }

    /// <summary>The sheet that the user names, or the one named after the table, or the only one with a header like the table's.</summary>
    private static Sheet? Choose(List<Sheet> sheets, TableSchema schema, ReadOptions options, Remarks remarks)
    {
        if (sheets.Count == 0)
        {
            throw new BadInputException("The file is empty, or holds no table.");
        }

        var likely = options.Sheet is { } told ? sheets.FindAll(s => Names.Same(s.Name, told))
            : sheets.FindAll(s => Wording.Key(s.Name) == Wording.Key(schema.Name));
        if (likely.Count == 0 && options.Sheet is not null)
        {
            throw new BadInputException($"There is no sheet {Cells.Quote(options.Sheet)}. The sheets are {Remarks.List(sheets.Select(s => s.Name))}.");
        }

        if (likely.Count == 0)
        {
            var shown = sheets.Exists(s => !s.Hidden) ? sheets.FindAll(s => !s.Hidden) : sheets;
            likely = shown.Count > 1 && shown.FindAll(s => new HeaderFinder(s, schema, options).Fit > 1) is { Count: > 0 } fitting ? fitting : shown;
        }

        if (likely is not [var chosen])
        {
            remarks.Ask(new Question(
                QuestionTopic.Sheet,
                $"More than one sheet could hold the {schema.Name}: {Remarks.List(likely.Select(s => s.Name))}.",
                $"Call one of them {schema.Name}, or import the file with --sheet NAME.",
                likely.ConvertAll(s => new Answer(s.Name, o => o with { Sheet = s.Name }))));
            return null;
        }

        if (sheets.Count > 1)
        {
            remarks.Notice(
                $"Read the sheet {Cells.Quote(chosen.Name)}, and skipped {Remarks.List(sheets.Where(s => s != chosen).Select(s => s.Name))}.");
        }

        return chosen;
    }
}
