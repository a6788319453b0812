using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Assumptions;

/// <summary>A row of the assumptions table: a figure, and one column or setting that was filled from it.</summary>
internal sealed record AssumedCell(
    string Figure, double? Stated, string Unit, string Table, string Column, double? Value, string Why,
    bool IsConfirmed = false)
{
    public bool IsSetting => Names.Same(Table, TableSet.SettingsTable);
}

/// <summary>
/// A starting value with all that it filled. It is open until someone confirms it, or changes what it filled.
/// </summary>
internal sealed record AssumedFigure(IReadOnlyList<AssumedCell> Cells, bool IsOpen)
{
    public string Label => Cells[0].Figure;

    public double? Stated => Cells[0].Stated;

    public string Unit => Cells[0].Unit;

    public string Why => Cells[0].Why;

    public bool IsShare => Unit.StartsWith('%');

    /// <summary>"25% of value a year" or "7 days".</summary>
    public string InWords => Stated is { } stated ? InWordsAt(stated) : Unit;

    public string InWordsAt(double stated) =>
        IsShare ? $"{100 * stated:0.##}{Unit}" : $"{Words.Number(stated)} {Unit}".TrimEnd();

    /// <summary>"25%" or "7".</summary>
    public string NumberAt(double stated) => IsShare ? $"{stated:0.##%}" : Words.Number(stated);
}

/// <summary>Reads and changes a scenario's assumptions table.</summary>
internal static class AssumedFigures
{
    public const string TableName = "assumptions";

    public static TableSchema Schema { get; } = new(
        TableName,
        "Starting values that stand in for what the files did not give. Each is open until it is confirmed, "
        + "or its cells are changed.",
        [
            Column.Text("figure", "What is assumed, in a planner's words.").Require(),
            Column.Number("stated", null, "Its value, in the unit beside it."),
            Column.Text("unit", "That unit. One that begins with % is of a share."),
            Column.Text("table", "The table that it filled.").Require(),
            Column.Text("column", "The column or setting that it filled.").Require(),
            Column.Number("value", null, "What was written there; for a column that varies, its mean."),
            Column.Text("why", "The reason for this value."),
            Column.YesNo("confirmed", "Someone has said that it is right."),
        ])
    { Key = ["figure", "column"] };

    public static Table ToTable(IEnumerable<AssumedCell> cells) => Table.Of(
        TableName,
        [.. Schema.Columns.Select(column => column.Name)],
        cells.Select(object?[] (c) => [c.Figure, c.Stated, c.Unit, c.Table, c.Column, c.Value, c.Why, c.IsConfirmed]));

    public static List<AssumedFigure> Of(TableSet tables) =>
    [
        .. CellsOf(tables).GroupBy(cell => cell.Figure, Names.Comparer)
            .Select(cells => new AssumedFigure([.. cells], cells.Any(cell => !cell.IsConfirmed && StillHolds(cell, tables)))),
    ];

    public static TableSet Confirm(TableSet tables, Func<AssumedCell, bool> which) =>
        tables.With(ToTable(CellsOf(tables).Select(cell => which(cell) ? cell with { IsConfirmed = true } : cell)));

    /// <summary>
    /// Gives a figure a new value, and what it filled in proportion. Cells that were changed one by one stay.
    /// </summary>
    public static TableSet Restate(TableSet tables, string figure, double stated)
    {
        var cells = CellsOf(tables);
        foreach (var filled in cells.FindAll(cell => Names.Same(cell.Figure, figure) && cell.Value is not null))
        {
            double Changed(double value) => filled.Stated > 0 ? value * stated / filled.Stated.Value : stated;
            tables = Rewrite(tables, filled, Changed);

            // Two figures may fill one column, as the value of goods and the rate of holding them do.
            cells = cells.ConvertAll(cell => Names.Same(cell.Table, filled.Table) && Names.Same(cell.Column, filled.Column)
                ? cell with { Value = Changed(filled.Value!.Value) }
                : cell);
        }

        return tables.With(
            ToTable(
                cells.Select(
                    cell => Names.Same(cell.Figure, figure) ? cell with { Stated = stated, IsConfirmed = true } : cell)));
    }

    private static List<AssumedCell> CellsOf(TableSet tables) =>
    [
        .. new ScenarioData(new ScenarioSchema("", [], [Schema]), tables).Rows(TableName).Select(row => new AssumedCell(
            row.Text("figure"),
            row.NumberOrNull("stated"),
            row.Text("unit"),
            row.Text("table"),
            row.Text("column"),
            row.NumberOrNull("value"),
            row.Text("why"),
            row.YesNo("confirmed"))),
    ];

    private static bool IsSame(double a, double? b) => Math.Abs(a - (b ?? double.NaN)) <= 1e-9 * Math.Abs(a);

    private static List<double> NumbersIn(TableSet tables, AssumedCell cell)
    {
        var written = cell.IsSetting
            ? [tables.Setting(cell.Column) ?? ""]
            : tables.Find(cell.Table)?.Values(cell.Column) ?? [];
        return [.. written.Select(text => Cells.TryNumber(text, out var number) ? number : 0)];
    }

    private static bool StillHolds(AssumedCell cell, TableSet tables)
    {
        // That inbound transport is free holds only until there are plants to measure it from.
        if (cell.Column == "inbound_cost" && cell.Value == 0 && tables.Find("plants") is { Rows.Count: > 0 })
        {
            return false;
        }

        var numbers = NumbersIn(tables, cell);
        return cell.Value is null || numbers.Exists(number => IsSame(number, cell.Value))
            || (numbers.Count > 0 && IsSame(numbers.Average(), cell.Value));
    }

    private static TableSet Rewrite(TableSet tables, AssumedCell filled, Func<double, double> change)
    {
        var numbers = NumbersIn(tables, filled);
        if (filled.IsSetting)
        {
            return IsSame(numbers[0], filled.Value)
                ? tables.WithSetting(filled.Column, Cells.Of(change(numbers[0])))
                : tables;
        }

        if (tables.Find(filled.Table)?.WithColumn(filled.Column) is not { Rows.Count: > 0 } table)
        {
            return tables;
        }

        var at = table.IndexOf(filled.Column);
        var varies = IsSame(numbers.Average(), filled.Value);

        // A blank often means "does not apply", and a zero would not.
        bool Follows(int i) => (varies || IsSame(numbers[i], filled.Value)) && change(numbers[i]) != numbers[i];
        string[] Changed(string[] row, int i) =>
            Follows(i) ? [.. row[..at], Cells.Of(change(numbers[i])), .. row[(at + 1)..]] : row;
        return tables.With(table.WithRows(table.Rows.Select(Changed)));
    }
}
