using System.Text.RegularExpressions;
using ScenarioHub.Models.Orders.Reading;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Files.Values;
using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Models.Orders.Forecasts;

/// <summary>
/// Reads a forecast through the one file reader: as demand, whose names may be regions and families, or as growth.
/// </summary>
internal static partial class ForecastReader
{
    public const int MostRows = 500_000;

    private const string Quantity = "quantity";
    private const string Growth = "growth";

    public static TableSchema Figures { get; } = Common.Demand with
    {
        Name = Forecast.TableName,
        Columns =
        [
            Column.Text(
                "customer", "A customer, town, region or country.") with { Aliases = ["state", "province", "town", "place"] },
            Column.Text("product", "A product or family."),
            new Column("period", ColumnType.Period, "A date, a year, or a month counted from 1."),
            Column.Number(Quantity, "units", "How much.") with { Required = true, Aliases = ["weight", "kg", "tonnes", "budget", "revenue", "turnover"] },
        ],
    };

    public static TableSchema Growths { get; } = new(
        Forecast.TableName,
        "Growth against the year before.",
        [
            .. Figures.Columns.SkipLast(1),
            Column.Text(Growth, "Such as 5%.") with { RankHeader = header => SpeaksOfGrowth().IsMatch(header) ? 0 : null },
        ]);

    /// <param name="measure">Null leaves it to the header.</param>
    public static FileRead<Forecast> Read(byte[] content, ReadOptions options, ForecastMeasure? measure = null)
    {
        TableRead ReadAs(TableSchema schema) => TableReader.Read(new MemoryStream(content, writable: false), schema, options);
        var figures = options.Map.ContainsKey(Growth) ? null : ReadAs(Figures);
        var header = figures?.Mapping.GetValueOrDefault(Quantity);
        var hasFigures = figures is not null
            && (header is null ? figures.Mapping.Values.Contains(ReadOptions.Across) : !SpeaksOfGrowth().IsMatch(header));
        var mayBeGrowth = measure is ForecastMeasure.Growth || (measure is null && !hasFigures);
        var growths = figures is null || (mayBeGrowth && !options.Map.ContainsKey(Quantity)) ? ReadAs(Growths) : null;
        if (figures is null || growths?.Mapping.ContainsKey(Growth) == true)
        {
            var isInPercent = growths!.Mapping.GetValueOrDefault(Growth, "").Contains('%');
            return FileRead<Forecast>.From(
                growths, (table, findings) => Convert(table, Growth, ForecastMeasure.Growth, isInPercent, findings));
        }

        var taken = measure ?? MeasureOf(header ?? "");
        if (taken == ForecastMeasure.Value)
        {
            // The reader doubts a quantity that may be money, which is just what this one is.
            figures = figures with { Findings = [.. figures.Findings.Where(f => !f.Message.Contains("may be money"))] };
        }

        var read = FileRead<Forecast>.From(figures, (table, findings) => Convert(table, Quantity, taken, false, findings));
        var weightUnit = taken == ForecastMeasure.Amount ? WeightUnits.InHeader(header ?? "") : null;
        return read.Value is { } forecast && weightUnit is not null
            ? read with { Value = InKg(forecast, WeightUnits.KgIn(weightUnit)!.Value) }
            : read;
    }

    private static Forecast InKg(Forecast forecast, double kgInOne) =>
        forecast with { Rows = [.. forecast.Rows.Select(row => row with { Figure = row.Figure * kgInOne })] };

    private static ForecastMeasure MeasureOf(string header) =>
        SpeaksOfMoney().IsMatch(header) ? ForecastMeasure.Value
        : SpeaksOfUnits().IsMatch(header) ? ForecastMeasure.Units
        : ForecastMeasure.Amount;

