using ScenarioHub.Models.Reports;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files.Values;
using static ScenarioHub.Models.Orders.Reading.AddressColumns;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>
/// How much each line of an order file stands for: its weight where the file has it, else volume, else quantity.
/// </summary>
internal sealed class LineAmounts
{
    private readonly Table table;
    private readonly IReadOnlyDictionary<string, string> headers;
    private readonly FindingList findings;

    /// <param name="headers">The header that each column was read from.</param>
    /// <param name="weightUnit">What the user says that weights are in.</param>
    public LineAmounts(Table table, IReadOnlyDictionary<string, string> headers, string? weightUnit, FindingList findings)
    {
        this.table = table;
        this.headers = headers;
        this.findings = findings;
        Quantities = Quantity();
        var weights = Weights(weightUnit);
        var volumes = Array.ConvertAll(
            Numbers("volume"), volume => volume * WeightUnits.CubicMetresInHeader(headers.GetValueOrDefault("volume", "")));
        if (IsMostlyFilled(weights, "weight"))
        {
            Unit = AmountUnit.Kg;
            Amounts = WithBlanksEstimated(weights, "weight");
        }
        else if (IsMostlyFilled(volumes, "volume"))
        {
            Unit = AmountUnit.CubicMetres;
            Amounts = WithBlanksEstimated(volumes, "volume");
        }
        else
        {
            Unit = AmountUnit.Units;
            Amounts = [.. Quantities];
        }

        Values = OfWholeLine(Numbers("value"), Numbers("unit_value"));
        if (Unit == AmountUnit.Units && table.IndexOf("quantity") < 0)
        {
            findings.Add(Finding.SeriousNotice(
                "No column gives a quantity, weight or volume, so each line counts as one unit. "
                + "If one does, name it, as in --map quantity=HEADER.", table.Name, null, "quantity"));
        }
    }

    public AmountUnit Unit { get; }

    public double[] Quantities { get; }

    public double[] Amounts { get; }

    /// <summary>NaN where the file does not say.</summary>
    public double[] Values { get; }

    /// <summary>Neither the file nor its user says what the weights are in.</summary>
    public bool TakesKgOnTrust { get; private set; }

    /// <summary>NaN for a blank. A cell that is no number is reported.</summary>
    public double[] Numbers(string column, Func<string, double?>? otherwise = null)
    {
        var at = table.IndexOf(column);
        var numbers = new double[table.Rows.Count];
        for (var i = 0; i < numbers.Length; i++)
        {
            var cell = Cell(table.Rows[i], at);
            if (cell == "")
            {
                numbers[i] = double.NaN;
            }
            else if (!Cells.TryNumber(cell, out numbers[i]) || Math.Abs(numbers[i]) > Cells.LargestNumber)
            {
                numbers[i] = otherwise?.Invoke(cell) ?? NotANumber(cell, i, column);
            }
        }

        return numbers;
    }

    private double NotANumber(string cell, int index, string column)
    {
        var fault = Cells.TryNumber(cell, out _) ? "is too large" : "is not a number";
        findings.Error(
            $"{Cells.Quote(cell)} under {Cells.Quote(headers[column])} {fault}.", table.Name, table.RowNumber(index), column);
        return double.NaN;
    }

    private double[] Quantity()
    {
        var quantities = Numbers("quantity");
        var firstBlank = Array.FindIndex(quantities, double.IsNaN);
        if (firstBlank >= 0 && table.IndexOf("quantity") >= 0)
        {
            var blanks = Words.Count(quantities.Count(double.IsNaN), "line");
            findings.Notice(
                $"A line with no quantity counts as one unit: {blanks}.",
                table.Name,
                table.RowNumber(firstBlank),
                "quantity");
        }

        return Array.ConvertAll(quantities, quantity => double.IsNaN(quantity) ? 1 : quantity);
    }

