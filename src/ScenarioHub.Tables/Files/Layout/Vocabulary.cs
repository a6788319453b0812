using ScenarioHub.Tables.Schemas;

namespace ScenarioHub.Tables.Files.Layout;

/// <summary>What planners and their systems call things, written as <see cref="Wording.Key"/> gives them.</summary>
internal static class Vocabulary
{
    private const string Quantity =
        "quantity quantities qty qte qta units demand pieces pcs menge anzahl bedarf nachfrage stuck cantidad unidades demanda "
        + "quantite demande quantita domanda quantidade aantal ilosc antal количество спрос 数量 需求 수량 "
        + "uds eaches stuks pezzi pecas piezas sztuk adet maara mnozstvi mennyiseg kwmeng fkimg lfimg 數量";

    private const string Figure =
        "sales sold forecast fcst volume pallets cases orders ordered shipped shipments consumption usage actual actuals plan "
        + "projection absatz prognose ventas pronostico prevision ventes vendite vendas";

    private const string Money = "revenue turnover price cost umsatz erlos preis betrag netwr omzet bedrag prijs importe precio ingresos montant prix "
        + "importo prezzo fatturato faturamento preco receita выручка цена 金额 销售额 金額";

    private const string Site = "site warehouse dc center centre distributioncenter distributioncentre facility depot plant "
        + "location whse lager standort almacen entrepot werk werks";

    /// <summary>
    /// For each column, its other names, the likeliest group first. Two headers of one group are equally likely.
    /// </summary>
    private static readonly Dictionary<string, HashSet<string>[]> OtherNames = new Dictionary<string, string[]>
    {
        ["customer"] =
        [
            "cust client store shop shipto shiptopt warenempfanger shiptoparty shiptocustomer shiptolocation outlet kunde kunden filiale cliente tienda magasin negozio loja klant "
                + "winkel klient kund kunnr клиент магазин 客户 顧客 店舗 门店 고객",
            "account soldto soldtoparty buyer retailer branch consignee destination dealer sucursal demandpoint debtor debitor "
                + "soldtopt auftraggeber kunag custaccount customeraccount sellto billto partner businesspartner cardcode cardname "
                + "debiteur tiers contactname shippingname billingname",
            $"{Site} loc", "customergroup market region city zone territory country",
        ],
        ["product"] =
        [
            "sku item article material part prod stockcode artikel produkt producto articulo produit prodotto articolo produto matnr "
                + "товар продукт артикул 产品 商品 製品 상품 제품",
            "ean upc gtin asin barcode goods commodity reference referencia", "productdescription itemdescription materialdescription productservice lineitemname producttitle",
            "productfamily productgroup productcategory productline family category",
        ],
        ["period"] =
        [
            "periode periodo timeperiod timebucket bucket период",
            "date datum fecha data ds dt deliverydate duedate demanddate forecastdate requesteddate requireddate lieferdatum "
                + "weekstart weekstarting weekending weekend weekcommencing weekof weekbeginning periodstart monthstart дата 日期 日付 날짜",
            "shipdate shipmentdate shippingdate salesdate saledate invoicedate transactiondate startdate datetime timestamp budat fkdat",
            "orderdate erdat audat",
            "day tag dia jour giorno dag",
            "week wk kw cw isoweek yearweek calendarweek fiscalweek yyyyww woche kalenderwoche semana semaine settimana неделя",
            "month mth yearmonth monthyear calendarmonth fiscalmonth yyyymm monat mes mois mese maand месяц 月份 年月",
            "fiscalperiod postingperiod accountingperiod buchungsperiode time",
            "quarter qtr yearquarter quartal trimestre", "year yr fy fiscalyear calendaryear isoyear jahr ano annee anno jaar",
        ],
        ["quantity"] = [Quantity, Figure, "amount value count measurevalues"],
        ["site"] = [Site],
        ["location"] = [Site, "store customer"],
        ["origin"] = ["from source shipfrom fromsite von origen", Site],
        ["destination"] = ["to dest shipto tosite nach destino", "customer store"],
        ["vendor"] = ["supplier lieferant proveedor fournisseur"],
        ["truck"] = ["vehicle trucktype vehicletype"],
        ["km"] = ["distance distancekm kilometres kilometers"],
        ["latitude"] = ["lat latitud breitengrad"],
        ["longitude"] = ["lon lng long longitud langengrad"],
        ["lead_time"] = ["leadtimedays transittime transitdays"],
        ["mean_demand"] = ["mean averagedemand avgdemand demandmean"],
        ["demand_sd"] = ["sd stddev stdev standarddeviation demandstd demandstddev"],
        ["name"] = ["setting settings parameter key option"],
    }.ToDictionary(column => column.Key, column => Array.ConvertAll(column.Value, Set));

    private static readonly HashSet<string> Labels = Set(
        "name id code no nr num number key nbr cd ref nummer numero codigo nombre de");

