using System.Text.RegularExpressions;
using ScenarioHub.Geography;
using ScenarioHub.Tables;
using ScenarioHub.Tables.Files;
using ScenarioHub.Tables.Files.Layout;
using static ScenarioHub.Models.Orders.Reading.AddressColumns;

namespace ScenarioHub.Models.Orders.Reading;

/// <summary>
/// What a file came to. Value is null if a finding is an error. Layout holds its headers, mapping and questions.
/// </summary>
internal sealed record FileRead<T>(T? Value, TableRead Layout)
    where T : class
{
    public IReadOnlyList<Finding> Findings => Layout.Findings;

    public T OrRefuse() => Value ?? throw new BadInputException(Findings);

    /// <summary>Runs the next step of reading unless the last has failed, and lets go of the table's cells.</summary>
    public static FileRead<T> From(TableRead read, Func<Table, FindingList, T?> next)
    {
        var findings = new FindingList();
        findings.AddRange(read.Findings);
        var value = read.Table is null || read.Questions.Count > 0 ? null : next(read.Table, findings);
        return new FileRead<T>(findings.HasErrors ? null : value, read with { Table = null, Findings = findings.ToList() });
    }
}

/// <summary>Reads an order export through the one file reader.</summary>
internal static partial class OrderReader
{
    private static readonly string[] MoneyColumns = ["freight", "value", "unit_value"];

    /// <param name="weightUnit">Such as lb, for a file that does not say.</param>
    public static FileRead<OrderFile> Read(Stream content, ReadOptions options, string? weightUnit = null)
    {
        var read = TableReader.Read(content, OrderSchema.Orders, options);
        return FileRead<OrderFile>.From(read, (table, findings) => Convert(table, read, weightUnit, findings));
    }

    private static OrderFile? Convert(Table table, TableRead read, string? weightUnit, FindingList findings)
    {
        var destination = new AddressColumns(table);
        if (!destination.CanPlace || table.Rows.Count == 0)
        {
            findings.Add(
                destination.CanPlace
                    ? Finding.Error("The file has a header, but no rows.", table.Name)
                    : NoPlace(table.Name, read.Headers));
            return null;
        }

        CheckCoordinates(table, findings);
        NoteUnused(read, findings);
        var amounts = new LineAmounts(table, read.Mapping, weightUnit, findings);
        var freight = amounts.Numbers("freight");
        var deliveries = amounts.Numbers("shipments");
        var status = new LineStatus(table);
        var origins = new OriginColumns(table);
        var addresses = new Numbering<Address>(EqualityComparer<Address>.Default);
        var customers = new NameColumn(table, "customer");
        var products = new NameColumn(table, "product");
        var families = new NameColumn(table, "family");
        var shipments = new NameColumn(table, "shipment");
        var dateAt = table.IndexOf("date");
        var sign = SignOf(amounts, findings);
        var lines = new OrderLine[table.Rows.Count];
        for (var i = 0; i < lines.Length; i++)
        {
            var row = table.Rows[i];
            var isNegative = sign * amounts.Amounts[i] < 0 || (sign > 0 && amounts.Quantities[i] < 0);
            var named = status.Of(row);
            var kind = named == LineKind.Demand && isNegative ? LineKind.Return : named;
            lines[i] = new OrderLine
            {
                Row = table.RowNumber(i),
                Kind = kind,
                Address = addresses.Of(destination.Of(row)),
                Origin = origins.Of(row),
                Customer = customers.Of(row),
                Product = products.Of(row),
                Family = families.Of(row),
                Shipment = shipments.Of(row),
                Day = kind == LineKind.Demand ? DayOf(Cell(row, dateAt), table.RowNumber(i), findings) : OrderLine.None,
                Amount = Math.Abs(amounts.Amounts[i]),
                Quantity = Math.Abs(amounts.Quantities[i]),
                Value = Math.Abs(amounts.Values[i]),
                Freight = freight[i],
                Deliveries = deliveries[i],
            };
        }

        if (addresses.Items.Count > Locator.MostAddresses)
        {
            findings.Error(
                $"The file has {addresses.Items.Count:N0} different addresses; the limit is {Locator.MostAddresses:N0}.",
                table.Name);
        }

        lines = WithoutTotals(lines, addresses.Items, findings);
        return new OrderFile(lines, amounts.Unit, addresses.Items, origins.Items)
        {
            Headers = read.Headers,
            Customers = customers.Items,
            Products = products.Items,
            Families = families.Items,
            Currency = CurrencyOf(read.Mapping),
            TakesKgOnTrust = amounts.Unit == AmountUnit.Kg && amounts.TakesKgOnTrust,
        };
    }

    public static void CheckCoordinates(Table table, FindingList findings)
    {
        foreach (var column in new[] { Tables.Schemas.Common.Latitude, Tables.Schemas.Common.Longitude }.Where(c => table.IndexOf(c.Name) >= 0))
        {
            foreach (var (i, cell) in table.Values(column.Name).Index())
            {
                if (column.Fault(cell) is { } fault)
                {
                    findings.Error($"{fault} To place the rows by their towns instead, add --map latitude= --map longitude=.",
                        table.Name, table.RowNumber(i), column.Name);
                }
            }
        }
    }