    private double[] Weights(string? told)
    {
        var unitAt = table.IndexOf("weight_unit");
        var toldKg = told is null ? null : WeightUnits.KgIn(told)
            ?? (double?)NotAUnit(told, null);
        double[] InKg(string column)
        {
            var named = WeightUnits.InHeader(headers.GetValueOrDefault(column, ""));
            var usual = toldKg ?? WeightUnits.KgIn(named ?? "kg")!.Value;
            var weights = Numbers(column, cell => WithOwnUnit(cell) / usual);
            TakesKgOnTrust |= table.IndexOf(column) >= 0 && told is null && named is null && unitAt < 0;
            var factors = new Dictionary<string, double> { [""] = usual };
            for (var i = 0; i < weights.Length; i++)
            {
                var unit = double.IsNaN(weights[i]) ? "" : Cell(table.Rows[i], unitAt);
                if (!factors.TryGetValue(unit, out var factor))
                {
                    factor = WeightUnits.KgIn(unit) ?? NotAUnit(unit, table.RowNumber(i));
                    factors[unit] = factor;
                }

                weights[i] *= factor;
            }

            return weights;
        }

        return OfWholeLine(InKg("weight"), InKg("unit_weight"));
    }

    /// <summary>The kg in a cell such as "12 lb".</summary>
    private static double? WithOwnUnit(string cell)
    {
        var number = WrittenNumber.Parse(cell);
        return number.IsNumber && !number.IsAmbiguous && Cells.TryNumber(number.WithPoint ?? number.WithComma, out var value)
            ? value * WeightUnits.KgIn(number.Unit)
            : null;
    }

    private double NotAUnit(string unit, int? row)
    {
        findings.Error(
            $"{Cells.Quote(unit)} is not a unit of weight. Write g, kg, t, oz or lb.", table.Name, row, "weight_unit");
        return 1;
    }

    private double[] OfWholeLine(double[] ofLine, double[] ofUnit)
    {
        for (var i = 0; i < ofLine.Length; i++)
        {
            ofLine[i] = double.IsNaN(ofLine[i]) ? Math.Abs(ofUnit[i]) * Quantities[i] : ofLine[i];
        }

        return ofLine;
    }

    private bool IsMostlyFilled(double[] amounts, string column)
    {
        var filled = amounts.Count(amount => Math.Abs(amount) > 0);
        if (filled > 0 && 2 * filled < amounts.Length)
        {
            findings.Notice(
                $"Only {filled:N0} of {amounts.Length:N0} lines have a {column}, so it is not used.",
                table.Name,
                null,
                column);
        }

        return filled > 0 && 2 * filled >= amounts.Length;
    }

    /// <summary>From the quantity, at the mean per unit of the same product, or else of all.</summary>
    private double[] WithBlanksEstimated(double[] amounts, string column)
    {
        var blanks = Enumerable.Range(0, amounts.Length).Where(i => double.IsNaN(amounts[i])).ToList();
        if (blanks.Count == 0)
        {
            return amounts;
        }

        var productAt = table.IndexOf("product");
        var known = Enumerable.Range(0, amounts.Length).Where(i => !double.IsNaN(amounts[i]) && Quantities[i] != 0).ToList();
        double PerUnit(IEnumerable<int> lines) =>
            lines.Sum(i => Math.Abs(amounts[i])) / lines.Sum(i => Math.Abs(Quantities[i]));
        var ofProduct = known.GroupBy(i => Cell(table.Rows[i], productAt), Names.Comparer)
            .ToDictionary(same => same.Key, PerUnit, Names.Comparer);
        var ofAll = known.Count > 0 ? PerUnit(known) : 0;
        foreach (var i in blanks)
        {
            amounts[i] = Quantities[i] * ofProduct.GetValueOrDefault(Cell(table.Rows[i], productAt), ofAll);
        }

        findings.Notice(
            $"Where there is no {column}, it is estimated from the same product's other lines: "
            + $"{Words.Count(blanks.Count, "line")}.",
            table.Name, table.RowNumber(blanks[0]), column);
        return amounts;
    }
}
