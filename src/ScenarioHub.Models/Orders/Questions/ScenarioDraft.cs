using ScenarioHub.Geography;
using ScenarioHub.Models.Assumptions;
using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Orders.Questions;

/// <summary>Gathers a question's tables and settings, and lists which figure filled which of them.</summary>
internal sealed class ScenarioDraft(StartInputs inputs)
{
    private readonly StartingValues form = inputs.Form;
    private readonly List<Table> tables = [];
    private readonly List<object?[]> settings = [];

    /// <summary>
    /// What the company's figures noted before the question began. They name the settings of a location scenario.
    /// </summary>
    private readonly List<AssumedCell> companyCells = [.. inputs.Form.Cells];

    public static IReadOnlyList<string> PlaceColumns { get; } = ["town", "region", "country", "latitude", "longitude"];

    public static object?[] PlaceCells(Town? town, Coordinates at) =>
        [town?.Name, town?.Region?.Name, town?.Country.Code, Fine(at.Latitude), Fine(at.Longitude)];

    /// <summary>To seven figures, so that no small amount is lost.</summary>
    public static double Fine(double value) => double.Parse(value.ToString("G7"));

    public void Add(string name, string[] columns, IEnumerable<object?[]> rows) => tables.Add(Table.Of(name, columns, rows));

    public void Set(string setting, object? value) => settings.Add([setting, value]);

    /// <summary>A setting that is in proportion to a figure.</summary>
    public void Set(string setting, double value, StartingValue figure)
    {
        Set(setting, value);
        form.Fills(figure, TableSet.SettingsTable, setting, value);
    }

    /// <summary>Every cell of these columns is in proportion to the figure.</summary>
    public void Fills(StartingValue figure, string table, params string[] columns)
    {
        foreach (var column in columns)
        {
            var cells = tables.Find(known => known.Name == table)!.Values(column);
            form.Fills(figure, table, column, cells.Average(cell => Cells.TryNumber(cell, out var number) ? number : 0));
        }
    }

    /// <summary>
    /// A figure that the tables are not in proportion to. It is listed in words, and only the form can change it.
    /// </summary>
    public void Shapes(StartingValue figure, string table, string column) =>
        form.Note(
            new AssumedCell(
                figure.Label,
                null,
                InWords(figure.Value, figure.Unit),
                table,
                column,
                null,
                figure.Why,
                figure.Given is not null));

    /// <summary>Something that is taken for granted, and is no number.</summary>
    public void Assumes(string label, string takenAs, string table, string column, string why) =>
        form.Note(new AssumedCell(label, null, takenAs, table, column, null, why));

    /// <summary>Something that the files do not show at all. It gets a notice too.</summary>
    public void Invents(string label, string takenAs, string table, string column, string why)
    {
        Assumes(label, takenAs, table, column, why);
        inputs.Notices.Add(Finding.SeriousNotice($"{why} It is taken as {takenAs}.", table, null, column));
    }

    /// <param name="units">A sentence on what the amounts and costs are counted in.</param>
    /// <param name="freight">The column that the company's road distances and freight prices went into.</param>
    public TableSet Finish(string model, string units, ColumnName freight)
    {
        if (inputs.Company.DeliveryInterval is { } interval)
        {
            Shapes(interval, freight.Table, freight.Column);
        }

        var ofCompany = companyCells.DistinctBy(cell => cell.Figure).Select(cell => cell with
        {
            Stated = null,
            Unit = cell.Stated is { } stated ? InWords(stated, cell.Unit) : cell.Unit,
            Table = freight.Table,
            Column = freight.Column,
            Value = null,
        });
        var description = $"Made from {Words.Count(inputs.History.Counts.Used.Lines, "order line")}. {units}";
        object?[][] common = [["model", model], ["description", description], ["currency", inputs.Company.Currency]];
        return new TableSet(
        [
            Table.Of(TableSet.SettingsTable, ["name", "value"], [.. common, .. settings]),
            .. tables,
            AssumedFigures.ToTable([.. form.Cells.Skip(companyCells.Count), .. ofCompany]),
        ]);
    }

    private static string InWords(double value, string unit) => $"{Words.Number(value)} {unit}".TrimEnd();
}
