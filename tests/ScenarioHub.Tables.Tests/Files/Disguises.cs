namespace ScenarioHub.Tables.Tests.Files;

/// <summary>A demand file on its way from a clean table to what a system would export. Its columns are known by their roles.</summary>
internal sealed class Export(Random random)
{
    public Random Random { get; } = random;

    public OrderedDictionary<string, string> Headers { get; } = new()
    {
        ["customer"] = "Customer",
        ["product"] = "Item",
        ["period"] = "Month",
        ["quantity"] = "Qty",
    };

    public List<Dictionary<string, string>> Rows { get; } = [];

    /// <summary>Changes to the lines of the file, once its rows and columns are settled.</summary>
    public List<Func<List<string[]>, List<string[]>>> Layouts { get; } = [];

    public static int QuantityOf(Dictionary<string, string> row) => int.Parse(row["quantity"]);

    public static Dictionary<string, string> With(Dictionary<string, string> row, string column, object cell) => new(row) { [column] = $"{cell}" };

    public T OneOf<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    public void AddColumn(string role, string header, Func<Dictionary<string, string>, object> cell)
    {
        Headers.Insert(Random.Next(1, Headers.Count + 1), role, header);
        Rows.ForEach(row => row[role] = $"{cell(row)}");
    }

    /// <summary>Follows every third row with another, which may change the first.</summary>
    public void AddRows(Func<Dictionary<string, string>, Dictionary<string, string>> another)
    {
        for (var i = Rows.Count - 1; i >= 0; i -= 3)
        {
            Rows.Insert(i + 1, another(Rows[i]));
        }
    }

    public override string ToString()
    {
        List<string[]> lines = [[.. Headers.Values], .. Rows.Select(row => Headers.Keys.Select(role => row[role]).ToArray())];
        return string.Join('\n', Layouts.Aggregate(lines, (all, layout) => layout(all)).Select(line => string.Join(',', line)));
    }
}

/// <summary>The ways in which exports dress up their demand, in an order in which any two can be put on.</summary>
internal static class Disguises
{
    public static Action<Export>[] All { get; } =
    [
        GroupRows, Returns, CreditMemos, CreditNumbers, CancelledLines, Quotes, Measures, Money, MadeOn, GoodsIssues, YearColumn,
        PostingPeriods, NamesWrittenOnce, TotalRow, CutNumbers,
    ];

    private static void GroupRows(Export file)
    {
        var groups = file.Rows.GroupBy(row => row["customer"]).Chunk(2).ToList();
        var isBefore = file.OneOf(true, false);
        file.Rows.Clear();
        foreach (var (i, members) in groups.Index())
        {
            var rows = members.SelectMany(member => member).ToList();
            var sums = rows.GroupBy(row => (row["product"], row["period"]))
                .Select(same => Export.With(Export.With(same.First(), "quantity", same.Sum(Export.QuantityOf)), "customer", $"Area {i}"));
            file.Rows.AddRange(isBefore ? sums.Concat(rows) : rows.Concat(sums));
        }
    }

    private static void Returns(Export file) => file.AddRows(row =>
    {
        row["quantity"] = $"{Export.QuantityOf(row) + 7}";
        return Export.With(row, "quantity", -7);
    });

    private static void CreditMemos(Export file)
    {
        var credit = file.OneOf("Credit Memo", "Credit note", "Return", "Gutschrift");
        file.AddColumn("type", file.OneOf("Type", "Document Type", "Belegart"), _ => "Invoice");
        file.AddRows(row =>
        {
            row["quantity"] = $"{Export.QuantityOf(row) + 9}";
            return Export.With(Export.With(row, "quantity", 9), "type", credit);
        });
    }

    private static void CreditNumbers(Export file)
    {
        var number = 100;
        file.AddColumn("number", file.OneOf("Document No", "Invoice"), _ => $"SI-{number++}");
        file.AddRows(row =>
        {
            var credit = row.GetValueOrDefault("type", "Invoice") == "Invoice" ? 6 : 0;
            row["quantity"] = $"{Export.QuantityOf(row) + credit}";
            return Export.With(Export.With(row, "quantity", credit), "number", $"CN-{number++}");
        });
    }