    private static readonly HashSet<string> NotQuantities = Set(
        "price cost costs revenue value amount usd eur gbp date rep person type id code no number name channel region org per rate pct percent share tax "
        + "min max sd std error margin flag status measure stock inventory returned returns growth "
        + "from back backorder backordered cancelled canceled rejected hand onhand amt " + Money);

    private static readonly HashSet<string> UnitWords = Set($"{Quantity} pallets cases");

    private static readonly HashSet<string> MoneyWords = Set(Money);

    private static readonly HashSet<string> Packages = Set(
        "items boxes cartons packs bags bottles nos colis cajas colli kartons caixas dozen");

    private static readonly HashSet<string> Circumstances = Set(
        "promo promotion onpromotion holiday temperature temp rating score age discount days hour rank priority line size visitors");

    /// <summary>Systems run these into their neighbours, as in QUANTITYORDERED and Bestellmenge.</summary>
    private static readonly string[] Stems = ["quantity", "qty", "menge", "units", "aantal"];

    private static readonly HashSet<string> Counts = Set("units unit pcs pc pieces ea each stk st uds");

    private static readonly HashSet<string> Measures = Set(
        "kg t tons tonnes lb lbs l litres liters m3 pallets pallet plt cases case cs boxes cartons");

    private static readonly HashSet<string> Currencies = Set(
        "eur usd gbp chf jpy cny inr brl mxn ars cad aud sek nok dkk pln czk kr zł");

    private static readonly HashSet<string> Yes = Set("yes y true t 1 x ja j wahr si sim oui vrai verdadero");

    private static readonly HashSet<string> No = Set("no n false f 0 nein falsch nee non nao faux falso");

    public static HashSet<string> QuantityWords { get; } = Set($"{Quantity} {Figure}");

    /// <summary>How well a header names a column, from 0 for its very name; null if it does not.</summary>
    public static int? Rank(Column column, Heading heading, bool namesTheRow)
    {
        if (column.RankHeader is { } rankHeader)
        {
            return rankHeader(heading.Text);
        }

        var name = column.Name.Replace("_", "");
        var groups = OtherNames.GetValueOrDefault(column.Name, []);
        if (Names.Same(heading.Text, column.Name) || heading.WholeKey == name || heading.Key == name)
        {
            return Names.Same(heading.Text, column.Name) ? 0 : 1;
        }

        var core = column.IsNumeric ? heading.Key : Core(heading.Words);
        if (core == name || column.Aliases.Any(alias => Wording.Key(alias) == heading.Key))
        {
            return 2;
        }

        var group = Array.FindIndex(
            groups, names =>
                names.Contains(heading.Key) || names.Contains(core)
                    || (core is [_, _, _, .., 's'] && names.Contains(core[..^1])));

        // "Customers" may as well be a count of them.
        group = core == $"{name}s" ? Math.Min(groups.Length, 2) : group;
        group = group < 0 ? GroupByWords(column, heading, groups) : group;
        return group >= 0 ? 2 + group + (column.Type == ColumnType.Text ? 0 : 1)
            : namesTheRow && heading.Key is "name" or "id" or "code" ? 9 : null;
    }

    /// <summary>Whether a header is that of when a record was made, as "Created at" is in a shop's orders.</summary>
    public static bool IsCreationStamp(Heading heading) => heading.Key is "created" or "createdat" or "createdon" or "orderedat"
        or "orderedon" or "placedat" or "placedon" or "erstelltam" or "angelegtam" or "creele";

    /// <summary>Whether a header names a place or a region, which stands for the customer only for want of a better.</summary>
    public static bool NamesAPlace(Heading heading) =>
        OtherNames["customer"][2..].Any(names => names.Contains(heading.Key) || names.Contains(Core(heading.Words)));

    /// <summary>Whether a header says that it measures goods, as "Litres" and "Weight (kg)" do.</summary>
    public static bool NamesAMeasure(string header) =>
        Wording.Words(header).Exists(word => word.Length > 1 && Measures.Contains(word));

    public static bool SpeaksOfThousands(string header) =>
        Wording.Words(header).Exists(word => word is "000" or "1000" or "k" or "thousands" or "tsd" or "millions" or "mio");

    public static bool CouldBeQuantity(Heading heading) =>
        !Unglued(heading.Words).Exists(word => NotQuantities.Contains(word) || char.IsAsciiDigit(word[0]));

    /// <summary>Whether a header says that it counts things, as "Sales" does not and "Sales (units)" does.</summary>
    public static bool NamesUnits(Heading heading) => Unglued(Wording.Words(heading.Text)).Exists(UnitWords.Contains);

    public static bool IsMoney(string word) => Currencies.Contains(word) || MoneyWords.Contains(word);

    public static bool MayBeMoney(string header) => !NamesUnits(new Heading(header))
        && Wording.Words(header).Exists(
            word => word is "sales" or "amount" or "value" or "total" or "ventas" or "ventes" or "vendite" or "vendas");

