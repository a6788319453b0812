using System.CommandLine;
using ScenarioHub.Models;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Commands;

internal sealed class ImportCommand
{
    private readonly Argument<string> file = new("FILE") { Description = "A CSV, TSV or Excel file; - for standard input." };
    private readonly Option<string> table = new(
        "--table")
    { Description = "The table that it holds.", HelpName = "NAME", DefaultValueFactory = _ => "demand" };
    private readonly Option<string> model = new("--model") { Description = "Whose table it is. By default, the header decides.", HelpName = "NAME" };
    private readonly Option<string> rollUp = OneOf("--roll-up", "Adds dated demand up to longer periods.", "week", "month", "quarter", "year");
    private readonly Option<bool> guard = new(
        "--for-spreadsheet")
    { Description = "Puts an apostrophe before text that a spreadsheet would run as a formula." };

    private readonly Command command = new("import", "Reads one table as a user saved it, and prints it as clean CSV.");
    private readonly LayoutArguments layout;

    private ImportCommand()
    {
        command.Add(file);
        foreach (var option in new Option[] { table, model, rollUp, guard })
        {
            command.Add(option);
        }

        layout = new LayoutArguments(command);
        layout.Rows.AddSumsTo(command);
        command.SetAction(Run);
    }

    public static Command Create() => new ImportCommand().command;

    private static Option<string> OneOf(string name, string help, params string[] values) =>
        new Option<string>(name) { Description = help }.AcceptOnlyFromAmong(values);

    /// <summary>Demand belongs to no one model: it has the common columns and, where its header has more, those that a model adds.</summary>
    private static List<TableSchema> SchemasOf(string name, ScenarioSchema? chosen)
    {
        var models = chosen is null ? Catalog.Schemas : [chosen];
        var schemas = models.Select(m => m.Find(name)).OfType<TableSchema>().ToList();
        if (schemas.Count == 0)
        {
            throw new BadInputException(
                $"There is no table {Cells.Quote(name)}.{Names.Suggest(name, models.SelectMany(m => m.Tables).Select(t => t.Name))}");
        }

        var columns = Common.Demand.Columns.UnionBy(schemas.SelectMany(s => s.Columns).Select(c => c with { Required = false }), c => c.Name);
        return chosen is null && Names.Same(name, Common.Demand.Name) ? [Common.Demand, Common.Demand with { Columns = [.. columns] }] : schemas;
    }

    private int Run(ParseResult parsed)
    {
        var options = OptionsOf(parsed);
        var schemas = SchemasOf(parsed.GetRequiredValue(table), options.Schema);
        var step = parsed.GetValue(rollUp) is { } unit ? Enum.Parse<PeriodStep>(unit, ignoreCase: true) : (PeriodStep?)null;
        using var content = InputFile.Open(parsed.GetRequiredValue(file));
        if (schemas[0] == Common.SettingsTable && options.Schema is null && content.CanSeek)
        {
            // Settings have the types of the model that they name.
            var named = TableReader.Read(content, schemas, options).Table is { } settings ? new TableSet([settings]).Setting("model") : null;
            (options, content.Position) = (options with { Schema = Catalog.Schemas.FirstOrDefault(s => Names.Same(s.Model, named)) }, 0);
        }

        var done = 0.0;
        var read = Terminal.Run(
            _ => TableImport.Run(content, schemas, options with { Progress = share => done = share }, step),
            () => done < 1 ? $"Reading, {done:0%}" : "Checking");
        if (read.Table is not { } clean)
        {
            ResultPrinter.PrintFindings(read.Findings);
            return ExitCode.BadInput;
        }

        Print(clean, parsed.GetValue(guard));
        ResultPrinter.PrintFindings(read.Findings);
        return ExitCode.Done;
    }

    /// <summary>Programs get names exactly as they are. Whoever means to open the output in a spreadsheet is told how to make that safe.</summary>
    private static void Print(Table clean, bool guardFormulas)
    {
        if (!guardFormulas && clean.Rows.SelectMany(row => row).FirstOrDefault(FormulaGuard.WouldRun) is { } formula)
        {
            ResultPrinter.PrintFindings(
                [Finding.Notice(
                    $"A spreadsheet would run {Cells.Quote(formula)} as a formula. To open this output in one, add --for-spreadsheet.", clean.Name)]);
        }

        StandardOutput.Writer.AutoFlush = false;
        TableWriter.WriteCsv(clean, StandardOutput.Writer, guardFormulas);
        StandardOutput.Writer.Flush();
    }

    private ReadOptions OptionsOf(ParseResult parsed) => layout.Options(parsed) with
    {
        Schema = parsed.GetValue(model) is { } name ? Catalog.Named(name).Schema : null,
    };
}
