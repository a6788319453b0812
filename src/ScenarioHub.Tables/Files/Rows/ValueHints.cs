using ScenarioHub.Tables.Files.Layout;

namespace ScenarioHub.Tables.Files.Rows;

/// <summary>
/// What a column's values say of their rows, whatever its header is. A hint leads to a question, and never drops a
/// row.
/// </summary>
internal static class ValueHints
{
    /// <summary>A longer value is a description or a remark.</summary>
    private const int MostWords = 4;

    private static readonly HashSet<string> Plans = Set(
        "forecast fcst actual actuals budget baseline target prognose prognos ist soll prevision previsions "
        + "previsione previsao "
        + "pronostico presupuesto прогноз факт 预测 实际");

    private static readonly HashSet<string> Measures = Set(
        "plan demand history orders sales shipments stock inventory revenue units quantity qty price cost value amount "
        + "margin volume umsatz absatz menge bestand supply gross net statistical consensus override adjusted "
        + "backlog receipts cogs profit sellin sellout onhand "
        + "pedidos ventas ventes vendite vendas commandes realise real план");

    /// <summary>One sale may have a document of each of the first three, and a purchase is no sale.</summary>
    private static readonly HashSet<string>[] Documents =
    [
        Set("order auftrag commande pedido ordine"),
        Set("delivery shipment lieferung lieferschein livraison albaran ddt"),
        Set("invoice faktura rechnung facture factura fattura fatura factuur"),
        Set("purchase einkauf achat compra acquisto inkoop"),
    ];

    private static readonly HashSet<string> InvoiceCodes = Set("inv si re rg ft fa fac fact fv");

    private static readonly HashSet<string> Sales = Set(RowWords.SaleWords);

    private static readonly HashSet<string> Units = Set(
        "ea each pc pcs piece pieces pce st stk stuck un unit units cs case cases box bx ctn carton kar krt pk pack dz dozen "
        + "pal plt pallet pallets palette kg lb lbs ton tonne ltr litre liter");

    /// <summary>Whether these are all units of measure, so that the quantities beside them are not alike.</summary>
    public static bool AreUnits(IEnumerable<string> values)
    {
        var given = values.Where(value => value != "").Select(Wording.Key).ToList();
        return given.Count > 1 && given.TrueForAll(Units.Contains);
    }

    /// <summary>
    /// The values that speak of a cancellation or, beside one that is plainly a sale, of a credit or a quote.
    /// </summary>
    public static IEnumerable<string> Doubtful(string header, IReadOnlyList<string> values)
    {
        var meanings = values.Where(value => value != "" && Wording.Words(value).Count <= MostWords)
            .Select(value => (Value: value, Meaning: RowWords.MeaningOf(value, ColumnRole.Status))).ToList();
        var hasSale = meanings.Exists(value => value.Meaning == RowMeaning.Ordinary)
            && !Wording.Words(header).Contains("payment");
        var mayBeAboutRows = RowWords.RoleOf(header) != ColumnRole.Detail;
        return meanings
            .Where(value => value.Meaning is not (RowMeaning.Ordinary or RowMeaning.Unknown))
            .Where(value => hasSale || RowWords.SaysCancelled(Wording.Words(value.Value)[0])
                || (mayBeAboutRows && Wording.Words(value.Value).Exists(RowWords.SaysCredit)))
            .Select(value => value.Value);
    }

    /// <summary>
    /// Beside "Invoice" or a code for it, the codes for credits. Under a header such as "Type", any unknown value too.
    /// </summary>
    public static IEnumerable<string> BesideInvoices(IReadOnlyList<string> values, ColumnRole role)
    {
        static bool IsInvoice(string value) =>
            InvoiceCodes.Contains(Wording.Key(value)) || Documents[2].Contains(Wording.Key(value));
        var isTyped = role == ColumnRole.SomeType && values.Any(value => Documents[2].Contains(Wording.Key(value)));
        return values.Where(value => values.Any(IsInvoice) && !IsInvoice(value) && (RowWords.IsCreditCode(Wording.Key(value))
            || (isTyped && RowWords.MeaningOf(value, ColumnRole.DocumentType) != RowMeaning.Ordinary)));
    }