    private static Forecast? Convert(
        Table table, string column, ForecastMeasure measure, bool isInPercent, FindingList findings)
    {
        if (table.IndexOf(column) < 0 || table.Rows.Count is 0 or > MostRows)
        {
            findings.Error(
                table.IndexOf(column) < 0 ? "No column holds a quantity, or a growth in %. Name it, "
                    + "as in --map quantity=HEADER."
                : table.Rows.Count == 0 ? "The file has a header, but no rows."
                : $"The forecast has {table.Rows.Count:N0} rows; the limit is {MostRows:N0}.",
                table.Name);
            return null;
        }

        var figures = measure == ForecastMeasure.Growth
            ? Shares(table, column, isInPercent, findings)
            : Quantities(table, findings);
        var customers = table.Values("customer").ToArray();
        var products = table.Values("product").ToArray();
        var periods = Periods(table, findings);
        RefuseBlanksAmong(customers, table, "customer", findings);
        RefuseBlanksAmong(products, table, "product", findings);
        return new Forecast(
            measure,
            Arrays.Of(
                figures.Length, i => new ForecastRow(table.RowNumber(i), customers[i], products[i], periods[i], figures[i])));
    }

    private static void RefuseBlanksAmong(string[] cells, Table table, string column, FindingList findings)
    {
        var isInUse = cells.Any(cell => cell != "");
        foreach (var i in cells.Positions().Where(i => isInUse && cells[i] == ""))
        {
            findings.Error(
                "This is blank, where other rows are not. Fill it in, or remove the row.",
                table.Name,
                table.RowNumber(i),
                column);
        }
    }

    private static Period?[] Periods(Table table, FindingList findings)
    {
        var cells = table.Values("period").ToArray();
        RefuseBlanksAmong(cells, table, "period", findings);
        Check(cells, Figures.Find("period")!, table, findings);
        return Array.ConvertAll(cells, cell => Period.TryParse(cell, out var period) ? period : (Period?)null);
    }

    private static double[] Quantities(Table table, FindingList findings)
    {
        var cells = table.Values(Quantity).ToArray();
        Check(cells, Figures.Find(Quantity)!, table, findings);
        return Array.ConvertAll(cells, cell => Cells.TryNumber(cell, out var figure) ? figure : 0);
    }

    private static void Check(string[] cells, Column column, Table table, FindingList findings)
    {
        foreach (var (i, cell) in cells.Index())
        {
            if (column.Fault(cell) is { } fault)
            {
                findings.Error(fault, table.Name, table.RowNumber(i), column.Name);
            }
        }
    }

    /// <summary>
    /// Numbers with no % sign are percentages if the header has one or any of them reaches 1, and else fractions.
    /// </summary>
    private static double[] Shares(Table table, string column, bool isInPercent, FindingList findings)
    {
        static double Parse(string cell)
        {
            var number = WrittenNumber.Parse(cell.Replace("%", "").Trim().TrimStart('+'));
            return Cells.TryNumber(number.WithPoint ?? number.WithComma, out var value) ? value : double.NaN;
        }

        var cells = table.Values(column).ToArray();
        var arePercentages = isInPercent || cells.Any(cell => !cell.Contains('%') && Math.Abs(Parse(cell)) >= 1);
        var shares = Array.ConvertAll(cells, cell => Parse(cell) / (arePercentages || cell.Contains('%') ? 100 : 1));
        var bare = Array.FindIndex(cells, cell => !cell.Contains('%') && Math.Abs(Parse(cell)) is > 0 and < 1);
        if (bare >= 0 && cells.All(cell => !(Math.Abs(Parse(cell)) >= 1)))
        {
            var message = $"{Cells.Quote(cells[bare])} is read as a growth of {shares[bare]:0.###%}, "
                + "and the others likewise. "
                + "If that is wrong, write each with a % sign.";
            findings.Add(Finding.SeriousNotice(message, table.Name, table.RowNumber(bare), column));
        }

        foreach (var i in shares.Positions().Where(i => shares[i] is not (>= -1 and <= 10)))
        {
            findings.Error(
                $"{Cells.Quote(cells[i])} is not a growth from -100% to 1,000%.", table.Name, table.RowNumber(i), column);
        }

        return shares;
    }

    [GeneratedRegex(@"growth|change|increase|uplift|yoy|cagr|wachstum|croissance|crecimiento|crescita|%", RegexOptions.IgnoreCase)]
    private static partial Regex SpeaksOfGrowth();

    [GeneratedRegex(@"revenue|turnover|value|umsatz|[$€£]|\b(usd|eur|gbp|chf)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SpeaksOfMoney();

    [GeneratedRegex(@"\b(units|pieces|pcs|stück)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SpeaksOfUnits();
}
