using System.CommandLine;
using ScenarioHub.Geography;
using ScenarioHub.Models;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Orders;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Models.Orders.Freight;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;

namespace ScenarioHub.Commands;

internal sealed class StartCommand
{
    private readonly Command command = new("start", "Turns an order export into a scenario that solve takes as it is.");
    private readonly Argument<string> orders =
        new("ORDERS") { Description = "An export of order lines; - for standard input." };
    private readonly Option<string> output =
        new("--out") { Description = "The folder to write the scenario to.", HelpName = "DIR", Required = true };
    private readonly Option<string> sites =
        new("--sites") { Description = "A list of today's warehouses.", HelpName = "FILE" };
    private readonly Option<string> model =
        new("--model") { Description = "The question to ask (default location-inventory).", HelpName = "NAME" };
    private readonly Option<string[]> set = new("--set") { Description = "Replaces a starting value, a setting or a column. Repeatable.", HelpName = "NAME=VALUE" };
    private readonly Option<string> freight =
        new("--freight") { Description = "How a shipment's bill stands on its lines.", HelpName = "shared|repeated" };
    private readonly Option<string> weightUnit =
        new("--weight-unit") { Description = "The unit of weights, where the file does not say.", HelpName = "g|kg|t|oz|lb" };
    private readonly Option<string> forecast =
        new("--forecast") { Description = "A forecast to plan for, in place of the history.", HelpName = "FILE" };
    private readonly Option<string> measure =
        new("--forecast-in") { Description = "What its figures are.", HelpName = "amount|units|value|growth" };
    private readonly Option<bool> json = new("--json") { Description = "Prints the summary as JSON." };
    private readonly PlaceArguments places = new();
    private readonly LayoutArguments layout;

    private StartCommand()
    {
        command.Add(orders);
        foreach (var option in new Option[] { output, sites, model, set, freight, weightUnit, forecast, measure, json })
        {
            command.Add(option);
        }

        layout = new LayoutArguments(command);
        places.AddTo(command);
        command.SetAction(Run);
    }

    public static Command Create() => new StartCommand().command;

    /// <summary>
    /// A table left from another scenario would become part of this one, and an input must never be written over.
    /// </summary>
    private static void Write(TableSet tables, string folder, IEnumerable<string?> inputs)
    {
        try
        {
            var paths = tables.Tables.ToDictionary(table => Path.GetFullPath(Path.Combine(folder, $"{table.Name}.csv")));
            if (inputs.OfType<string>().FirstOrDefault(input => paths.ContainsKey(Path.GetFullPath(input))) is { } overwritten)
            {
                throw new BadInputException(
                    $"Writing the scenario there would replace {Cells.Quote(overwritten)}. Give --out another folder.");
            }

            var schema = Catalog.For(tables).Schema;
            var leftOver = Directory.CreateDirectory(folder).GetFiles("*.csv")
                .FirstOrDefault(
                    file =>
                        !paths.ContainsKey(file.FullName)
                            && schema.Find(Path.GetFileNameWithoutExtension(file.Name)) is not null);
            if (leftOver is not null)
            {
                throw new BadInputException(
                    $"The folder holds {leftOver.Name}, which would become part of this scenario. "
                    + "Give --out another folder.");
            }

            foreach (var (path, table) in paths)
            {
                using var file = File.Create(path);
                TableWriter.WriteCsv(table, file);
            }
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException($"--out cannot be written to: {exception.Message}");
        }
    }

    private static void Print(StartedScenario started, string folder)
    {
        var writer = StandardOutput.Writer;
        foreach (var sentence in new[] { StartWords.Lines(started.History), StartWords.Fit(started), StartWords.Today(started) }.OfType<string>().Concat(started.Inputs.Conversions))
        {
            writer.WriteLine(ResultPrinter.Printable(sentence));
        }

        var assumed = AssumedFigures.Of(started.Tables).FindAll(figure => figure.IsOpen);
        writer.WriteLine();
        writer.WriteLine($"It rests on {Words.Count(assumed.Count, "assumed figure")}. Change one with --set NAME=VALUE.");
        foreach (var figure in assumed)
        {
            var names = string.Join(", ", started.Form.Where(asked => asked.Why == figure.Why).Select(asked => asked.Name));
            writer.WriteLine(
                ResultPrinter.Printable($"  {figure.Label}: {figure.InWords}{(names == "" ? "" : $" ({names})")}"));
        }

        writer.WriteLine();
        writer.WriteLine(ResultPrinter.Printable($"Next: scenariohub solve {folder}"));
    }

    private int Run(ParseResult parsed)
    {
        var question = Catalog.Named(parsed.GetValue(model) ?? LocationSchema.Schema.Model);
        var given = GivenValues.Parse(parsed.GetValue(set) ?? []);
        var split = Shipments.ParseSplit(parsed.GetValue(freight));
        var placing = places.Options(parsed) ?? new PlaceOptions();
        var options = layout.Options(parsed);
        var list = ReadWarehouses(parsed.GetValue(sites), options);
        var warehouses = list?.OrRefuse() ?? [];

        using var content = InputFile.Open(parsed.GetRequiredValue(orders));
        var read = Terminal.Run(
            stop =>
                OrderReader.Read(content, options with { Cancellation = stop }, parsed.GetValue(weightUnit)), () =>
                    "Reading");
        var history = new OrderHistory(read.OrRefuse(), warehouses, placing, split);
        var projected = ReadForecast(parsed, options);
        var started = ScenarioStarter.Start(history, question, new StartChoices(given) { Forecast = projected?.OrRefuse() });
        var folder = parsed.GetRequiredValue(output);
        Write(started.Tables, folder, [parsed.GetValue(orders), parsed.GetValue(sites), parsed.GetValue(forecast)]);

        var summary = started.Summary([.. read.Findings, .. list?.Findings ?? [], .. projected?.Findings ?? []]);
        ResultPrinter.PrintFindings(summary.Problems);
        if (parsed.GetValue(json))
        {
            ResultPrinter.PrintJson(summary);
        }
        else
        {
            Print(started, folder);
        }

        return ExitCode.Done;
    }

    private FileRead<Forecast>? ReadForecast(ParseResult parsed, ReadOptions ofOrders)
    {
        if (parsed.GetValue(forecast) is not { } path)
        {
            return null;
        }

        using var file = InputFile.Open(path);
        using var content = new MemoryStream();
        file.CopyTo(content);
        var options = new ReadOptions { Decimals = ofOrders.Decimals, Dates = ofOrders.Dates, Encoding = ofOrders.Encoding };
        return ForecastReader.Read(content.ToArray(), options, Forecast.ParseMeasure(parsed.GetValue(measure)));
    }

    private static FileRead<List<ListedWarehouse>>? ReadWarehouses(string? path, ReadOptions ofOrders)
    {
        using var content = path is null ? null : InputFile.Open(path);
        return content is null
            ? null
            : PlaceReader.ReadWarehouses(
                content, new ReadOptions { Decimals = ofOrders.Decimals, Encoding = ofOrders.Encoding });
    }
}
