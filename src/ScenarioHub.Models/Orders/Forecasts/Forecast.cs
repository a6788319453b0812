using ScenarioHub.Tables;

namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>What a forecast's figures are.</summary>
internal enum ForecastMeasure
{
    /// <summary>In the history's own unit, such as kg.</summary>
    Amount,

    /// <summary>As the orders' quantity counts.</summary>
    Units,

    /// <summary>In money, as the orders' value.</summary>
    Value,

    /// <summary>A share, against the same time a year before.</summary>
    Growth,
}

/// <param name="Customer">A customer, town, region or country. Blank for all.</param>
/// <param name="Product">A product or family. Blank for all.</param>
/// <param name="Period">Null where the forecast has none: a year's total, or the growth of every year.</param>
internal sealed record ForecastRow(int Row, string Customer, string Product, Period? Period, double Figure);

/// <summary>A projection as finance makes it. It is kept as it was uploaded, and spread anew over each history.</summary>
internal sealed record Forecast(ForecastMeasure Measure, IReadOnlyList<ForecastRow> Rows)
{
    public const string TableName = "forecast";

    public static ForecastMeasure? ParseMeasure(string? text) => text switch
    {
        null or "" => null,
        "amount" or "units" or "value" or "growth" => Enum.Parse<ForecastMeasure>(text, ignoreCase: true),
        _ => throw new BadInputException($"A forecast's measure is amount, units, value or growth, not {Cells.Quote(text)}."),
    };

    /// <summary>Reads what <see cref="ToTable"/> wrote.</summary>
    public static Forecast Of(Table table) => new(
        ParseMeasure(table.Columns[^1])!.Value,
        [
            .. table.Rows.Select((row, i) => new ForecastRow(
                table.RowNumber(i), row[0], row[1], Period.TryParse(row[2], out var period)
                    ? period
                    : null, double.Parse(row[3]))),
        ]);

    public Table ToTable(string name) => Table.Of(
        name,
        ["customer", "product", "period", Measure.ToString().ToLowerInvariant()],
        Rows.Select(object?[] (row) => [row.Customer, row.Product, row.Period?.ToString(), row.Figure]));
}