    /// <summary>Whether a header says that it counts packages, as "No. of items" does.</summary>
    public static bool CountsPackages(Heading heading) =>
        heading.Words is [.., var last] && (Packages.Contains(last) || UnitWords.Contains(last))
        && !heading.Words.Contains("per");

    /// <summary>Whether a header speaks of what went with a sale, such as a promotion, and not of its size.</summary>
    public static bool NamesACircumstance(Heading heading) => heading.Words.Exists(Circumstances.Contains);

    /// <summary>Whether a header is that of a code or of a part of a date, whose numbers count nothing.</summary>
    public static bool NamesALabel(Heading heading) => heading.Words is [.., var last] && !char.IsAsciiDigit(last[0])
        && (Labels.Contains(last) || Core(heading.Words) != heading.Key || OtherNames["period"].Any(names => names.Contains(heading.Key))
            || heading.Key is "dayofweek" or "weekday" or "customers" or "zip" or "postcode");

    /// <summary>Whether a unit beside a number can be left off without changing what the number means in this column.</summary>
    public static bool IsUnitOf(Column column, string unit) => Wording.Key(unit.Replace('³', '3')) is var key
        && (char.GetUnicodeCategory(unit[^1]) == System.Globalization.UnicodeCategory.CurrencySymbol || Currencies.Contains(key) || Counts.Contains(key)
            || (column.Unit?.Split(' ')[0].Replace('³', '3') is { } own && own.TrimEnd('s') == key.TrimEnd('s'))
            || (column is { Name: "quantity", Unit: "units" } && Measures.Contains(key)));

    public static bool IsUnit(string cell) =>
        cell is ['(' or '[', .., ')' or ']'] or "%" or "-" or "$" or "€" or "£" || (Wording.Key(cell) is var key
        && (Counts.Contains(key) || Measures.Contains(key) || Currencies.Contains(key)
            || key is "text" or "name" or "id" or "date" or "days" or "km" or "yyyymmdd"));

    public static string? YesOrNo(string cell)
    {
        var key = Cells.TryNumber(cell, out var number) ? Cells.Of(number) : Wording.Key(cell);
        return Yes.Contains(key) ? "yes" : No.Contains(key) ? "no" : null;
    }

    /// <summary>
    /// For a longer header, by one of its words: "Weekly_Sales", "Forecast Month" or "Finished Good SKU". -1 if none
    /// tells.
    /// </summary>
    private static int GroupByWords(Column column, Heading heading, HashSet<string>[] groups) => column.Name switch
    {
        "quantity" when heading.Key.StartsWith("soldto", StringComparison.Ordinal) => -1,
        "quantity" when CouldBeQuantity(heading) && Unglued(heading.Words) is { Count: > 1 } words
            && !AcrossPeriods.IsPeriod(heading.Text) =>
            Array.FindIndex(groups[..2], names => words.Exists(names.Contains)),
        "period" when heading.Key == "created" => groups.Length + 1,
        _ when heading.Words.Count < 2 || heading.Words.Exists(word => char.IsAsciiDigit(word[0])) => -1,
        "period" when IsCreationStamp(heading) => groups.Length + 1,
        "period" when heading.Words.Exists(word => word is "updated" or "modified" or "changed" or "birth") => -1,
        "period" when heading.Words.Exists(word => word is "period" or "date" or "week" or "month")
            && !heading.Words.Contains("per")
            && !AcrossPeriods.IsPeriod(heading.Text) => groups.Length,
        "customer" or "product" when heading.Words.FindLast(word => !Labels.Contains(word)) is { } last
            && !heading.Words.Contains("per")
            && (last == column.Name || groups[0].Contains(last)) => 1,
        _ => -1,
    };

    private static List<string> Unglued(List<string> words) => [.. words.SelectMany(Unglued)];

    private static string[] Unglued(string word)
    {
        foreach (var stem in Stems.Where(stem => word.Length > stem.Length + 2))
        {
            if (word.StartsWith(stem, StringComparison.Ordinal))
            {
                return [stem, word[stem.Length..]];
            }

            if (word.EndsWith(stem, StringComparison.Ordinal))
            {
                return [word[..^stem.Length], stem];
            }
        }

        return [word];
    }

    /// <summary>"Customer No." and "Kundennummer" without the part that says that they are labels.</summary>
    private static string Core(List<string> words) => words is [var word]
        ? Labels.Where(label => word.Length > label.Length + 2 && word.EndsWith(label, StringComparison.Ordinal) && label is not ("de" or "no"))
            .Select(label => word[..^label.Length]).FirstOrDefault(word)
        : string.Concat(words.Where(part => !Labels.Contains(part)));

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}

/// <summary>A header, taken apart once.</summary>
internal sealed record Heading(string Text)
{
    /// <summary>Without what stands in brackets.</summary>
    public List<string> Words { get; } = Wording.Words(Wording.Unbracketed(Text));

    public string Key => field ??= string.Concat(Words);

    public string WholeKey { get; } = Wording.Key(Text);
}