    /// <summary>Only the values tell what the column is about.</summary>
    private static void Quotes(Export file)
    {
        var words = file.OneOf<string[]>(["Sale", "Quote"], ["Auftrag", "Angebot"], ["Levererad", "Makulerad av kund"]);
        file.AddColumn("stage", file.OneOf("Vorgang", "Info", "Line"), _ => words[0]);
        file.AddRows(row => Export.With(Export.With(row, "quantity", 300), "stage", words[1]));
    }

    private static void CancelledLines(Export file)
    {
        var cancelled = file.OneOf("Cancelled", "VOID", "Storniert", "CX");
        file.AddColumn("status", file.OneOf("Status", "ORDERSTATUS", "Line status"), _ => file.OneOf("Shipped", "Open"));
        file.AddRows(row => Export.With(Export.With(row, "quantity", 500), "status", cancelled));
    }

    private static void Measures(Export file)
    {
        var names = file.OneOf<string[]>(["orders", "forecast"], ["Base", "High"], ["Units", "Revenue"]);
        file.AddColumn("measure", file.OneOf("Key figure", "Data field", "What"), _ => names[0]);
        file.Rows.AddRange([.. file.Rows.Select(row => Export.With(Export.With(row, "quantity", 3 * Export.QuantityOf(row)), "measure", names[1]))]);
    }

    private static void Money(Export file)
    {
        file.Headers["quantity"] = file.OneOf("QUANTITYORDERED", "Ordered", "Boxes", "Qty");
        file.AddColumn("price", file.OneOf("Price", "PRICEEACH"), _ => file.OneOf(12, 19.5, 7.25));
        file.AddColumn("money", file.OneOf("SALES", "Amount", "Value"), row => Export.QuantityOf(row) * double.Parse(row["price"]));
    }

    private static void MadeOn(Export file) => file.AddColumn("made", file.OneOf("Forecast date", "Date", "Snapshot date"), _ => "2026-09-15");

    private static void GoodsIssues(Export file) => file.Rows.ForEach(row => row["quantity"] = $"{-Export.QuantityOf(row)}");

    /// <summary>The year goes into a column, or into the title of a block.</summary>
    private static void YearColumn(Export file)
    {
        file.AddColumn("year", "Year", row => row["period"][..4]);
        file.Rows.ForEach(row => row["period"] = DateOnly.Parse(row["period"]).ToString(file.Headers.Count % 2 == 0 ? "MMM" : "%M"));
        if (file.OneOf(true, false))
        {
            var at = file.Headers.IndexOf("year");
            string[] Without(string[] line) => [.. line.Where((_, i) => i != at)];
            file.Layouts.Add(lines =>
                [.. lines.Skip(1).GroupBy(line => line[at]).SelectMany(year => year.Prepend(lines[0]).Select(Without).Prepend([$"Plan {year.Key}"]))]);
        }
    }

    private static void PostingPeriods(Export file)
    {
        foreach (var row in file.Rows.Where(row => row["period"].Length == 10))
        {
            row["period"] = $"0{row["period"][5..7]}.{row["period"][..4]}";
        }
    }

    private static void NamesWrittenOnce(Export file) => file.Layouts.Add(lines =>
        [.. lines.Select(string[] (line, i) => i > 0 && line[0] == lines[i - 1][0] ? ["", .. line[1..]] : line)]);

    private static void TotalRow(Export file)
    {
        var roles = file.Headers.Keys.Where(role => role != "year" || file.ToString().StartsWith("Customer", StringComparison.Ordinal));
        string[] total = [.. roles.Select(role => role == "quantity" ? $"{file.Rows.Sum(Export.QuantityOf)}" : "")];
        total[0] = "Total";
        file.Layouts.Add(lines => [.. lines, total]);
    }

    /// <summary>Thousands have commas and no quotes, and the header has room for one more cell.</summary>
    private static void CutNumbers(Export file)
    {
        file.Rows.ForEach(row => row["quantity"] = Export.QuantityOf(row).ToString("N0"));
        file.Layouts.Add(lines => [.. lines.Select(string[] (line) => line.Any(cell => cell.Contains(',')) ? line : [.. line, ""])]);
    }
}
