using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Contract;
using ScenarioHub.Models.Location;
using ScenarioHub.Models.Location.Input;
using ScenarioHub.Models.Orders.Forecasts;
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
        if (model is not LocationModel location)
        {
            throw new BadInputException(
                $"Orders start a {LocationSchema.Schema.Model} scenario. For {model.Schema.Model}, fill in its template.", TableSet.SettingsTable, "model");
        }

        var form = new StartingValues(choices.Given, choices.Held);
        var company = new CompanyFigures(history, form);
        var candidates = choices.Candidates?.Select(town => town.AsCandidate()).ToList() ?? history.Candidates;
        var inputs = new StartInputs(new Projection(history, choices.Forecast), company, form, candidates, choices.Network);
        var tables = new LocationFromOrders(inputs).Tables();
        tables = tables.With(AssumedFigures.ToTable(form.Cells));
        foreach (var (name, value) in form.Others)
        {
            tables = Set(tables, model.Schema, name, value, form);
        }

        var check = model.Check(tables);
        if (!check.IsValid)
        {
            throw new BadInputException([.. check.Findings.Where(finding => finding.IsError)]);
        }

        var today = company.Fit is not null && history.Today is not null && choices.Forecast is null
            ? new TodayCheck(company.YearlyFreight, LocationFromOrders.YearlyTransportToday(location, tables))
            : null;
        var obstacles = check.Obstacles.Select(obstacle => obstacle with { Severity = Severity.Notice, Serious = true });
        var ofForecast = choices.Forecast is null ? [] : new ForecastReport(inputs.Demand).Findings();
        List<Finding> findings = [.. history.Findings, .. company.Fit?.Findings ?? [], .. ofForecast, .. Cautions(history, today), .. obstacles];
        return new StartedScenario(inputs, tables, today, [.. findings.OrderByDescending(finding => finding.Serious)]);
    }

    /// <summary>A value given in a table's own units settles whatever was assumed for it.</summary>
    private static TableSet Set(TableSet tables, ScenarioSchema schema, string name, string value, StartingValues form)
    {
        var columns = schema.Tables.Where(table => table.Name != AssumedFigures.TableName && tables.Find(table.Name) is not null)
            .SelectMany(table => table.Columns.Where(column => column.IsNumeric).Select(column => new ColumnName(table.Name, column.Name)))
            .ToList();
        var target = schema.FindSetting(name) is { Name: not "model" } setting
            ? new ColumnName(TableSet.SettingsTable, setting.Name)
            : columns.Find(column => Names.Same(column.ToString(), name) || Names.Same(column.Column, name));
        if (target is null)
        {
            var figures = form.Asked.Select(figure => figure.Name).ToList();
            throw new BadInputException(
                $"There is no figure, setting or column {Cells.Quote(name)} to set. For this file the figures are {string.Join(", ", figures)}.",
                TableSet.SettingsTable);
        }

        TableChange change = target.Table == TableSet.SettingsTable ? new SetSetting(target.Column, value) : new SetColumn(target.Table, target.Column, value);
        return AssumedFigures.Confirm(change.Apply(schema, tables), cell => cell.Table == target.Table && cell.Column == target.Column);
    }

    private static IEnumerable<Finding> Cautions(OrderHistory history, TodayCheck? today)
    {
        if (history.File.TakesKgOnTrust)
        {
            yield return Finding.Notice("The header gives no unit of weight, so kg is taken. For another, add --weight-unit lb.", OrderFile.TableName, null, "weight");
        }

        if (today is not null && Math.Abs(today.Error) > CloseEnough)
        {
            yield return Finding.SeriousNotice(
                $"The model of today's transport is {Reports.Words.Percent(Math.Abs(today.Error))} {(today.Error > 0 ? "above" : "below")} what was paid. "
                + "It serves each place from one warehouse, and pays for every shipment, where the file may not.",
                OrderFile.TableName, null, "freight");
        }
    }
}