    /// <summary>
    /// An unused column may be the date or the shipment's number, without which repeated bills would be added up.
    /// </summary>
    private static void NoteUnused(TableRead read, FindingList findings)
    {
        var unused = read.Headers.Except(read.Mapping.Values).Where(header => header != "").ToList();
        string[] keys = ["date", "shipment", "origin", "freight"];
        var missing = keys.Where(column => !read.Mapping.ContainsKey(column)).ToList();
        if (unused.Count == 0 || missing.Count == 0)
        {
            return;
        }

        var mayAddUpBills = read.Mapping.ContainsKey("freight") && !read.Mapping.ContainsKey("shipments")
            && missing.Contains("shipment") && missing.Contains("date");
        var message = $"These columns are not used: {Reports.Words.List(unused.Select(Cells.Quote), 12)}. If one is the "
            + $"{string.Join(" or the ", missing)}, name it, as in --map {missing[0]}=HEADER."
            + (mayAddUpBills ? " As it is, each line's freight counts as a bill of its own." : "");
        findings.Add(Finding.Notice(message, OrderFile.TableName) with { Serious = mayAddUpBills });
    }

    /// <summary>A stock ledger writes what left the warehouse as negative.</summary>
    private static int SignOf(LineAmounts amounts, FindingList findings)
    {
        bool AllIssues(double[] figures) => figures.Any(figure => figure < 0) && !figures.Any(figure => figure > 0);
        if (!AllIssues(amounts.Amounts) && !AllIssues(amounts.Quantities))
        {
            return 1;
        }

        findings.Notice(
            "Every amount is negative, as in a list of goods issued, so the signs were dropped.", OrderFile.TableName);
        return AllIssues(amounts.Amounts) ? -1 : 0;
    }

    private static int DayOf(string cell, int row, FindingList findings)
    {
        if (Cells.TryDate(cell, out var date))
        {
            return date.DayNumber;
        }

        if (cell != "")
        {
            findings.Error(
                $"{Cells.Quote(cell)} is not a date such as 2027-03-01. To take the file as one year's totals, "
                + "add --map date=.",
                OrderFile.TableName, row, "date");
        }

        return OrderLine.None;
    }

    /// <summary>A row with no day and no place that holds the sum of the rows above it, or since the last such row.</summary>
    private static OrderLine[] WithoutTotals(OrderLine[] lines, List<Address> addresses, FindingList findings)
    {
        var isNowhere = addresses.ConvertAll(
            address => address.IsBlank || (address.Postcode == "" && TotalRows.MentionsTotal(address.Town)));
        var totals = new List<int>();
        var all = new RunningSum();
        var block = new RunningSum();
        foreach (var line in lines)
        {
            var isLabelled = isNowhere[line.Address] && TotalRows.IsTotal(addresses[line.Address].Town);
            if (isLabelled
                || (isNowhere[line.Address] && line.Day == OrderLine.None && (all.Is(line.Amount) || block.Is(line.Amount))))
            {
                totals.Add(line.Row);
                block = new RunningSum();
            }
            else
            {
                all.Add(line);
                block.Add(line);
            }
        }

        if (totals.Count == 0)
        {
            return lines;
        }

        findings.Notice($"Skipped as a total: {Reports.Words.Count(totals.Count, "row")}.", OrderFile.TableName, totals[0]);
        return Array.FindAll(lines, line => totals.BinarySearch(line.Row) < 0);
    }

    private static string? CurrencyOf(IReadOnlyDictionary<string, string> headers)
    {
        var text = string.Join(
            ' ', MoneyColumns.Select(column => headers.GetValueOrDefault(column, "")));
        var code = CurrencyCode().Match(text.Replace("€", " EUR ").Replace("£", " GBP ").Replace('_', ' '));
        return code.Success ? code.Value.ToUpperInvariant() : null;
    }

    [GeneratedRegex(@"\b(USD|EUR|GBP|CHF|CAD|AUD|BRL|INR|MXN|SEK|NOK|DKK|PLN|JPY|CNY)\b", RegexOptions.IgnoreCase)]
    private static partial Regex CurrencyCode();

    /// <summary>A report's total may count returns as negative, or leave them out.</summary>
    private sealed class RunningSum
    {
        private double demand;
        private double cancelled;
        private double returns;
        private int count;

        public void Add(OrderLine line)
        {
            count++;
            demand += line.Kind == LineKind.Demand ? line.Amount : 0;
            cancelled += line.Kind == LineKind.Cancelled ? line.Amount : 0;
            returns += line.Kind == LineKind.Return ? line.Amount : 0;
        }

        public bool Is(double amount) => count > 1
            && new[] { demand, demand + cancelled - returns, demand + cancelled + returns }.Any(
                sum => Math.Abs(sum - amount) <= 1e-4 * amount);
    }
}
