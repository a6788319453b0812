using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Location.Input;
using ScenarioHub.Models.Orders.Forecasts;
using ScenarioHub.Models.Redesign;
using ScenarioHub.Models.Redesign.Input;
using ScenarioHub.Models.Shipping;
using ScenarioHub.Models.Shipping.Input;
using ScenarioHub.Models.Workforce;
using ScenarioHub.Models.Workforce.Input;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Changes;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Orders;

/// <summary>Makes a scenario from an order history, starting values, and whatever its user says instead.</summary>
internal static class ScenarioStarter
{
    /// <summary>Further from the bills than this, the model of today needs a word of explanation.</summary>
    private const double CloseEnough = 0.1;

    public static StartedScenario Start(OrderHistory history, IPlanningModel model, StartChoices choices)
    {
        var form = new StartingValues(choices.Given, choices.Held);
        var company = new CompanyFigures(history, form);
        var candidates = choices.Candidates?.Select(town => town.AsCandidate()).ToList() ?? history.Candidates;
        var inputs = new StartInputs(new Projection(history, choices.Forecast), company, form, candidates, choices.Network);
        var tables = TablesOf(model, inputs);
        foreach (var (name, value) in form.Others)
        {
            tables = Set(tables, model.Schema, name, value, form);
        }

        var check = model.Check(tables);
        if (!check.IsValid)
        {
            throw new BadInputException([.. check.Findings.Where(finding => finding.IsError)]);
        }

        var today = model is LocationModel location && company.Fit is not null && history.Today is not null
            && choices.Forecast is null
            ? new TodayCheck(company.YearlyFreight, LocationFromOrders.YearlyTransportToday(location, tables))
            : null;
        var obstacles = check.Obstacles.Select(obstacle => obstacle with { Severity = Severity.Notice, Serious = true });
        var ofForecast = choices.Forecast is null ? [] : new ForecastReport(inputs.Demand).Findings();
        List<Finding> findings =
        [
            .. history.Findings, .. company.Fit?.Findings
                ?? [], .. ofForecast, .. Cautions(history, today), .. inputs.Notices, .. obstacles,
        ];
        return new StartedScenario(inputs, tables, today, [.. findings.OrderByDescending(finding => finding.Serious)]);
    }

    private static TableSet TablesOf(IPlanningModel model, StartInputs inputs) => model switch
    {
        LocationModel => new LocationFromOrders(inputs).Tables().With(AssumedFigures.ToTable(inputs.Form.Cells)),
        RedesignModel => new RedesignFromOrders(inputs).Tables(),
        WorkforceModel => new WorkforceFromOrders(inputs).Tables(),
        ShippingModel => new ShippingFromOrders(inputs).Tables(),
        _ =>
            throw new BadInputException(
                $"Orders cannot start a {model.Schema.Model} scenario. Fill in its template.",
                TableSet.SettingsTable,
                "model"),
    };

    /// <summary>A value given in a table's own units settles whatever was assumed for it.</summary>
    private static TableSet Set(TableSet tables, ScenarioSchema schema, string name, string value, StartingValues form)
    {
        var columns = schema.Tables.Where(
            table => table.Name != AssumedFigures.TableName && tables.Find(table.Name) is not null)
            .SelectMany(
                table => table.Columns.Where(column => column.IsNumeric)
                    .Select(column => new ColumnName(table.Name, column.Name)))
            .ToList();
        var target = schema.FindSetting(name) is { Name: not "model" } setting
            ? new ColumnName(TableSet.SettingsTable, setting.Name)
            : columns.Find(column => Names.Same(column.ToString(), name) || Names.Same(column.Column, name));
        if (target is null)
        {
            var figures = form.Asked.Select(figure => figure.Name).ToList();
            throw new BadInputException(
                $"There is no figure, setting or column {Cells.Quote(name)} to set. "
                + $"For this file the figures are {string.Join(", ", figures)}.",
                TableSet.SettingsTable);
        }

        TableChange change = target.Table == TableSet.SettingsTable
            ? new SetSetting(target.Column, value)
            : new SetColumn(target.Table, target.Column, value);
        return AssumedFigures.Confirm(
            change.Apply(schema, tables), cell => cell.Table == target.Table && cell.Column == target.Column);
    }

    private static IEnumerable<Finding> Cautions(OrderHistory history, TodayCheck? today)
    {
        if (history.File.TakesKgOnTrust)
        {
            yield return Finding.Notice(
                "The header gives no unit of weight, so kg is taken. For another, add --weight-unit lb.",
                OrderFile.TableName,
                null,
                "weight");
        }

        if (today is not null && Math.Abs(today.Error) > CloseEnough)
        {
            yield return Finding.SeriousNotice(
                $"The model of today's transport is {Reports.Words.Percent(Math.Abs(today.Error))} "
                + $"{(today.Error > 0 ? "above" : "below")} what was paid. "
                + "It serves each place from one warehouse, and pays for every shipment, where the file may not.",
                OrderFile.TableName, null, "freight");
        }
    }
}