    /// <summary>Whether one of these says that a sale was made, so that the others say what else became of an order.</summary>
    public static bool AreStatuses(IEnumerable<string> values) => values.Select(Wording.Key).Any(key => Sales.Contains(key)
        || key is "shipped" or "delivered" or "completed" or "fulfilled" or "invoiced" or "geliefert" or "erledigt" or "livree"
            or "entregado");

    /// <summary>An export may list a kit and, under it, each of its parts.</summary>
    public static IEnumerable<string> PartsOfKits(IReadOnlyList<string> values) =>
        values.Any(value => Wording.Key(value) is "kit" or "bundle" or "set" or "assembly" or "parent")
            ? values.Where(value => Wording.Words(value)
                .Exists(word => word is "component" or "komponente" or "composant" or "child"))
            : [];

    /// <summary>Whether a name says nothing but what is measured, as "Forecast" and "Sum of Qty" do.</summary>
    public static bool IsOnlyAMeasure(string name) => Wording.Words(name) is [_, ..] words
        && (IsMeasureWord(string.Concat(words)) || words is ["production"]
        || (words.Exists(IsMeasureWord) && words.TrueForAll(word => IsMeasureWord(word) || word is "sum" or "of")));

    /// <summary>Whether these name documents that would count one sale twice, or count a purchase as one.</summary>
    public static bool AreRivalDocuments(IEnumerable<string> values)
    {
        var named = values.Where(
            value => RowWords.MeaningOf(value, ColumnRole.DocumentType) is RowMeaning.Ordinary or RowMeaning.Unknown)
            .Select(Wording.Words).Where(words => words.Count <= 2).ToList();
        var kinds = named.Select(words => Array.FindLastIndex(Documents, kind => words.Exists(kind.Contains)))
            .Where(kind => kind >= 0).ToHashSet();
        return kinds.Count > 1
            || (kinds.Contains(Documents.Length - 1) && named.Exists(words => words.Exists(Sales.Contains)));
    }

    /// <summary>
    /// Whether these are names of different measures, such as "Orders" and "Forecast total". Under a header such as "Segment",
    /// a "Budget" alone is none; and "Web sales" and "Shop sales" are one measure.
    /// </summary>
    public static bool AreMeasures(IEnumerable<string> values, bool headerIsDetail)
    {
        var named = values.Select(value => IsMeasureWord(Wording.Key(value)) ? [Wording.Key(value)] : Wording.Words(value))
            .Where(words => words.Count <= MostWords).ToList();
        var measures = named.Where(words => !headerIsDetail || words.Take(1).Any(IsMeasureWord))
            .Select(words => string.Join(' ', words.Where(IsMeasureWord))).Where(measure => measure != "").ToList();
        return headerIsDetail
            ? measures.Distinct().Count() > 1 && 2 * measures.Count >= named.Count
            : measures.Count > 1 || named.Exists(words => words.Exists(Plans.Contains));
    }

    public static bool IsMeasure(string label) =>
        Wording.Words(label).Exists(word => IsMeasureWord(word) || Vocabulary.QuantityWords.Contains(word));

    /// <summary>2027, FY27 or 2027/28.</summary>
    public static bool IsYear(string value)
    {
        if (AcrossPeriods.YearOf(value) is not null)
        {
            return true;
        }

        var numbers = Wording.Words(value).Where(word => word is not "fy").ToList();
        return numbers is [{ Length: 2 or 4 } first, { Length: 2 or 4 } second]
            && int.TryParse(first, out var start) && int.TryParse(second, out var end) && (start + 1) % 100 == end % 100;
    }

    private static bool IsMeasureWord(string word) => Plans.Contains(word) || Measures.Contains(word);

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
